// A block is a run of items with text between them: a file, a `sig`, a `struct`, an `object` or a payload.
// It is also where the parser recovers from a syntax error, by dropping the broken item.
import { NO_ATTRIBUTES } from "../attributes.js";
import { Token } from "../lexer/tokens.js";
import type { Attribute, Node } from "../tree.js";
import { type Parser, SyntaxFault } from "./parser.js";
import { findResumption } from "./recovery.js";

export interface Grammar<Entry> {
  /** The tokens that may start an item, as a `tokenSet`. */
  starts: Uint8Array;
  /** Whether `;;` may stand between items. */
  hasPhrases: boolean;
  parseItem(p: Parser, startsPhrase: boolean): Entry;
}

type TextItem = Node & { kind: "attribute"; attribute: Attribute };

/** The items up to `closer`, which is left unread. */
export function parseBlock<Entry>(p: Parser, grammar: Grammar<Entry>, closer: Token): (Entry | TextItem)[] {
  const { start, docstrings } = p;
  const outer = p.descend();
  const items: (Entry | TextItem)[] = [];
  let startsPhrase = true;
  while (!p.at(closer) && !p.at(Token.EndOfFile)) {
    addText(items, docstrings.text(p.start));
    if (grammar.hasPhrases && p.eat(Token.SemiSemi)) {
      startsPhrase = true;
      continue;
    }
    const { index, depth } = p;
    try {
      items.push(grammar.parseItem(p, startsPhrase));
    } catch (fault) {
      if (!(fault instanceof SyntaxFault) || closer === Token.CloseBracket) throw fault;
      p.depth = depth;
      recover(p, fault, index, grammar.starts, closer);
    }
    startsPhrase = false;
  }
  p.depth = outer;
  if (items.length === 0) return addText(items, docstrings.loneText(p.lastEnd));
  addText(items, docstrings.trailingText(p.lastEnd));
  const leading = docstrings.leadingText(start);
  return leading.length === 0 ? items : addText<Entry>([], leading).concat(items);
}

/** The items of the block that the token at index `opening` began, and its `end`. They are kept if that is missing. */
export function parseBlockToEnd<Entry>(p: Parser, grammar: Grammar<Entry>, opening: number): (Entry | TextItem)[] {
  const items = parseBlock(p, grammar, Token.End);
  if (!p.eat(Token.End)) {
    p.report(p.unclosed(Token.End, opening));
    p.docstrings.excuse({ start: p.lastEnd, end: p.start });
  }
  return items;
}

function addText<Entry>(items: (Entry | TextItem)[], text: readonly Attribute[]): (Entry | TextItem)[] {
  if (text === NO_ATTRIBUTES) return items;
  for (const attribute of text) {
    items.push({ kind: "attribute", attribute, start: attribute.start, end: attribute.end, attributes: NO_ATTRIBUTES });
  }
  return items;
}

/** Reports the fault of the item that began at index `first`, and moves to where the next item seems to start. */
function recover(p: Parser, fault: SyntaxFault, first: number, starts: Uint8Array, closer: Token): void {
  // A fault may show only several items late, so those are read again; but only once, to stay in linear time.
  const reached = Math.max(p.index, first + 1);
  const earliest = first >= p.furthestFault ? first + 1 : reached;
  p.report(fault);
  p.moveTo(first);
  const start = p.lastEnd;
  p.moveTo(findResumption(p, { first, earliest, reached, starts, closer }));
  p.docstrings.excuse({ start, end: p.spanAt(Math.max(p.index, reached)).start });
}
