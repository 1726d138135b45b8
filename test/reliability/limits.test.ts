import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { MAX_MARKUP_NESTING } from "../../src/markup/limits.js";
import { ROOT } from "../support/command.js";
import { built } from "./support.js";

const read = (path: string) => readFileSync(join(ROOT, path), "utf8");

const rows = Array.from(read("docs/limits.md").matchAll(/\| ([\d,]+)[^|]*\|[^|]*\| `(\S+\.ts) (\w+)` +\|$/gm));

test("the manual's limits are the code's", () => {
  const inCode = rows.map(([, , file, name]) => {
    const [, number = "", times] =
      new RegExp(`const ${name} = ([\\d_]+)( \\* MAX_MARKUP_NESTING)?`).exec(read(`src/${file}`)) ?? [];
    return [name, Number(number.replaceAll("_", "")) * (times ? MAX_MARKUP_NESTING : 1)];
  });
  expect(rows.length).toBeGreaterThan(30);
  expect(rows.map(([, value = "", , name]) => [name, Number(value.replaceAll(",", ""))])).toEqual(inCode);
});

const nested = (opener: string, core: string, closer: string) => (depth: number) =>
  opener.repeat(depth) + core + closer.repeat(depth);

test.each([
  ["a.mli", "val x : *", nested("", "int", " list"), 490, "syntax-error"],
  ["a.mli", "type t = *", nested("< m : ", "int", " >"), 240, "syntax-error"],
  ["a.mli", "*", nested("include sig val x : int ", "", " end"), 160, "syntax-error"],
  ["a.mli", "class c : *", nested("object inherit ", "object end", " end"), 160, "syntax-error"],
  ["a.ml", "let x = *", nested("[", "1", "]"), 240, "syntax-error"],
  ["a.mld", "*", nested("{b ", "x", "}"), 98, "invalid-markup"],
  ["a.md", "*", nested("> ", "x", ""), 98, "invalid-markup"],
])(
  "%s with nesting in `%s` is built in every format, and far past the limit has a finding",
  async (file, frame, nest, depth, rule) => {
    const rulesAt = async (levels: number) =>
      (await built({ [file]: frame.replace("*", nest(levels)) })).findings.map((finding) => finding.rule);
    expect(await rulesAt(depth)).toEqual([]);
    expect(await rulesAt(20_000)).toContain(rule);
  },
);
