import type { Finding } from "../diagnostics/finding.js";
import { Source } from "../source/source.js";
import type { Asker, Docstring } from "./docstrings.js";
import { Token } from "./lexer/tokens.js";
import { type FileKind, parseFile } from "./parser/items.js";
import { Parser, SyntaxFault } from "./parser/parser.js";
import { parsePolyType } from "./parser/types.js";
import type { Item, Type } from "./tree.js";

export type { FileKind };

export interface Tree {
  source: Source;
  kind: FileKind;
  /** An item with a syntax error is left out. */
  items: Item[];
  /** In source order, each with what became of it. */
  docstrings: Docstring[];
  /** The nodes that could have a doc comment, inner ones before the node around them. */
  declarations: Asker[];
  errors: Finding[];
}

/** Never throws: what does not parse is in `errors`. */
export function parse(source: Source, kind: FileKind): Tree {
  const parser = new Parser(source);
  const items = parseFile(parser, kind);
  const { docstrings, errors } = parser;
  return { source, kind, items, docstrings: docstrings.all, declarations: docstrings.askers, errors };
}

/** The type that `text` is, if it is one and nothing more. */
export function parseType(text: string): Type | undefined {
  const parser = new Parser(new Source("", text));
  try {
    const type = parsePolyType(parser);
    return parser.at(Token.EndOfFile) && parser.errors.length === 0 ? type : undefined;
  } catch (fault) {
    if (fault instanceof SyntaxFault) return undefined;
    throw fault;
  }
}
