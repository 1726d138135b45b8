import { isKeywordToken, SPELLINGS, Token } from "./lexer/tokens.js";

/** `isKeyword name` is true when `name` is an identifier only if written `\#name`. */
export function isKeyword(name: string): boolean {
  const kind = SPELLINGS.get(name);
  return name === "effect" || (kind !== undefined && (isKeywordToken(kind) || isWordOperator(name)));
}

/** `isOperator name` is true when a value of that name is written in parentheses: `+`, `mod`, `let*`, `.%()`. */
export function isOperator(name: string): boolean {
  return /^(?:let|and)?[-!$%&*+./:<=>?@^|~#]/.test(name) || isWordOperator(name);
}

function isWordOperator(name: string): boolean {
  const kind = SPELLINGS.get(name);
  return kind === Token.MultiplyOperator || kind === Token.PowerOperator || kind === Token.Or;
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
