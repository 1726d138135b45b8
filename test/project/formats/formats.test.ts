import fc from "fast-check";
import { describe, expect, test } from "vitest";
import type { Finding } from "../../../src/diagnostics/finding.js";
import { globMatcher } from "../../../src/project/formats/glob.js";
import { parseMeta } from "../../../src/project/formats/meta.js";
import { parseOpam } from "../../../src/project/formats/opam.js";
import { parseSexps, type Sexp } from "../../../src/project/formats/sexp.js";
import { Source } from "../../../src/source/source.js";
import { check } from "../../support/property.js";

type Reader<Value> = (source: Source, findings: Finding[]) => Value;

function read<Value>(reader: Reader<Value>, text: string) {
  const findings: Finding[] = [];
  const value = reader(new Source("file", text), findings);
  return { value, findings, faults: findings.map(({ place, message }) => `${place.start}: ${message}`) };
}

function plain({ text, items }: Sexp): unknown {
  return text ?? items.map(plain);
}

const sexps = (text: string) => read(parseSexps, text).value.map(plain);
const opam = (text: string, name: string) => read(parseOpam, text).value.get(name);

describe("s-expressions", () => {
  test("lists, atoms and comments", () =>
    expect(sexps("(a (b %{c:d}) ; e)\n \\ f)")).toEqual([["a", ["b", "%{c:d}"], "\\", "f"]]));
  test("escapes", () => expect(sexps(String.raw`"a\"(\n\065\x42\%{" ""`)).toEqual(['a"(\nAB%{', ""]));
  test("a string continued on the next line", () => expect(sexps('"a \\\r\n   b"')).toEqual(["a b"]));
  test("block strings", () => expect(sexps('(d "\\| a "b"\n   "\\> (c\n)')).toEqual([["d", 'a "b"\n(c\n']]));
  test("what came before a fault is kept", () => expect(sexps("(a) (b")).toEqual([["a"]]));
  test("a long flat list", () =>
    expect(read(parseSexps, `(${"a ".repeat(300_000)})`).value[0]?.items).toHaveLength(300_000));

  test("whatever is printed reads back", () => {
    const { tree } = fc.letrec((tie) => ({ tree: fc.oneof({ maxDepth: 4 }, fc.string(), fc.array(tie("tree"))) }));
    const print = (value: unknown): string =>
      Array.isArray(value) ? `(${value.map(print).join(" ")})` : JSON.stringify(value);
    check(fc.property(tree, (value) => void expect(sexps(print(value))).toEqual([value])));
  });
});

describe("opam", () => {
  test("long strings", () =>
    expect(opam('a: 1 description: """x "y"\nz"""', "description")?.[0]?.text).toBe('x "y"\nz'));
  test("comments and sections", () =>
    expect(opam('# a\n(* b (* c *) *) url { src: "u" } extra-source "e" { } name: "n"', "name")).toHaveLength(1));
  test("formulas", () => expect(opam('available: os != "win32" & !(a:b | c) name: "n"', "name")).toHaveLength(1));
  test("filters", () => {
    expect(opam('depends: ["a" {>= "1" & with-test} ("b" | "c" {= version})]', "depends")).toEqual([
      { text: "a", filter: [">=", "&", "with-test"] },
      { text: "b", filter: [] },
      { text: "c", filter: ["=", "version"] },
    ]);
  });
});

describe("META", () => {
  const requires = (text: string) => read(parseMeta, text).value.variables.get("requires");
  test("additions", () => expect(requires('requires = "a" # b\nrequires += "c"')).toBe("a c"));
  test("predicates", () => expect(requires('requires(mt) = "a" requires(-ppx_driver, -b) += "c"')).toBe("c"));
  test("subpackages", () => {
    const { subpackages } = read(parseMeta, 'package "a" ( package "b" (directory="d") )').value;
    expect(subpackages.get("a")?.subpackages.get("b")?.variables.get("directory")).toBe("d");
  });
});

test.each<[Reader<unknown>, string, string]>([
  [parseSexps, "(a (b)", "0: this `(` is never closed."],
  [parseSexps, "a)", "1: this `)` closes nothing."],
  [parseSexps, '(a "b)', "3: this string is never closed."],
  [parseSexps, "(".repeat(100_000), "200: this is nested more than 200 levels deep."],
  [parseOpam, 'a: ["b"', "3: this `[` is never closed."],
  [parseOpam, "a b", "2: `:` was expected after `a`."],
  [parseOpam, "(* a", "0: this comment is never closed."],
  [parseOpam, `a:${"[".repeat(100_000)}`, "202: this is nested more than 200 levels deep."],
  [parseMeta, "a = b", "4: a string was expected here."],
  [parseMeta, 'package "a" (', "12: this `(` is never closed."],
])("fault %#", (reader, text, fault) => expect(read(reader, text).faults).toEqual([fault]));

test.each<[string, Reader<unknown>]>([
  ["s-expression", parseSexps],
  ["opam", parseOpam],
  ["META", parseMeta],
])("the %s reader ends on any text, with at most one finding inside it", (_, reader) => {
  const pieces = fc.constantFrom(
    ...'()[]{}"\\:;#=+|&!*\n a',
    '"""',
    '"\\|',
    "(*",
    "*)",
    "package ",
    "a:",
    'a="b"',
    "é",
    "\0",
  );
  check(
    fc.property(fc.array(fc.oneof(pieces, pieces, fc.string()), { size: "medium" }), (parts) => {
      const text = parts.join("");
      const { findings } = read(reader, text);
      return (
        findings.length <= 1 && findings.every(({ place }) => place.start <= place.end && place.end <= text.length)
      );
    }),
    1000,
  );
});

test.each([
  ["*.ml{,i}", "a.ml b.mli", "a.mll d/a.ml"],
  ["a?[b-d][!e]", "axcf", "axef axce a/cf"],
  ["**/x/*.md", "x/a.md a/b/x/c.md", "ax/a.md x/b/a.md"],
  ["{a,b{c,d}}\\*", "a* bd*", "b* ax"],
  [`${"*a".repeat(30)}b`, `${"a".repeat(60)}b`, "a".repeat(60)],
])("glob %s", (pattern, matching, others) => {
  expect(`${matching} ${others}`.split(" ").filter(globMatcher(pattern)).join(" ")).toBe(matching);
});
