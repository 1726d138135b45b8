import fc from "fast-check";
import { expect, test } from "vitest";
import { parseMarkdown } from "../../src/markup/markdown.js";
import { plainText, visit } from "../../src/markup/walk.js";
import { Source } from "../../src/source/source.js";
import { check } from "../support/property.js";
import { notation } from "./notation.js";

const parse = (text: string) => parseMarkdown(new Source("a.md", text));

test.each([
  ["# A `b`, É!\n## A `b`, É!", "heading<1 a-b-é>(A inlineCode(b), É!)heading<2 a-b-é-1>(A inlineCode(b), É!)"],
  ["a\r\nb\r\n\r\n```c x\r\nd\r\ne\r\n```", "p(a b)code<c x>(d\ne)"],
  ["| a |\n|--:|\n| b |", "grid<right>(gridRow(gridCell<header>(p(a)))gridRow(gridCell(p(b))))"],
  ["- [x] ~~a~~", "list(listItem<done>(p(delete(a))))"],
  ["a[^1]\n\n[^1]: b", "p(afootnoteReference())footnoteDefinition(p(b))"],
  ["[a][X] ![b][x]\n\n[x]: u\n[x]: v", "p(link<u>(a) image<u>())"],
  ["[a](ref:val-A.f) [](ref:B) <ref:C>", "p(reference<A.f>(a) reference<B>() reference<C>())"],
  ["<hr>\n\na <b>", "raw<html>(<hr>)p(a raw<html>(<b>))"],
  ["```math\nx\n```", "math(x)"],
])("%j", (text, expected) => expect(notation(parse(text).root.children)).toBe(expected));

test("spans cover the targets", () => {
  const text = "é [a](ref:A.f) [b][d] ![c](c.png)\n\n[d]: d.md";
  const targets: string[] = [];
  visit(
    parse(text).root.children,
    (node) => "span" in node && targets.push(text.slice(node.span?.start, node.span?.end)),
  );
  expect(targets).toEqual(["A.f", "d.md", "c.png"]);
});

test("a malformed reference is reported", () => {
  expect(parse("[a](ref:A.)").findings).toMatchObject([{ rule: "invalid-markup", place: { start: 8, end: 10 } }]);
});

test.each([
  ["quotes", `${"> ".repeat(50_000)}end`],
  ["lists", `${"- ".repeat(50_000)}end`],
  ["brackets", `${"[".repeat(50_000)}end${"]".repeat(50_000)}`],
  ["stars", `${"*".repeat(50_000)}end${"*".repeat(50_000)}`],
  ["styles", `${"*a ".repeat(500)}end${" a*".repeat(500)}`],
])("deep %s are shown as text", (_, text) => {
  const { root, findings } = parse(text);
  expect(findings).toMatchObject([{ message: expect.stringContaining("nested more than") }]);
  expect(plainText(root.children)).toContain("end");
});

test("marks that close do not add up to a depth", () => {
  expect(parse("- **a** (_b_), [c](d) `*e*`\n".repeat(1200)).findings).toEqual([]);
});

test("any input leaves only the nodes that later stages know", () => {
  const marks = "# * _ ` ``` [ ] ( ) ! < > | - : ~~ [^1] [a] [a]: ref: <b> a \\ & 1. [x]".split(" ");
  check(
    fc.property(
      fc.array(fc.constantFrom(...marks, " ", "\n", "\n\n", "\n|-|\n"), { maxLength: 40, size: "max" }),
      (parts) => {
        visit(parse(parts.join("")).root.children, ({ type }) =>
          expect(type).not.toMatch(/^(table|html|definition|linkR|imageR)/),
        );
      },
    ),
    500,
  );
});

test.each(["a] a* ", "<a <!-- ", "`` ` ", "a.", "a_ "])("a paragraph crowded with %j is shown as text", (piece) => {
  expect(parse(piece.repeat(20_000)).findings).toMatchObject([{ message: expect.stringContaining("too many marks") }]);
});

test("a list that is nested too deep by its indentation is shown as text", () => {
  const text = Array.from({ length: 600 }, (_, depth) => `${"  ".repeat(depth)}- a`).join("\n");
  expect(parse(text).findings).toMatchObject([{ message: expect.stringContaining("nested more than") }]);
});
