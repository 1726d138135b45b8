import fc from "fast-check";
import { expect, test } from "vitest";
import { withoutConditionals } from "../../src/rewrite/cppo/conditionals.js";
import { macrosOf } from "../../src/rewrite/cppo/conditions.js";
import { inOriginal } from "../../src/rewrite/preprocessed.js";
import { Source } from "../../src/source/source.js";
import { check } from "../support/property.js";

/** In these texts, `; ` ends a line. */
function run(text: string, defines: string[] = []) {
  const original = new Source("a.mli", text.replaceAll("; ", "\n"));
  const { source, findings } = withoutConditionals(original, macrosOf(defines));
  const words = source.text.trim().split(/\s+/).join(" ");
  return { original, source, words, messages: findings.map(({ message }) => message) };
}

test.each([
  ["OCAML_VERSION >= (4, 08, 0)", true],
  ["OCAML_VERSION < (5, 3, 0)", false],
  ["OCAML_MAJOR = 5 && OCAML_MINOR > 2", true],
  ["defined A && not defined B", true],
  ["defined(B) && B > 1", false],
  ["not (A <> 1) || B", true],
  ["(N + 1) * 2 / 4 mod 3 = 2 (* four *)", true],
  ["1 lsl 4 lor 1 land lnot 0 = 0x11", true],
  ["-N < -2", true],
  ["false", false],
])("#if %s", (condition, holds) => {
  expect(run(`#if ${condition}; yes; #else; no; #endif`, ["A", "N=3"])).toMatchObject({
    words: holds ? "yes" : "no",
    messages: [],
  });
});

test.each([
  ["#if 0; a; #elif 1; b; #elif 1; c; #else; d; #endif; e", "b e"],
  ["#ifdef X; #if Y; a; #else; b; #endif; #error no; #endif; c", "c"],
  ["#define X (1, 2); #if X > (1, 1); a; #endif; #undef X; #ifndef X; b; #endif", "a b"],
  ["  # if 1 && \\;  0; a;   # endif; b", "b"],
  ["#if 0\r; a\r; #else\r; b\r; #endif\r; ", "b"],
  ['#if 1; (** a; #else; *) "; #else; "; #endif', '(** a #else *) " #else "'],
])("%j leaves %s", (text, words) => expect(run(text)).toMatchObject({ words, messages: [] }));

test("the version can be set", () => {
  expect(run("#if OCAML_VERSION < (5, 0, 0) && OCAML_MINOR = 14; old; #endif", ["OCAML_VERSION=4.14"]).words).toBe(
    "old",
  );
});

test.each(["val x : #c", "let x = o;   #define;   #error", "(**; #if in prose; *)", '# 1 "a.ml"'])(
  "%j is left as it is",
  (text) => {
    const { source, original } = run(text);
    expect(source).toBe(original);
  },
);

test.each([
  ["#if 1", "This `#if` has no `#endif`."],
  ["#if 1; #endif; #else", "This `#else` has no `#if`."],
  ["#if 1; #else; #elif 1; #endif", "This `#elif` comes after the `#else`."],
  ["#if X > 1; #endif", "This condition counts as false, since `X` is not defined."],
  ["#if 1 / 0; #endif", "This condition counts as false, since it divides by zero."],
  [`#if ${"1 + ".repeat(50_000)}1; #endif`, "This condition counts as false, since it is over 2000 characters long."],
  ['#if 1; #error "Too old"; #endif', '#error "Too old"'],
  ['#include "a.h"', "`#include` is left out. `--pp` can run cppo itself."],
])("a fault is reported: %#", (text, message) => expect(run(text).messages).toEqual([message]));

test("a fix is kept only on lines that are as they were saved", () => {
  const { source, original } = run("a; #if 0; b; #endif; c");
  const fixed = (...offsets: number[]) => {
    const edits = offsets.map((start) => ({ start, end: start + 1, text: "" }));
    return inOriginal({ rule: "", message: "", place: { source, start: 0, end: 1 }, fix: { title: "", edits } });
  };
  expect(fixed(0).place.source).toBe(original);
  expect([fixed(0), fixed(17), fixed(8), fixed(0, 17)].map(({ fix }) => !!fix)).toEqual([true, true, false, false]);
});

test("any directives only ever turn characters into spaces", () => {
  const words = [
    "\n#if ",
    "\n#elif ",
    "\n#else",
    "\n#endif",
    "\n#define ",
    "\\",
    "X",
    "1",
    "(",
    ")",
    ",",
    "*",
    "-",
    '"',
  ];
  const more = [" not ", " defined ", " lsl ", "<", "é", "😀", "0b2", "'1'", "\r", "\n"];
  check(
    fc.property(fc.array(fc.constantFrom(...words, ...more), { maxLength: 40, size: "max" }), (parts) => {
      const { source, original } = run(parts.join(""));
      const restored = source.text.replace(/ /g, (_, at) => original.text.charAt(at));
      expect(restored).toBe(original.text);
    }),
  );
});
