import fc from "fast-check";
import { expect, test } from "vitest";
import { isWithinEdits, nearMisses } from "../../src/diagnostics/spelling.js";
import { check } from "../support/property.js";

test.each([
  ["rign", ["ring", "rung"], ["ring"]],
  ["rong", ["rung", "ring", "gong"], ["gong", "ring", "rung"]],
  ["strikes", ["stroke", "strike", "strife"], ["strike"]],
  ["strikes", ["stroke", "stork"], ["stroke"]],
  ["ab", ["a", "abc"], []],
])("%s among %s is nearest to %s", (name, candidates, nearest) =>
  expect(nearMisses(name, candidates)).toEqual(nearest),
);

/** The definition, with no care for speed. */
function distance(a: string, b: string): number {
  if (!a || !b) return a.length + b.length;
  const swapped = a[0] === b[1] && a[1] === b[0] ? 1 + distance(a.slice(2), b.slice(2)) : Number.POSITIVE_INFINITY;
  const changed = Number(a[0] !== b[0]) + distance(a.slice(1), b.slice(1));
  return Math.min(swapped, changed, 1 + distance(a.slice(1), b), 1 + distance(a, b.slice(1)));
}

test("the bounded search agrees with the edit distance", () => {
  const word = fc.stringMatching(/^[abc]{0,5}$/);
  check(
    fc.property(fc.nat(2), word, word, (edits, a, b) => isWithinEdits(edits, a, b) === distance(a, b) <= edits),
    3000,
  );
});
