import { expect, test } from "vitest";
import { DERIVED } from "../../src/syntax/attributes.js";
import { MAX_NESTING } from "../../src/syntax/parser/parser.js";
import { rewritten, type Setup } from "./support.js";

function derived(text: string, setup?: Setup) {
  const result = rewritten(text, setup);
  expect(result.messages).toEqual([]);
  return result.derived.join("; ");
}

function names(text: string, setup?: Setup) {
  return Array.from(derived(text, setup).matchAll(/(?:val|module) (\w+)/g), ([, name]) => name).join(" ");
}

test.each([
  ["type t [@@deriving eq, unheard_of, ord]", "equal compare"],
  ["type t [@@deriving eq] and u [@@deriving eq]", "equal equal_u"],
  ["type t [@@ppxlib.deriving eq]", "equal"],
  ["type t [@@deriving]", ""],
  ["type t := int [@@deriving eq]", ""],
  ["exception E [@@deriving sexp]", ""],
  ["type t [@@deriving_inline equal] val equal : t -> t -> bool [@@@end]", ""],
  ["type t [@@deriving show { with_path = false }]", "pp show"],
  ["type u [@@deriving compare ~localize]", "compare_u compare_u__local"],
  ["type t [@@deriving sexp_poly]", "t_of_sexp __t_of_sexp__ sexp_of_t"],
  [
    "type t [@@deriving bin_write ~localize]",
    "bin_size_t bin_size_t__local bin_write_t bin_write_t__local bin_writer_t",
  ],
  [
    "type u = { a : int } [@@deriving of_yojson { exn = true; meta = true }]",
    "u_of_yojson u_of_yojson_exn Yojson_meta_u keys",
  ],
  ["type t [@@deriving yojson { exn = false }]", "to_yojson of_yojson"],
  ["type t = { mutable a : int } [@@deriving fields ~setters ~names]", "set_a Fields names"],
  ["type t = { a : int } [@@deriving fields ~iterators:(iter, create)]", "Fields iter create"],
  ["type t = private { mutable a : int } [@@deriving fields ~setters ~iterators:(iter, create)]", "Fields iter"],
  [
    "type 'a t = A | G : int t [@@deriving variants]",
    "a g is_a is_g a_val Variants a g fold iter to_rank to_name descriptions",
  ],
])("%s adds: %s", (text, expected) => expect(names(text)).toBe(expected));

test("in a structure, a selector of `fields` brings what it is defined with", () => {
  const text = "type t = { mutable a : int } [@@deriving fields ~iterators:iter]";
  expect(names(text, { kind: "implementation" })).toBe("a set_a Fields a iter");
  const inner = rewritten(`module type S = sig ${text} end`, { kind: "implementation" });
  expect(inner.lines[0]).not.toContain("set_a");
});

test.each([
  ["{ a : int [@default 3]; b : string [@main]; c : int list }", "?a:int -> ?c:int list -> string -> t"],
  [
    "{ args : int * int list [@split]; b : (int[@make.default 1]) }",
    "arg:int -> ?args:int list -> ?b:int -> unit -> t",
  ],
  ["{ a : int option [@default None] }", "?a:int option -> unit -> t"],
])("make on %s", (record, type) => expect(derived(`type t = ${record} [@@deriving make]`)).toBe(`val make : ${type}`));

test("yojson on an extensible type adds the cell that extensions write to", () => {
  const type = "('a -> Yojson.Safe.t) -> 'a u -> Yojson.Safe.t";
  expect(derived("type 'a u = .. [@@deriving to_yojson]")).toBe(
    `module M_u_to_yojson : sig type nonrec t_to_yojson = { mutable f : 'a. ${type}; } val f : t_to_yojson end; val u_to_yojson : ${type}`,
  );
});

test("a type of the file's own does not capture a standard name", () => {
  expect(derived("type result [@@deriving of_yojson]")).toBe(
    "val result_of_yojson : Yojson.Safe.t -> (result, string) Stdlib.result",
  );
});

test("each declaration is marked with its deriver, and stands where its type does", () => {
  const [, item] = rewritten("  type t [@@deriving eq]").items;
  expect(item).toMatchObject({ start: 2, attributes: [{ name: DERIVED, payload: { text: "eq" } }] });
});

test("derivers work at any depth of modules", () => {
  // A module type and its block are a level each.
  const depth = MAX_NESTING / 2 - 5;
  const text = `${"module M : sig ".repeat(depth)} type t [@@deriving eq] ${"end ".repeat(depth)}`;
  expect(rewritten(text).lines[0]).toContain("val equal : t -> t -> bool");
});

test("a type may be as deep as the parser allows", () => {
  expect(names(`type t = int ${"list ".repeat(490)} [@@deriving eq]`)).toBe("equal");
});

const manyFields = Array.from({ length: 501 }, (_, at) => `f${at} : int`).join("; ");

test.each([
  ["type t = A [@@deriving fields]", "`fields` cannot be derived for `t`, which is not a record."],
  ["type t = { f : 'a. 'a } [@@deriving make]", "`make` cannot be derived for `t`, which has a polymorphic field."],
  [
    "type t = [ u | `A ] [@@deriving variants]",
    "`variants` cannot be derived for `t`, which does not list its constructors.",
  ],
  [`type t = { ${manyFields} } [@@deriving make]`, "`make` cannot be derived for `t`, which has over 500 fields."],
])("a deriver that does not fit says so: %#", (text, message) => {
  expect(rewritten(text)).toMatchObject({ derived: [], messages: [`rewrite-warning: ${message}`] });
});

test("a file that no rule concerns keeps its very items", () => {
  for (const text of ["val important : int", "type t [@@deriving unheard_of] [%%wire type u]"]) {
    const { tree, items } = rewritten(text);
    expect(items).toBe(tree.items);
  }
});
