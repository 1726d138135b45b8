// The files in agreed/ were checked against the real rewriters: the compiler found each signature equal to theirs,
// and found that their structure matches it wherever that compiles (`bin_io`'s structures were compared by name).
// Check again before you update one.
import { expect, test } from "vitest";
import { rewritten } from "../support.js";
import { deriving, TRIALS } from "./shapes.js";

test.each(TRIALS)("%s agrees with the real rewriter", async (deriver, shapes, rewriter) => {
  const derivedIn = (kind: "interface" | "implementation") =>
    shapes
      .map((shape) => deriving(deriver, shape))
      .map((text) => `${[text, ...rewritten(text, { kind, rewriters: [rewriter] }).derived].join("\n  ")}\n`)
      .join("");
  expect(derivedIn("implementation")).toBe(derivedIn("interface"));
  await expect(derivedIn("interface")).toMatchFileSnapshot(`agreed/${rewriter}.${deriver}.txt`);
});
