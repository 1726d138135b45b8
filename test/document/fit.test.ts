import fc from "fast-check";
import { expect, test } from "vitest";
import { fit as fitted } from "../../src/document/fit.js";
import { box, CUT, fill, flatText, hang, join, keyword, type Layout, SPACE } from "../../src/document/layout.js";
import { fittedText } from "../../src/render/signatures.js";
import { check } from "../support/property.js";

const words = (text: string) => join(text.split(" "), SPACE);

test.each<[string, Layout, number, string]>([
  ["what fits stays on one line", box(2, words("one two three")), 13, "one two three"],
  ["a box takes all its breaks", box(2, words("one two three")), 12, "one\n  two\n  three"],
  ["a filled box takes those it needs", fill(2, words("one two three")), 12, "one two\n  three"],
  ["the outer box breaks first", hang("val f :", box(0, words("a b c"))), 8, "val f :\n  a b c"],
  ["indentation counts from the box's column", ["ab(", box(0, words("one two")), ")"], 9, "ab(one\n   two)"],
  ["what follows a box must fit too", [box(0, words("one two")), ";;"], 8, "one\ntwo;;"],
  ["an offset moves one line", box(2, ["(", CUT, "one", { ...CUT, offset: -2 }, ")"]), 4, "(\n  one\n)"],
  ["a filled box breaks after several lines", fill(0, [box(0, words("first a")), SPACE, "b"]), 6, "first\na\nb"],
  ["indentation leaves room for text", ["12345678", box(0, words("a b"))], 10, "12345678a\n      b"],
])("%s", (_, layout, width, expected) => {
  expect(fittedText(layout, width)).toBe(expected);
});

test("the text between two tokens is one piece", () => {
  expect(fitted([keyword("a"), " :", SPACE, "(", keyword("b")], 80)).toEqual([keyword("a"), " : (", keyword("b")]);
});

test("a long flat layout is ordinary", () => {
  const layout = fill(0, join(Array(300_000).fill("word"), SPACE));
  expect(fittedText(layout, 9).split("\n")).toHaveLength(150_000);
});

test("fitting changes only white space", () => {
  const { layout } = fc.letrec<{ layout: Layout }>((tie) => ({
    layout: fc.oneof(
      { maxDepth: 4 },
      fc.constantFrom<Layout>("a", "word", keyword("key"), SPACE, CUT),
      fc
        .tuple(fc.constantFrom(box, fill), fc.nat(4), fc.array(tie("layout")))
        .map(([make, n, parts]) => make(n, parts)),
    ),
  }));
  check(
    fc.property(layout, fc.nat(40), (each, width) => {
      expect(fittedText(each, width).replace(/\s/g, "")).toBe(flatText(each).replace(/\s/g, ""));
    }),
  );
});
