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
