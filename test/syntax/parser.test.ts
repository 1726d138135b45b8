import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { parseType } from "../../src/syntax/parse.js";
import { MAX_ERRORS, MAX_NESTING } from "../../src/syntax/parser/parser.js";
import { OCAML_SOURCES } from "../support/command.js";
import { fates, ml, mli } from "./support.js";

/** A tree without its places, so that two spellings of it can be compared. */
function shape({ items, errors }: ReturnType<typeof ml>) {
  expect(errors).toEqual([]);
  return JSON.stringify(items, (key, value) =>
    ["start", "end", "source", "written"].includes(key) ? undefined : value,
  );
}

test.each([
  ["a + b * c - d", "(a + (b * c)) - d"],
  ["a :: b :: c @ d @ e", "(a :: (b :: c)) @ (d @ e)"],
  ["a || b && c = d, e", "(a || (b && (c = d))), e"],
  ["- f x ** 2", "(- (f x)) ** 2"],
  ["!a.b#c d", "(((!a).b)#c) d"],
  ["a := b, c; d", "(a := (b, c)); d"],
  ["1 + a.(i) <- b, c", "1 + (a.(i) <- (b, c))"],
  ["if a then b else if c then d else e + 1; f", "(if a then b else (if c then d else (e + 1))); f"],
  ["a; let x = b in c; d", "a; (let x = b in (c; d))"],
  ["let x = a in b; |> c", "(let x = a in b) |> c"],
  ["a >>= fun x -> b; c", "a >>= (fun x -> (b; c))"],
  ["a; b + c >>= fun%e x -> d @@ fun () -> e, f", "a; ((b + c) >>= [%e fun x -> (d @@ (fun () -> (e, f)))])"],
  ["a >>= fun x -> b; |> c", "(a >>= (fun x -> b)) |> c"],
  ["a = b @@ fun x -> c", "a = (b @@ (fun x -> c))"],
  ["a + b [@n] = c [@m]", "((a + b) [@n]) = (c [@m])"],
  ["match%e a with _ -> b", "[%e match a with _ -> b]"],
  ["let%e open M in a", "[%e let open M in a]"],
  ["let module%e rec M : S = N in a", "[%e let module rec M : S = N in a]"],
  ["M.(a) M.b", "(let open M in a) M.b"],
  ["let f x : t = a in f", "let f = fun x : t -> a in f"],
  ["f ~a ?b { c; M.d }", "f ~a:a ?b:b { c = c; M.d = d }"],
  ["function A x :: _, _ | _ as y -> .", "function ((((A x) :: _), _) | _) as y -> ."],
  ["~a, ~b:c", "(~a:a, ~b:c)"],
  ["(x : a * b list -> c -> d as 'e)", "(x : ((a * (b list)) -> (c -> d)) as 'e)"],
])("%s is %s", (written, explicit) => expect(shape(ml(written))).toBe(shape(ml(explicit))));

test.each([
  ["module F (X : S) () : T", "module F : functor (X : S) -> () -> T"],
  ["module type T = A -> B with type t = u", "module type T = functor (_ : A) -> (B with type t = u)"],
  ["val%e a : t", "[%%e: val a : t]"],
  ["{%%e|s|}", '[%%e "s"]'],
  ["val \\#a : \\#t", "val a : t"],
])("%s is %s", (written, explicit) => expect(shape(mli(written))).toBe(shape(mli(explicit))));

test.each([
  ["low:int * high:int", { kind: "tuple", elements: [{ label: "low" }, { label: "high" }] }],
  ["a:int * b:int -> t", { label: { name: "a" }, argument: { elements: [{ label: undefined }, { label: "b" }] } }],
  ["(module O : S with type t = u) -> O.t", { kind: "dependent-arrow", name: "O", package: { constraints: [{}] } }],
  ["(module%a.b [@c [d]] [@e] O : S) -> O.t", { kind: "dependent-arrow", name: "O" }],
  ["(module [@c] S) -> t", { kind: "arrow", argument: { kind: "package" } }],
  ["('a. 'a -> t) -> t", { argument: { kind: "poly", variables: ["a"] } }],
  ["[< `A of & t | u > `A ]", { bound: "upper", rows: [{ constant: true }, { kind: "inherit" }], present: ["A"] }],
  ["< m : t; u; .. >", { fields: [{ name: "m" }, { kind: "inherit" }], open: true }],
  ["(a, b) F(X).t #c", { kind: "class", arguments: [{ path: { parent: { kind: "apply" } }, arguments: [{}, {}] }] }],
  ["M.(t)", { kind: "open" }],
])("the type %s", (text, expected) => expect(parseType(text)).toMatchObject(expected));

test.each(["", "t ->", "t )", "a:t", "(module sig end)"])("%j is no type", (text) => {
  expect(parseType(text)).toBeUndefined();
});

test.each([
  [
    "type (+'a, !-'b, +- _) t",
    { declarations: [{ parameters: [{ variance: "+" }, { variance: "!-" }, { variance: "+-" }] }] },
  ],
  ["type t = u = private A", { declarations: [{ manifest: {}, private: true, representation: { kind: "variant" } }] }],
  ["type t = |", { declarations: [{ representation: { constructors: [] } }] }],
  [
    "type t = [] | (::) : 'a. 'a -> t",
    { declarations: [{ representation: { constructors: [{ name: "[]" }, { name: "::" }] } }] },
  ],
  ['type t = external "c"', { declarations: [{ representation: { kind: "external", name: "c" } }] }],
  ["type 'a M.t += private A", { kind: "extension", private: true }],
  ["val ( .%{;..}<- ) : t", { name: ".%{;..}<-" }],
  ['external ( * ) : t = "a" "b"', { name: "*", primitives: ["a", "b"] }],
  ["class c : [ `A ] -> ['a] d", { declarations: [{ type: { kind: "arrow", result: { arguments: [{}] } } }] }],
  ["module type S := T", { kind: "module-type", destructive: true }],
])("the item %s", (text, expected) => expect(mli(text)).toMatchObject({ items: [expected], errors: [] }));

test.each([
  "let effect = effect effect\nlet f effect { effect } = match effect with effect -> effect",
  "let _ = try a with effect E x, k -> k | effect (F), _ -> 1",
  "let ~a, ~(b : t), ~c:_, .. = x",
  'let _ = let type t = A in let module type S = T in let external f : t = "f" in let open! M in 1',
  "let f (type a) (g : 'a. 'a -> a) ?(x : t = 1) ?y:(_ = 2) (module M : S) = function C (type b) (x : b) -> x",
  "let f : type a. a -> a = fun x -> (x :> t).M.%[1; 2]",
  "class virtual c = fun x -> object (_ : 'a) val! mutable v = {< v >} method private virtual m : t end",
])("parses %s", (text) => expect(ml(text).errors).toEqual([]));

test("parses the compiler's own sources", () => {
  const files = ["stdlib", "parsing", "typing"].flatMap((folder) =>
    readdirSync(join(OCAML_SOURCES, folder)).map((name) => join(OCAML_SOURCES, folder, name)),
  );
  const sources = files.filter((file) => /\.mli?$/.test(file));
  expect(sources.length).toBeGreaterThan(200);
  const broken = sources.filter(
    (file) => (file.endsWith("i") ? mli : ml)(readFileSync(file, "utf8")).errors.length > 0,
  );
  expect(broken).toEqual([]);
});

describe("after a syntax error", () => {
  function survivors({ declarations, errors, source }: ReturnType<typeof ml>) {
    const places = errors.map(({ place, message }) => `${source.lineAt(place.start)}: ${message}`);
    return [...places, declarations.flatMap(({ name }) => name ?? []).join(" ")];
  }

  test.each([
    ["val a : t\nval b : t -> -> t\nval c : t", ["2: Expected a type, but found `->`.", "a c"]],
    ["val a : val b : t", ["1: Expected a type, but found `val`.", "b"]],
    ["module M : sig\n  val a : (t\n  val b : t\nend\nval c : t", ["3: Expected `)`, but found `val`.", "b M c"]],
    ["module M : sig val a : end val b : t", ["1: Expected a type, but found `end`.", "M b"]],
    ["module m : sig\n  val a : t\nend\nval b : t", ["1: Expected a capitalised name, but found `m`.", "b"]],
    ["module m : sig\nval a : t\nend\nval b : t", ["1: Expected a capitalised name, but found `m`.", "b"]],
    ["module M : sig\n  val a : t", ["2: Expected `end`, but found the end of the file.", "a M"]],
    ["val a : t\nend\nval b : t", ["2: Expected a declaration, but found `end`.", "a b"]],
    ["class c : object\n  method a\n  method b : t\nend", ["3: Expected `:`, but found `method`.", "b c"]],
    ["val a : t [@@n (]\nval b : t", ["1: Expected an expression, but found `]`.", "b"]],
    ["val a : t\n(** open\nval b : t", ["2: This comment is never closed.", "a b"]],
    ["val a : t → t\nval b : t", ["1: The character U+2192 cannot stand here.", "a b"]],
  ])("an interface goes on: %j", (text, expected) => expect(survivors(mli(text))).toEqual(expected));

  test.each([
    ["let a = 1 +\nlet b = 2\nlet c = 3", ["3: Expected `in`, but found `let`.", "b c"]],
    ["let a =\n  let x = ) in\n  let y = 1 in y\nlet b = 2", ["2: Expected an expression, but found `)`.", "b"]],
    ["let a = ) ;; f () ;; let b = 2", ["1: Expected an expression, but found `)`.", "b"]],
    ['let a = "open\nlet b = 2', ["1: This string is never closed.", "b"]],
  ])("an implementation goes on: %j", (text, expected) => expect(survivors(ml(text))).toEqual(expected));

  test("only so many errors are reported", () => {
    expect(mli(`${"val :\n".repeat(1000)}val a : t`)).toMatchObject({
      errors: { length: MAX_ERRORS },
      items: [{ name: "a" }],
    });
  });

  test("a note points at the bracket left open", () => {
    expect(mli("val a : (t").errors[0]?.notes).toMatchObject([
      { message: "This `(` is still open.", place: { start: 8 } },
    ]);
  });

  test("the comments around it get no warning, and those further off still do", () => {
    expect(fates(mli("(** a *)\nval a : (** b *) ->\n(** c *)\nval b : t;; (** d *)"))).toEqual([
      "",
      "",
      "b",
      "unattached",
    ]);
    expect(fates(ml("let a = 1 +\n\n(** b *)\nlet b = 2\n\n(** c *)\nlet c = 3"))).toEqual(["b", "c"]);
  });
});

test.each([
  ["a list", `let l = [${"1;".repeat(300_000)}]`],
  ["::", `let ${"_ :: ".repeat(100_000)}[] = ${"1 :: ".repeat(300_000)}[]`],
  ["operators", `let n = ${"1 + ".repeat(100_000)}${"a @ ".repeat(100_000)}b`],
  ["statements and lets", `let () = ${"f (); let x = 1 in let* y = x in ".repeat(50_000)}()`],
  ["continuations", `let () = ${"a >>= fun x -> f (); let y = x in g y @@ fun () -> ".repeat(20_000)}()`],
  ["else if", `let n = ${"if a then 1 else ".repeat(100_000)}0`],
  ["values", "let v = 1 (** d *)\n\n".repeat(50_000)],
])("a long flat input needs no stack: %s", (_, text) => expect(ml(text).errors).toEqual([]));

test.each([
  ["let a = ", "(", "1", ")"],
  ["let a = ", "let b = ", "1", " in 1"],
  ["let a = ", "! ", "a", ""],
  ["let a = ", "{ ", "a", " with b }"],
  ["let a = ", "a.(", "1", ")"],
  ["let a = ", "a; f M.(", "1", ")"],
  ["let a = ", "fun a -> ", "1", ""],
  ["let a = ", "a >>= fun ?(b = ", "1", ") -> b"],
  ["let a = ", "object method m = ", "1", " end"],
  ["let a = ", "[%e ", "", "]"],
  ["let ", "[", "a", "]"],
  ["let ", "Some ", "a", ""],
  ["type t = ", "(", "t", ")"],
  ["type t = ", "< ", "t", " >"],
  ["type t = ", "[ `A of ", "t", " ]"],
  ["type t = ", "", "t", " list"],
  ["type t = ", "F(", "X", ")"],
  ["", "module M = struct ", "", " end"],
  ["module type S = ", "S with module type S = ", "S", ""],
  ["module type S = ", "(S with module type S = ", "S", ")"],
  ["class c = ", "(", "c", ")"],
  ["class type c = ", "object inherit ", "c", " end"],
])("nesting has a limit: %s%s", (head, opening, core, closing) => {
  const { errors } = ml(head + opening.repeat(20_000) + core + closing.repeat(20_000));
  expect(errors[0]?.message).toBe(`This is nested more than ${MAX_NESTING} levels deep.`);
});
