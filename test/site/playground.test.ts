import fc from "fast-check";
import { expect, test } from "vitest";
import { analyse, mended } from "../../site/playground/analysis.js";
import { EXAMPLES } from "../../site/playground/examples.js";
import { tiesIn } from "../../site/playground/ties.js";
import { check } from "../support/property.js";

const analysed = (text: string) => analyse(text, "interface", "ocaml");
const ties = (text: string) => tiesIn(analysed(text).tree);
const heads = (text: string) => ties(text).flatMap((tie) => tie.heads.map(({ start, end }) => text.slice(start, end)));

test("each example has the findings that it is there to show", () => {
  const rules = EXAMPLES.map(({ text, kind }) => analyse(text, kind, "ocaml").reports.map(({ rule }) => rule));
  expect(rules).toEqual([
    ["ambiguous-docstring"],
    ["last-constructor-docstring", "unattached-docstring", "unresolved-reference", "invalid-markup"],
    [],
    [],
  ]);
});

test("an attribute in the source silences a rule", () =>
  expect(analysed('[@@@warning "-50"]\nval a : int\n(** x *)\nval b : int').reports).toEqual([]));

test("a fix mends its own finding alone", () => {
  const { tree, reports } = analysed("val a : int\n(** x *)\nval b : int\n(** y *)\nval c : int");
  expect(reports.map((report) => analysed(mended(tree, report)).reports.length)).toEqual([1, 1]);
});

test("an owner is marked at its name, or else on its first line", () =>
  expect(heads("val l : int (** a *)\n\ninclude sig\nend (** b *)\n\nval (+) : t (** c *)")).toEqual([
    "l",
    "include sig",
    "val (+) : t",
  ]));

test("the comments of one owner share a colour", () =>
  expect(
    ties("(** t *)\n\n(** a *)\nval a : int\n(** a *)\n\nval b : int (** b *)").map(({ colour }) => colour),
  ).toEqual(["untied", "tie-0", "tie-0", "tie-1"]));

test("a half-typed example still gives the module's page", () => {
  const cut = fc.nat({ max: 600 });
  check(
    fc.property(fc.constantFrom(...EXAMPLES), cut, cut, ({ text, kind }, from, length) => {
      const { tree, outlines } = analyse(text.slice(0, from) + text.slice(from + length), kind, "ocaml");
      expect(tiesIn(tree)).toHaveLength(tree.docstrings.length);
      expect(outlines[0]?.title).toBe("Example");
    }),
  );
});
