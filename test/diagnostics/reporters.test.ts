import { createRequire } from "node:module";
import { Ajv } from "ajv";
import addFormats from "ajv-formats";
import fc from "fast-check";
import picocolors from "picocolors";
import { describe, expect, test } from "vitest";
import type { Finding } from "../../src/diagnostics/finding.js";
import { Levels } from "../../src/diagnostics/levels.js";
import { mapPrefix } from "../../src/diagnostics/prefix-map.js";
import { settle, summary } from "../../src/diagnostics/report.js";
import { githubReporter } from "../../src/diagnostics/reporters/github.js";
import { jsonReporter } from "../../src/diagnostics/reporters/json.js";
import type { Reporter } from "../../src/diagnostics/reporters/reporter.js";
import { sarifReporter } from "../../src/diagnostics/reporters/sarif.js";
import { shortReporter, textReporter } from "../../src/diagnostics/reporters/text.js";
import { Source } from "../../src/source/source.js";
import { check } from "../support/property.js";

/** The place is the part of `marked` between « and ». */
function placeOf(marked: string, path = "a.mli") {
  return {
    source: new Source(path, marked.replace(/[«»]/g, "")),
    start: marked.indexOf("«"),
    end: marked.indexOf("»") - 1,
  };
}

function at(marked: string, more: Partial<Finding> = {}): Finding {
  return { rule: "invalid-markup", message: "Wrong.", place: placeOf(marked), ...more };
}

const settled = (...findings: Finding[]) => settle(findings, ({ rule }) => Levels.initial().severityOf(rule));
const style = { pathOf: (file: string) => file, colors: picocolors.createColors(false), version: "1.2.3" };
const print = (reporter: Reporter, ...findings: Finding[]) => reporter(settled(...findings), style);
const excerptOf = (marked: string) => print(textReporter, at(marked)).split("\n").slice(1, -3);

const full = at("val é : t\n(** é «{b}» *)\n", {
  rule: "ambiguous-docstring",
  notes: [{ message: "Here.", place: placeOf("«val» é : t\n", "b c.mli") }, { message: "100% sure." }],
  fix: { title: "Drop it", edits: [{ start: 16, end: 19, text: "" }] },
});

describe("settling", () => {
  test("sorts by file and place, and drops what is off", () => {
    const findings = [
      at("a«b»"),
      at("«a»b", { rule: "missing-docs" }),
      at("«a»b"),
      at("", { place: placeOf("ab«c»", "A") }),
    ];
    expect(settled(...findings).map(({ place }) => place.start)).toEqual([2, 0, 1]);
  });
  test("reports a place once for each rule", () => {
    expect(settled(at("«a»"), at("«a»", { message: "Again." }), at("«a»", { rule: "broken-link" }))).toHaveLength(2);
  });
  test("keeps different findings about a whole file", () => {
    expect(settled(at("«»"), at("«»", { message: "Also." }), at("«»"))).toHaveLength(2);
  });
  test("sums up by rule", () => {
    expect(summary(settled(at("«a»b"), at("a«b»"), at("«ab»", { rule: "syntax-error" })))).toBe(
      "1 error and 2 warnings (2 invalid-markup, 1 syntax-error)",
    );
  });
});

describe("text", () => {
  test("reads like the compiler's", () => {
    expect(print(textReporter, full)).toBe(`File "a.mli", line 2, characters 7-10:
2 | (** é {b} *)
          ^^^
Warning 50 [ambiguous-docstring]: Wrong.
  File "b c.mli", line 1, characters 0-3:
  1 | val é : t
      ^^^
  Note: Here.
  Note: 100% sure.
  Fix (mlidoc lint --fix): Drop it

`);
  });
  test("a whole file has no excerpt", () =>
    expect(print(textReporter, at("«»x"))).toMatch(/^File "a.mli", line 1:\nWarning/));
  test("the end of a file gets a caret", () => expect(excerptOf("val«»")).toEqual(["1 | val", "       ^"]));
  test("tabs and wide characters keep the carets in line", () => {
    expect(excerptOf("\t日本 «x»\r\n")).toEqual(["1 |  日本 x", "          ^"]);
  });
  test("a long place shows its ends", () => {
    expect(excerptOf("x «a\n b\n\nd\ne\nf» y")).toEqual([
      "1 | x a",
      "      ^",
      "2 |  b",
      "     ^",
      "3 |",
      "  | ...",
      "6 | f y",
      "    ^",
    ]);
  });
  test("a huge line is cut around the place", () => {
    const [line = "", carets = ""] = excerptOf(`${"a".repeat(1e6)}«X»${"b".repeat(1e6)}`);
    expect([line.length, line.indexOf("X")]).toEqual([130, carets.indexOf("^")]);
  });
});

test("short", () => expect(print(shortReporter, full)).toBe("a.mli:2:8: warning: Wrong. [ambiguous-docstring]\n"));

test("json", () => {
  expect(JSON.parse(print(jsonReporter))).toEqual([]);
  expect(JSON.parse(print(jsonReporter, full))).toMatchObject([
    {
      file: "a.mli",
      line: 2,
      column: 7,
      endColumn: 10,
      rule: "ambiguous-docstring",
      severity: "warning",
      fix: "Drop it",
    },
  ]);
});

test("github", () => {
  expect(print(githubReporter, full)).toBe(
    "::warning file=a.mli,line=2,endLine=2,col=7,endColumn=10,title=ambiguous-docstring::Wrong.%0Ab c.mli:1: Here.%0A100%25 sure.\n",
  );
  expect(print(githubReporter, at("", { place: placeOf("«a\nb»", "x,y::z") }))).toContain(
    "file=x%2Cy%3A%3Az,line=1,endLine=2,title",
  );
});

describe("sarif", () => {
  // The schema is in draft 4, whose only difference here is the name of `$id`.
  const {
    id: $id,
    $schema: _,
    ...schema
  } = createRequire(import.meta.url)("@microsoft/jest-sarif/lib/schemas/sarif-2.1.0-rtm.5.json");
  const validate = addFormats(new Ajv({ strict: false, unicodeRegExp: false })).compile({ $id, ...schema });
  const others = [
    at("«»", { rule: "of-a-plugin" }),
    at("", { rule: "syntax-error", place: placeOf("«a»", "/é/a.ml") }),
  ];

  test.each([[[]], [[full, ...others]]])("follows the schema", (findings) => {
    validate(JSON.parse(print(sarifReporter, ...findings)));
    expect(validate.errors).toBeNull();
  });
  test("the schema does refuse a log", () => expect(validate({ version: "2.1.0", runs: [{}] })).toBe(false));
  test("paths are URIs", () =>
    expect(print(sarifReporter, full, ...others)).toMatch(/file:\/\/\/%C3%A9\/a.ml.*b%20c.mli/s));
});

test("no text or name becomes a terminal escape or a workflow command", () => {
  const pieces = ["\x1b[2J", "\x9b", "\x07", "\n", "\r", "::stop::", "#", "[", "##[stop]", "\u202e", " ", "a"];
  const hostile = fc.array(fc.constantFrom(...pieces)).map((parts) => parts.join(""));
  const reporters = fc.constantFrom(textReporter, shortReporter, jsonReporter, githubReporter, sarifReporter);
  check(
    fc.property(reporters, hostile, hostile, hostile, (reporter, path, text, message) => {
      const place = placeOf(`${message}«${text}»`, path);
      const output = print(reporter, at("", { place, message, notes: [{ message, place }] }));
      expect(output.replace(/^::warning /, "")).not.toMatch(/[^\P{Cc}\n]|\u202e|^\s*::|##\[/mu);
      if (reporter === jsonReporter) expect(JSON.parse(output)[0].message).toBe(message);
    }),
    1000,
  );
});

describe("BUILD_PATH_PREFIX_MAP", () => {
  test.each([
    ["", "/w/a.ml"],
    ["/x=/w", "/x/a.ml"],
    ["/x=/w::.=/w:/z=/other", "./a.ml"],
    ["/%#%+%.=/w", "/%=:/a.ml"],
  ])("%s gives %s", (map, mapped) => expect(mapPrefix(map, "/w/a.ml")).toBe(mapped));
  test("a malformed one is refused", () => expect(() => mapPrefix("a=b=c", "/w")).toThrow("target=source"));
});
