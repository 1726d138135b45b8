import { expect, test } from "vitest";
import type { Finding } from "../../src/diagnostics/finding.js";
import { mend } from "../../src/lint/fixing.js";
import type { Encoding } from "../../src/source/encoding.js";
import { Source } from "../../src/source/source.js";
import { parse } from "../../src/syntax/parse.js";

type Proposal = [rule: string, from: string, to: string];

/** Mends with made-up rules, each of which proposes its replacement for as long as it finds its text. */
function mended(text: string, proposals: Proposal[], encoding?: Encoding) {
  const findings = (source: Source): Finding[] =>
    proposals.flatMap(([rule, from, to]) => {
      const start = source.text.indexOf(from);
      const span = { start, end: start + from.length };
      return start < 0
        ? []
        : { rule, message: "", place: { source, ...span }, fix: { title: "", edits: [{ ...span, text: to }] } };
    });
  const source = new Source("a.mli", text, encoding);
  return mend(source, findings(source), { parse: (it) => parse(it, "interface"), findings }).text;
}

const TEXT = "val a : int (** One two. *)\n\nval b : int\n";

test.each<[string, Proposal]>([
  ["changes code", ["ambiguous-docstring", "int", "bool"]],
  ["loses a word", ["ambiguous-docstring", " two", ""]],
  ["detaches a sound comment", ["ambiguous-docstring", " (**", "\n\n(**"]],
  ["rewords code", ["unresolved-reference", "val b", "val c"]],
  ["ends a comment early", ["unresolved-reference", "two", "*) (*"]],
  ["breaks the syntax", ["correction", "val b", "val"]],
])("a fix that %s is left out", (_, proposal) => expect(mended(TEXT, [proposal])).toBe(TEXT));

test("a harmful fix does not hold back the others", () => {
  const proposals = [
    ["One", "Un"],
    ["val b", "val c"],
    ["two", "deux"],
  ] as const;
  const text = mended(
    TEXT,
    proposals.map(([from, to]) => ["unresolved-reference", from, to]),
  );
  expect(text).toBe(TEXT.replace("One two", "Un deux"));
});

test("fixes that overlap take turns", () => {
  expect(
    mended(TEXT, [
      ["unknown-param", "One t", "Un t"],
      ["unknown-param", "two", "deux"],
    ]),
  ).toContain("Un deux");
});

test("a fix that never settles still ends", () =>
  expect(mended(TEXT, [["correction", "val b", " val b"]])).toContain(" val b"));

test("a word that the encoding lacks is not written", () => {
  expect(mended(TEXT, [["unknown-param", "two", "ş"]], "latin-1")).toBe(TEXT);
});
