import { isKeywordToken, SPELLINGS, Token } from "./lexer/tokens.js";

const WORD_OPERATORS = spellingsOf(
  (kind) => kind === Token.MultiplyOperator || kind === Token.PowerOperator || kind === Token.Or,
);
const KEYWORDS = new Set([...spellingsOf(isKeywordToken), ...WORD_OPERATORS, "effect"]);
const OPERATOR = /^(?:let|and)?[-!$%&*+./:<=>?@^|~#]/;

function spellingsOf(isWanted: (kind: Token) => boolean): Set<string> {
  const spellings = new Set<string>();
  SPELLINGS.forEach((kind, spelling) => {
    if (isWanted(kind)) spellings.add(spelling);
  });
  return spellings;
}

/** `isKeyword name` is true when `name` is an identifier only if written `\#name`. */
export function isKeyword(name: string): boolean {
  return KEYWORDS.has(name);
}

/** `isOperator name` is true when a value of that name is written in parentheses: `+`, `mod`, `let*`, `.%()`. */
export function isOperator(name: string): boolean {
  return OPERATOR.test(name) || WORD_OPERATORS.has(name);
}

/** The names of type variables in their usual order: `a` to `z`, then `a1` and on. */
export function nthVariableName(index: number): string {
  const letter = String.fromCharCode("a".charCodeAt(0) + (index % 26));
  return index < 26 ? letter : `${letter}${Math.floor(index / 26)}`;
}

/** Gives the next such name on each call, but none of `taken`. */
export function freshNames(taken: Iterable<string | undefined>): () => string {
  const used = new Set(taken);
  let count = 0;
  return () => {
    while (used.has(nthVariableName(count))) count++;
    return nthVariableName(count++);
  };
}

/** The module that the compiler opens in every file. */
export const STDLIB = "Stdlib";

/** For sources that choose by the compiler's version. */
export const ASSUMED_OCAML_VERSION = "5.3.0";
