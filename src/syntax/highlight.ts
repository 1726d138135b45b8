import type { Span } from "../source/source.js";
import { DEAF_HOOK, tokenize } from "./lexer/lexer.js";
import { isKeywordToken, isOperatorToken, opensAttributeOrExtension, Token } from "./lexer/tokens.js";

type HighlightKind =
  | "keyword"
  | "comment"
  | "string"
  | "number"
  | "constructor"
  | "module"
  | "label"
  | "variable"
  | "operator"
  | "attribute";

interface Highlight extends Span {
  kind: HighlightKind;
}

/** The coloured stretches of any text, read as OCaml: in order, and never overlapping. */
export function highlight(text: string): Highlight[] {
  const highlights: Highlight[] = [];
  const comment = (start: number, end: number): void => void highlights.push({ start, end, kind: "comment" });
  const { count, kinds, starts, ends } = tokenize(text, { ...DEAF_HOOK, comment, docstring: comment });
  for (let index = 0; index < count; index++) {
    const start = starts[index] ?? 0;
    const token = kinds[index] ?? Token.EndOfFile;
    const next = kinds[index + 1] ?? Token.EndOfFile;
    const pair = starts[index + 1] === ends[index] ? pairKind(token, next) : undefined;
    const kind = pair ?? kindOf(token, next, kinds[index - 1]);
    if (pair) index++;
    if (kind) highlights.push({ start, end: ends[index] ?? start, kind });
  }
  return highlights.sort((a, b) => a.start - b.start);
}

/** A mark and the name that touches it are coloured as one: `'a`, `` `Tag ``, `~label`, `[@name`. */
function pairKind(mark: Token, name: Token): HighlightKind | undefined {
  if (name !== Token.Lower && name !== Token.Upper) return undefined;
  if (mark === Token.Quote) return "variable";
  if (mark === Token.Backquote) return "constructor";
  if (mark === Token.Tilde || mark === Token.Question) return "label";
  return opensAttributeOrExtension(mark) ? "attribute" : undefined;
}

function kindOf(token: Token, next: Token, previous: Token | undefined): HighlightKind | undefined {
  switch (token) {
    case Token.Upper: {
      const isDeclared = previous === Token.Module || previous === Token.Open || previous === Token.Include;
      return next === Token.Dot || isDeclared ? "module" : "constructor";
    }
    case Token.Label:
    case Token.OptionalLabel:
      return "label";
    case Token.Integer:
    case Token.Float:
      return "number";
    case Token.Char:
    case Token.String:
    case Token.QuotedExtension:
    case Token.QuotedItemExtension:
      return "string";
    case Token.LetOperator:
    case Token.AndOperator:
      return "keyword";
    default:
      if (isOperatorToken(token)) return "operator";
      return isKeywordToken(token) ? "keyword" : undefined;
  }
}
