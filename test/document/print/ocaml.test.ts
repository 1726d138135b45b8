import { expect, test } from "vitest";
import { fit as fitted } from "../../../src/document/fit.js";
import type { Layout } from "../../../src/document/layout.js";
import { flatText } from "../../../src/document/layout.js";
import { createPrinter } from "../../../src/document/print/create.js";
import { GENERATED } from "../../../src/syntax/attributes.js";
import { pathText } from "../../../src/syntax/paths.js";
import { itemOf, printed } from "./printing.js";

test.each([
  "val f : ?a:int -> b:(int -> int) -> int * int -> (int * int) list",
  "val f : (x:int * int) -> l:(y:int * int) -> int * z:int -> w:int * int",
  "val f : ('a. 'a -> 'a) -> (module M : S with type t = int and type M.u = t) -> M.t",
  "val f : 'a 'b. ('a, 'b -> 'a) Map.Make(String).t",
  "val f : (< m : 'a. 'a; c; .. > as 'o) -> < > -> int #c -> M.(t) -> M.[ `A ]",
  "val f : [< `A of & int & t | u > `A ] -> [> ] -> [ | t ] -> [%e 1]",
  "val ( * ) : ' a' -> '\\#let -> \\#mod",
  "val ( .%{;..}<- ) : \\#if:t -> t",
  "val \\#done : t",
  'external f : t -> t = "a" "b\\"c" [@@noalloc]',
  "type nonrec (+'a, !-'b, _) t = private int constraint 'a = int [@@immediate]",
  "type t := int",
  "type t = M.t = private | A | B of (int * int) | C of int * (int -> int) [@@deriving sexp]",
  "type _ t = | [] : unit t | (::) : 'a 'b. 'a * 'b t -> ('a * 'b) t | R : { x : int; } -> int t",
  "type t = { mutable a : int [@atomic]; b : 'a. 'a; } [@@unboxed]",
  "type t = private [< | `A | `B of int > `A ]",
  "type t = |",
  "type t = u = ..",
  'type t = external "t"',
  "type 'a M.t += private | A of int | B : int M.t",
  "exception E of { code : int; }",
  "exception E : int -> exn",
  "module M = A.B",
  "module M := F(X)",
  "module rec M : S",
  "module F (X : S) (_ : T) () : U with type t = X.t and module M := N",
  "module type S",
  "module type S := functor (X : S) -> T with module type U = (V with type t = int)",
  "module type S = (functor (X : S) -> T) with type t = private int",
  "include module type of struct include M end",
  "include module type of F(X)(Y)",
  "class virtual ['a, +'b] c : ?x:int -> (int -> int) -> ['a] d",
  "class type c = [ < m : int > ] d",
  "[%%e  just   so]",
])("prints %s as it is", (text) => {
  expect(printed(itemOf(text))).toBe(text);
});

test.each([
  ["val f : ((int)) -> ((int * int) -> (int))", "val f : int -> int * int -> int"],
  ["val f : t [@@inline] [@@deprecated]", "val f : t"],
  ["module M : sig type t end", "module M : sig ... end"],
  ["module F : functor (X : sig end) -> S -> T", "module F (X : sig ... end) (_ : S) : T"],
  ["include module type of struct let x = 1 end", "include module type of struct ... end"],
  ["class c : int -> object method m : t end", "class c : int -> object ... end"],
])("prints %s as %s", (text, expected) => {
  expect(printed(itemOf(text))).toBe(expected);
});

test.each([
  [
    "val fold : init:'acc -> f:('acc -> 'a -> 'acc) -> 'acc",
    ["val fold :", "  init:'acc ->", "  f:('acc -> 'a -> 'acc) ->", "  'acc"],
  ],
  ["val a_rather_long_name : int -> int list", ["val a_rather_long_name :", "  int -> int list"]],
  [
    "val on : handler:(request -> response -> connection) -> unit",
    ["val on :", "  handler:", "    (request ->", "     response ->", "     connection) ->", "  unit"],
  ],
  [
    "module Make (Key : Ordered) (Value : Any) : S with type key = Key.t and type v = Value.t",
    [
      "module Make",
      "    (Key : Ordered)",
      "    (Value : Any) :",
      "  S",
      "    with type key = Key.t",
      "    and type v = Value.t",
    ],
  ],
  [
    "val v : [ `Alpha of int | `Beta of string | `Gamma ]",
    ["val v :", "  [ `Alpha of int", "  | `Beta of string", "  | `Gamma ]"],
  ],
])("breaks %s", (text, lines) => {
  expect(printed(itemOf(text), 32).split("\n")).toEqual(lines);
});

const printer = createPrinter("ocaml", (path) => ({ page: pathText(path), anchor: undefined }));
const tokensOf = (layout: Layout) => fitted(layout, 80).filter((piece) => typeof piece !== "string");

test("a whole path is one token with its link", () => {
  expect(tokensOf(printer.item(itemOf("val f : A.B.t")).head)).toMatchObject([
    { role: "keyword", text: "val" },
    { role: "name", text: "f" },
    { role: "path", text: "A.B.t", link: { page: "A.B.t" } },
  ]);
});

test("a functor's name and parameters lead to their pages", () => {
  const [expansion, parameter] = [{ url: "F" }, { url: "X" }];
  const { head } = printer.item(itemOf("module F () (X : sig end) : sig end"), { expansion, parameters: [parameter] });
  expect(tokensOf(head).flatMap(({ text, link }) => (link ? [[text, link]] : []))).toEqual([
    ["F", expansion],
    ["X", parameter],
  ]);
});

test("an unknown type is marked", () => {
  expect(tokensOf(printer.type({ ...GENERATED, kind: "unknown" }))).toMatchObject([{ role: "unknown", text: "_" }]);
});

test("a later member of a group starts with and", () => {
  expect(flatText(printer.item(itemOf("type t = int"), { continues: true }).head)).toBe("and t = int");
});

test("class fields", () => {
  const fields = ["method private virtual m : 'a. 'a", "val mutable x : t", "inherit [t] c", "constraint 'a = t"];
  const item = itemOf(`class type c = object ${fields.join(" ")} end`);
  const type = item.kind === "class-type" ? item.declarations[0]?.type : undefined;
  expect(type?.kind === "object" && type.fields.map((field) => flatText(printer.classField(field)))).toEqual(fields);
});
