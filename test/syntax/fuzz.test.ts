import fc from "fast-check";
import { expect, test } from "vitest";
import { NONE } from "../../src/source/lists.js";
import { Source, type Span } from "../../src/source/source.js";
import { faultyDocstringsOf, parseCompactly } from "../../src/syntax/compact.js";
import { warningOf } from "../../src/syntax/docstrings.js";
import { highlight } from "../../src/syntax/highlight.js";
import { SPELLINGS } from "../../src/syntax/lexer/tokens.js";
import { parse, parseType } from "../../src/syntax/parse.js";
import { skeletonOf } from "../../src/syntax/skeleton.js";
import { programs } from "../support/ocaml-programs.js";
import { check } from "../support/property.js";

const pieces = fc.constantFrom(
  ...SPELLINGS.keys(),
  "a",
  "A",
  "1",
  '"',
  "(*",
  "*)",
  "(** d *)",
  "{|",
  "\\#",
  "é",
  "\n",
  "~l:",
);
const soup = fc
  .array(pieces, { maxLength: 60, size: "max" })
  .chain((words) => fc.constantFrom(words.join(" "), words.join("")));
const mutants = fc.tuple(programs, fc.nat(), fc.nat(30), pieces).map(([{ text }, place, length, piece]) => {
  const at = place % (text.length + 1);
  return `${text.slice(0, at)} ${piece} ${text.slice(at + length)}`;
});
const texts = fc.oneof(soup, mutants, fc.string({ unit: "binary" }));

test("generated files parse", () => {
  check(fc.property(programs, ({ kind, text }) => void expect(parse(new Source("a", text), kind).errors).toEqual([])));
});

test("any text gives a tree, with its errors in order and inside it", () => {
  const property = fc.property(texts, fc.constantFrom("interface", "implementation"), (text, kind) => {
    parseType(text);
    const edges = parse(new Source("a", text), kind).errors.flatMap(({ place }) => [place.start, place.end]);
    expect([0, ...edges, text.length]).toEqual([0, ...edges, text.length].sort((a, b) => a - b));
  });
  check(property, 1000);
});

test("a compact tree equals the whole one", () => {
  const anyText = fc.oneof(
    programs.map(({ text }) => text),
    texts,
  );
  const property = fc.property(anyText, fc.constantFrom("interface", "implementation"), (text, kind) => {
    const source = new Source("a", text);
    const [compact, whole] = [parseCompactly(source, kind), parse(source, kind)];
    const spansOf = (spans: Span[]) => spans.map(({ start, end }) => [start, end]);
    expect([compact.items, compact.errors, compact.declarations]).toEqual([
      whole.items,
      whole.errors,
      whole.declarations,
    ]);
    expect(spansOf(faultyDocstringsOf(compact))).toEqual(spansOf(whole.docstrings.filter(warningOf)));
    expect(spansOf(compact.docstrings)).toEqual(spansOf(whole.docstrings));
    expect(skeletonOf(compact)).toBe(skeletonOf(whole));
    expect(NONE).toEqual([]);
  });
  check(property);
});

test("the highlights of any text are in order and never overlap", () => {
  check(
    fc.property(texts, (text) => {
      const edges = [0, ...highlight(text).flatMap(({ start, end }) => [start, end]), text.length];
      expect(edges).toEqual(edges.toSorted((a, b) => a - b));
    }),
  );
});
