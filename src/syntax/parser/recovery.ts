// Where to go on after a syntax error. Brackets cannot be trusted in broken code, so indentation has a say too.
import { Token, tokenSet } from "../lexer/tokens.js";
import type { Parser } from "./parser.js";

/** A broken item, in token indices. */
interface Breakage {
  first: number;
  /** The parser may not resume before this token. */
  earliest: number;
  /** How far the parser got. */
  reached: number;
  /** The tokens that may start an item of the block, and the one that closes it. */
  starts: Uint8Array;
  closer: Token;
}

const BLOCK_OPENERS = tokenSet(Token.Sig, Token.Struct, Token.Object, Token.Begin);

/** After one of these, a keyword such as `type`, `module` or `let` goes on with the same item. */
const CONTINUERS = tokenSet(
  ...[Token.With, Token.And, Token.Module, Token.Class, Token.Let, Token.In, Token.OpenParen, Token.Bar, Token.Colon],
);

/** The index of the next item, or of the token that closes the block. */
export function findResumption(p: Parser, { first, earliest, reached, starts, closer }: Breakage): number {
  const margin = indentationOf(p, first) ?? Number.POSITIVE_INFINITY;
  let depth = 0;
  for (let index = first; ; index++) {
    const kind = p.kindAt(index);
    if (kind === Token.EndOfFile) return index;
    const indentation = indentationOf(p, index) ?? Number.POSITIVE_INFINITY;
    // Code that is not indented inside its blocks tells nothing by its margin.
    const isOutdented = depth === 0 || index >= reached ? indentation <= margin : indentation < margin;
    const isInline = depth === 0 && index >= reached && kind !== Token.Let;
    if (index >= earliest) {
      if (kind === Token.End && closer === Token.End && (depth === 0 || indentation < margin)) return index;
      if (kind === Token.SemiSemi && depth === 0 && closer === Token.EndOfFile) return index;
      const isAligned = isOutdented && Number.isFinite(indentation) && p.kindAt(index - 1) !== Token.In;
      if (starts[kind] === 1 && (isAligned || (isInline && CONTINUERS[p.kindAt(index - 1)] !== 1))) return index;
    }
    if (BLOCK_OPENERS[kind] === 1) depth++;
    else if (kind === Token.End && depth > 0) depth--;
  }
}

/** The column of a token that is the first on its line. */
function indentationOf(p: Parser, index: number): number | undefined {
  const { start } = p.spanAt(index);
  const floor = index === 0 ? 0 : p.spanAt(index - 1).end;
  for (let at = start; at > floor; at--) if (p.text[at - 1] === "\n") return start - at;
  return index === 0 ? start : undefined;
}
