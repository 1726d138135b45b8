import fc from "fast-check";
import { expect, test } from "vitest";
import { isHarmless } from "../../src/lint/docstrings/harmless.js";
import { docstringFindings } from "../../src/lint/docstrings.js";
import { mend } from "../../src/lint/fixing.js";
import { Source } from "../../src/source/source.js";
import { type FileKind, parse } from "../../src/syntax/parse.js";
import { programs } from "../support/ocaml-programs.js";
import { check } from "../support/property.js";
import { ml, mli } from "../syntax/support.js";

function fixed(text: string, kind: FileKind = "interface") {
  const findings = (source: Source) => docstringFindings(parse(source, kind));
  const source = new Source("a", text);
  return mend(source, findings(source), { parse: (version) => parse(version, kind), findings }).text;
}

test.each([
  ["val fill : t\n(** d *)\nval boil : t", "touches both `fill` and `boil`"],
  ["open M\n(** d *)\n[@@@n]", "touches both an `open` and `[@@@n]`"],
  ["val ring : t;;\n(** d *)", "`;;` stands between this comment and `ring`"],
  ["(** d *) (** e *) val a : t", "nother comment stands between this one and `a`"],
  ["type t =\n  (** d *)\n  | A", "`A` takes only a comment that follows it"],
  ["type t = A\n\n(** d *)\n\n| B", "blank line stands between this comment and `A`"],
  ["val a : t (** d *) [@@n]", "after the attributes of `a`"],
  ["val a : t -> (** d *)\nt", "before the arrow"],
  ["val (** d *) a : t", "inside `a`"],
  ["(** d *) [@@@n]", "`[@@@n]` takes no doc comment"],
  ["type t = [ `A | u (** d *) ]", "inherited type takes no doc comment"],
  ["val a : (t (** d *) * t)", "o declaration ends just before"],
])("%j is explained", (text, reason) => {
  expect(docstringFindings(mli(text)).map(({ message }) => message)).toEqual([expect.stringContaining(reason)]);
});

test("the notes point at both items", () => {
  const [finding] = docstringFindings(mli("val a : t\n(** d *)\nval b :\n t"));
  expect(finding?.notes).toMatchObject([{ place: { start: 0, end: 9 } }, { place: { start: 19, end: 26 } }]);
});

test.each([
  ["val a : t\n(** d *)\nval b : t", "val a : t\n(** d *)\n\nval b : t"],
  ["val a : t\n(** [b x] is *)\nval b : t", "val a : t\n\n(** [b x] is *)\nval b : t"],
  ["val a : t\n(** [x + y] *)\nval ( + ) : t", "val a : t\n\n(** [x + y] *)\nval ( + ) : t"],
  ["(** c *)\nval a : t\n(** d *)\nval b : t", "(** c *)\nval a : t\n\n(** d *)\nval b : t"],
  ["(** c *)\nval a : t (** d *)\nval b : t", "(** c *)\nval a : t (** d *)\n\nval b : t"],
  ["val a : t\n(** d *)\n(** e *)\nval b : t", "val a : t\n(** d *)\n\n(** e *)\nval b : t"],
  ["  val a : t (** d *) val b : t", "  val a : t (** d *)\n\n  val b : t"],
  ["[@@@n]\r\n(** d *)\r\nval a : t", "[@@@n]\r\n\r\n(** d *)\r\nval a : t"],
  ["val a : t;;\n(** d *)\n", "val a : t (** d *);;\n"],
  ["type t = A;; (** d *)", "(** d *)\ntype t = A;;"],
  ["type t =\n  (** d *)\n  | A\n  | B", "type t =\n  | A (** d *)\n  | B"],
  ["type t = {\n  (** d *)\n  a : t;\n}", "type t = {\n  a : t; (** d *)\n}"],
  ["val a : t -> (** d *)\n  t", "val a : t (** d *) ->\n  t"],
  ["val a : t\n(** d *)\n[@@n]\nval b : t", "val a : t\n[@@n]\n(** d *)\n\nval b : t"],
  ["val a : t (** d *)\n(** [b] *)\n\nval b : t", "val a : t (** d *)\n\n(** [b] *)\nval b : t"],
  ["(** {1 Title} *)\n(** d *)\nval a : t", "(** {1 Title} *)\n\n(** d *)\nval a : t"],
  ["type t =\n  (** d *)\n  | A (** e *)", "type t =\n  (* d *)\n  | A (** e *)"],
  ["val a : (t (** d *) (**) (**/**))", "val a : (t (* d *) (* *) (* / *))"],
])("%j is mended", (text, expected) => expect(fixed(text)).toBe(expected));

test.each([
  ["let a = 1\n(** d *)\nlet b = 2", "let a = 1\n\n(** d *)\nlet b = 2"],
  ["let a = 1\nlet f x =\n  (** d *)\n  x", "let a = 1\n\n(** d *)\nlet f x =\n  x"],
  ["let f =\n  (** d *)\n  let g = 1 in g", "let f =\n  (* d *)\n  let g = 1 in g"],
  ["let f =\n  (** [f] is *)\n  let g = 1 in g", "(** [f] is *)\nlet f =\n  let g = 1 in g"],
  ["let f = let g = (** d *) 1 in g", "let f = let g = (* d *) 1 in g"],
])("%j is mended in an implementation", (text, expected) => expect(fixed(text, "implementation")).toBe(expected));

test.each([
  ["code", "let a = 2 (** d *)\n\nlet b = 1"],
  ["a word", "let a = 1 (** e *)\n\nlet b = 1"],
  ["an owner", "let a = 1\n\n(** d *) let b = 1"],
  ["a sound comment", "let a = 1 (* d *)\n\nlet b = 1"],
])("changing %s is harm", (_, text) => expect(isHarmless(ml("let a = 1 (** d *)\n\nlet b = 1"), ml(text))).toBe(false));

test("an ambiguous comment may lose one item, but not both", () => {
  const before = ml("let a = 1 (** d *) let b = 1");
  expect(isHarmless(before, ml("let a = 1\n\n(** d *) let b = 1"))).toBe(true);
  expect(isHarmless(before, ml("let a = 1\n\n(** d *)\n\nlet b = 1"))).toBe(false);
});

test("mending any file leaves no warning and does no harm", () => {
  check(
    fc.property(programs, ({ kind, text }) => {
      const after = parse(new Source("a", fixed(text, kind)), kind);
      expect(docstringFindings(after).map(({ message, place }) => [message, place.start, after.source.text])).toEqual(
        [],
      );
      expect(isHarmless(parse(new Source("a", text), kind), after)).toBe(true);
    }),
  );
});
