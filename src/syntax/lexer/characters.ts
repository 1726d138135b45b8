export enum Char {
  Tab = 9,
  Newline = 10,
  FormFeed = 12,
  Return = 13,
  Space = 32,
  Bang = 33,
  DoubleQuote = 34,
  Hash = 35,
  Quote = 39,
  OpenParen = 40,
  CloseParen = 41,
  Star = 42,
  Dot = 46,
  Colon = 58,
  Question = 63,
  Backslash = 92,
  OpenBrace = 123,
  Tilde = 126,
  FirstNonAscii = 128,
}

/** A character's traits, one bit each. */
export enum Trait {
  Lower = 1,
  Upper = 2,
  Digit = 4,
  /** May continue an identifier. */
  Word = 8,
  /** May continue an operator. */
  Symbol = 16,
  /** May follow the dot of an indexing operator. */
  AfterDot = 32,
  /** May follow the `let` or `and` of a binding operator. */
  AfterLet = 64,
  Hash = 128,
}

export const TRAITS = new Uint8Array(Char.FirstNonAscii);

function give(traits: number, characters: string): void {
  for (let i = 0; i < characters.length; i++) TRAITS[characters.charCodeAt(i)] = traits;
}

give(Trait.Lower | Trait.Word, "abcdefghijklmnopqrstuvwxyz_");
give(Trait.Upper | Trait.Word, "ABCDEFGHIJKLMNOPQRSTUVWXYZ");
give(Trait.Digit | Trait.Word, "0123456789");
give(Trait.Word, "'");
give(Trait.Symbol | Trait.AfterDot | Trait.AfterLet, "$&*+-/=>@^|");
give(Trait.Symbol | Trait.AfterDot, "!%:?");
give(Trait.Symbol | Trait.AfterLet, "<");
give(Trait.Symbol, ".~");
give(Trait.Hash, "#");

/** The code at `at`, or 0 past the end. One read out of bounds would make V8 throw its optimised lexer away. */
export function codeAt(text: string, at: number): number {
  return at < text.length ? text.charCodeAt(at) : 0;
}

export function traitsOf(code: number): number {
  return code < Char.FirstNonAscii ? (TRAITS[code] ?? 0) : 0;
}

/** Where the run of characters that have one of `traits` ends. */
export function skipWhile(text: string, start: number, traits: number): number {
  let at = start;
  while (traitsOf(codeAt(text, at)) & traits) at++;
  return at;
}

/** Where a match of a sticky pattern at `start` ends, or -1. */
export function matchEnd(pattern: RegExp, text: string, start: number): number {
  pattern.lastIndex = start;
  return pattern.test(text) ? pattern.lastIndex : -1;
}
