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

/** After one of these, a keyword such as `type`, `module` or `exception` goes on with the same item. */
const CONTINUERS = tokenSet(Token.With, Token.And, Token.Module, Token.Class, Token.Let, Token.OpenParen, Token.Bar);

const MID_LINE = Number.POSITIVE_INFINITY;

/** The index of the next item, or of the token that closes the block. */
export function findResumption(p: Parser, { first, earliest, reached, starts, closer }: Breakage): number {
  p.blocksBalance ??= blocksBalance(p);
  const margin = indentationOf(p, first);
  let depth = 0;
  for (let index = first; p.kindAt(index) !== Token.EndOfFile; index++) {
    const kind = p.kindAt(index);
    if (index >= earliest && (depth === 0 || !p.blocksBalance)) {
      const indentation = indentationOf(p, index);
      const isLevel = depth === 0 && index >= reached;
      const isOutdented = indentation !== MID_LINE && indentation < margin;
      const isAligned = indentation !== MID_LINE && indentation <= margin && p.kindAt(index - 1) !== Token.In;
      if (kind === closer && (depth === 0 || isOutdented)) return index;
      if (kind === Token.SemiSemi && isLevel && closer === Token.EndOfFile) return index;
      if (starts[kind] === 1 && (isAligned || (isLevel && !mayContinue(p, index)))) return index;
    }
    depth = Math.max(0, depth + blockStep(kind));
  }
  return p.tokens.count - 1;
}

/** Whether the keyword at `index`, which can start an item, might here be part of one. */
function mayContinue(p: Parser, index: number): boolean {
  const kind = p.kindAt(index);
  const previous = p.kindAt(index - 1);
  const isAnnotation = previous === Token.Colon && (kind === Token.Type || kind === Token.Module);
  return kind === Token.Let || isAnnotation || CONTINUERS[previous] === 1;
}

function blockStep(kind: Token): number {
  return kind === Token.End ? -1 : (BLOCK_OPENERS[kind] ?? 0);
}

function blocksBalance({ tokens }: Parser): boolean {
  return tokens.kinds.reduce((depth, kind) => depth + blockStep(kind), 0) === 0;
}

/** The column of a token that is the first on its line, or else `MID_LINE`. */
function indentationOf(p: Parser, index: number): number {
  const { start } = p.spanAt(index);
  const floor = index === 0 ? 0 : p.spanAt(index - 1).end;
  for (let at = start; at > floor; at--) if (p.text[at - 1] === "\n") return start - at;
  return index === 0 ? start : MID_LINE;
}
