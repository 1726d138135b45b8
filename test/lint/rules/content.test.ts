import { describe, expect, test } from "vitest";
import { checkPage } from "../../../src/lint/check.js";
import { parseMarkdown } from "../../../src/markup/markdown.js";
import { Source } from "../../../src/source/source.js";
import { findingsOf, flagged } from "../support.js";

describe("unknown-param", () => {
  const rule = "unknown-param";
  test.each([
    ["size:int -> unit -> t", "@param size", []],
    ["size:int -> unit -> t", "@param ~size:", []],
    ["size:int -> unit -> t", "@param colour", ["colour"]],
    ["?size:int -> string -> t", "@param name", []],
    ["?size:int -> string -> t", "@param ?name", ["name"]],
    ["?size:int -> string -> t", "@param sise", ["sise"]],
    ["?size:int -> string -> t", "@param size\n@param sizes", []],
    ["?size:int -> string -> t", "[f ?size name] makes.\n@param name\n@param colour", ["colour"]],
    ["?size:int -> string -> t", "@param name\n@param colour", ["colour"]],
    ["size:int -> int * int -> t", "@param x\n@param y", []],
    ["f:(key:int -> t) -> t", "@param key", []],
    ["size:int -> handler", "@param request", []],
    ["t printer", "@param out", []],
  ])("%s with %s", (type, doc, names) => {
    expect(flagged(rule, `type handler = int -> int\nval f : ${type}\n(** ${doc} *)`)).toEqual(names);
  });
  test("reads a definition's parameters", () => {
    expect(flagged(rule, { ml: "(** @param x\n@param y\n@param z *)\nlet f ~x y () = z" })).toEqual(["z"]);
  });
  test("mends a near miss", () => {
    const [finding] = findingsOf(rule, { mli: "val f : size:int -> t (** @param ~sise n *)" });
    expect(finding).toMatchObject({
      message: "`f` has no parameter `sise`. Did you mean `size`?",
      fix: { edits: [{ start: 34, end: 38, text: "size" }] },
    });
  });
});

test.each([
  ["val a : t (** @deprecated No. *)", ["@deprecated"]],
  ['val a : t [@@ocaml.deprecated "No."] (** Doc. *)', ['[@@ocaml.deprecated "No."]']],
  ["type t = A [@deprecated] | B", ["[@deprecated]"]],
  ["val a : t [@@deprecated] (** @deprecated No. *)", []],
  ['val a : t [@@alert deprecated "No."] (** @deprecated No. *)', []],
  ["module M : sig\n(** @deprecated No. *)\n\nend [@@deprecated]", []],
  ["val a : t (** Not [@deprecated] at all. *)", []],
])("deprecation-mismatch in %s", (mli, places) => expect(flagged("deprecation-mismatch", mli)).toEqual(places));

test.each([
  ["(** {1 A} *)\n\nval a : t\n\n(** {3 B} *)", 1],
  ["(** {2 A} *)\n\n(** {3 B} *)\n\n(** {1 C} *)", 0],
  ["(** {1 A} *)\n\nmodule M : sig\n(** {3 B} *)\n\nend", 0],
  ["val a : t (** {2 A}\n{4 B} *)", 1],
])("skipped-heading in %s", (mli, count) => expect(flagged("skipped-heading", mli)).toHaveLength(count));

describe("invalid-code-block", () => {
  test.each([
    ["{[ let x = 1 in x ]}", []],
    ["{[ val x : int ]}", []],
    ["{[ 'a list -> int ]}", []],
    ["{[ let f = ... ]}", []],
    ["{@sh[ ls | ]}", []],
    ["{[\n  # 1 +\n    1;;\n  - : int = 2\n]}", []],
    ["{[\n  (* Try: *)\n  # let a = 1\n  val a : int = 1\n  # a\n  - : int = 1\n]}", []],
    ["{[\n  # 1 + then;;\n  - : int = 2\n]}", ["then"]],
    ["{[\n  let a = 1\n\n  let b = done 2\n]}", ["done"]],
  ])("%s", (block, places) => expect(flagged("invalid-code-block", `(** ${block} *)`)).toEqual(places));

  test("in a Markdown page", () => {
    const page = parseMarkdown(new Source("a.md", "# A\n\n```ocaml\nlet a = done\n```\n\n```\nlet (\n```\n"));
    const places = checkPage(page, () => true).map(({ place }) => place.source.position(place.start));
    expect(places).toEqual([{ line: 4, column: 8 }]);
  });
});

test("invalid-markup reaches a doc attribute that is written out", () => {
  expect(flagged("invalid-markup", 'type t = A [@doc "{b a"] [@@ocaml.doc "{b t"]')).toHaveLength(2);
});

test("invalid-markup reaches a comment on an argument", () => {
  expect(flagged("invalid-markup", "val f : int (** {b n *) -> t")).toHaveLength(1);
});
