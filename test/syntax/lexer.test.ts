import { expect, test } from "vitest";
import { DEAF_HOOK, tokenize } from "../../src/syntax/lexer/lexer.js";
import { stringContent } from "../../src/syntax/lexer/literals.js";
import { spellingOf, Token } from "../../src/syntax/lexer/tokens.js";
import { isKeyword, isOperator } from "../../src/syntax/names.js";

function words(text: string) {
  const { count, starts, ends } = tokenize(text);
  return Array.from({ length: count - 1 }, (_, index) => text.slice(starts[index], ends[index]));
}

test.each([
  ["[||] [|a|]", ["[|", "|]", "[|", "a", "|]"]],
  ["a::-1:=b:>c", ["a", "::", "-", "1", ":=", "b", ":>", "c"]],
  ["[@@@a][%%b]{<>}", ["[@@@", "a", "]", "[%%", "b", "]", "{<", ">}"]],
  ["let* let+? lets and@ and", ["let*", "let+?", "lets", "and@", "and"]],
  ["~a:~b ?c: ~-1 ~\\#in:", ["~a:", "~", "b", "?c:", "~-", "1", "~\\#in:"]],
  ["a.%(0) a..b a##b a#b", ["a", ".%", "(", "0", ")", "a", "..", "b", "a", "##", "b", "a", "#", "b"]],
  ["'a' 'a b' '\\'' '\\o101'", ["'a'", "'", "a", "b'", "'\\''", "'\\o101'"]],
  ['{x|a|}b|x} {a} "\\"" c', ["{x|a|}b|x}", "{", "a", "}", '"\\""', "c"]],
  ["(* (* *) *) a (*) *) b ( * )", ["a", "b", "(", "*", ")"]],
  ['(* "*)" \'"\' {|*)|} {%e x|*)|x} *) a', ["a"]],
  ["(* a'\"' *) \" *) b", ["b"]],
  ['# 1 "a.ml" x\na # 2 "b"', ["a", "#", "2", '"b"']],
  ["#!/usr/bin/env ocaml\na", ["a"]],
])("%j is split where the compiler splits it", (text, expected) => expect(words(text)).toEqual(expected));

test.each([
  [Token.Integer, "1 1_000 0xFFl 0o7 0b1n"],
  [Token.Float, "1. 1e-3 0x1.8p3 1.5g"],
  [Token.Lower, "a _a letter in' \\#let été effect"],
  [Token.Upper, "A Été"],
  [Token.MultiplyOperator, "mod *. / %>"],
  [Token.PowerOperator, "** lsl"],
  [Token.CompareOperator, "!= <> |> $ &&&"],
  [Token.QuotedExtension, "{%a.b|x|} {%été.É|x|}"],
  [Token.QuotedItemExtension, "{%%a d|x|d}"],
  [Token.Invalid, "1ab \\ → \0"],
])("kind %i: %j", (kind, text) => {
  for (const word of text.split(/ (?!d\|)/))
    expect([...tokenize(word).kinds.slice(0, 2)], word).toEqual([kind, Token.EndOfFile]);
});

test("each keyword has the token of its name", () => {
  for (let kind = Token.And; kind <= Token.With; kind++) expect(spellingOf(kind)).toBe(Token[kind]?.toLowerCase());
});

test("exactly two stars open a docstring", () => {
  const text = "(* a *) (** b *) (*** c *) (**) (***) (**/**)";
  const found: string[] = [];
  tokenize(text, { ...DEAF_HOOK, docstring: (start, end) => found.push(text.slice(start, end)) });
  expect(found).toEqual(["(** b *)", "(**)", "(**/**)"]);
});

test.each([
  ['"a\\n\\"\\\\"', 'a\n"\\'],
  ['"\\065\\x42\\o103\\u{1F42B}"', "ABC🐫"],
  ['"caf\\195\\169 caf\\233"', "café café"],
  ['"a\\\r\n   b\\q"', "ab\\q"],
  ["{x|\\n|x}", "\\n"],
])("%s holds %j", (text, content) => expect(stringContent(text, 0, text.length).text).toBe(content));

test("keywords and operators are told from plain names", () => {
  expect(["let", "mod", "effect", "true", "lets", "_", "*"].filter(isKeyword)).toEqual([
    "let",
    "mod",
    "effect",
    "true",
  ]);
  expect(["+", "mod", "or", "let*", ".%()", "let", "land_", "é"].filter(isOperator)).toEqual([
    "+",
    "mod",
    "or",
    "let*",
    ".%()",
  ]);
});
