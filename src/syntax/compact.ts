// A build keeps every tree to its end, and the collector's time goes with what is kept. A compact tree is a third
// smaller: equal leaves are one object, so it must never be changed in place, and it forgets how comments attached.
import type { Finding } from "../diagnostics/finding.js";
import type { Source, Span } from "../source/source.js";
import { type Docstring, warningOf } from "./docstrings.js";
import { type FileKind, parse, type Tree } from "./parse.js";
import { parseFile } from "./parser/items.js";
import { Parser } from "./parser/parser.js";
import type { Item } from "./tree.js";

/** Equal to what `parse` gives. */
export function parseCompactly(source: Source, kind: FileKind): Tree {
  const parser = new Parser(source, { sharesLeaves: true });
  const items = parseFile(parser, kind);
  const { docstrings, errors } = parser;
  if (!docstrings.all.some(warningOf)) return new CompactTree(source, kind, items, errors, boundsOf(docstrings.all));
  return { source, kind, items, docstrings: docstrings.all, declarations: docstrings.askers, errors };
}

/** Those with warning 50, which a compact tree is known not to have. */
export function faultyDocstringsOf(tree: Tree): Docstring[] {
  return tree instanceof CompactTree ? [] : tree.docstrings.filter(warningOf);
}

/** Where each docstring starts and ends, in turn. */
export function docstringBoundsOf(tree: Tree): readonly number[] {
  return tree instanceof CompactTree ? tree.bounds : boundsOf(tree.docstrings);
}

function boundsOf(spans: readonly Span[]): number[] {
  const bounds: number[] = [];
  for (const { start, end } of spans) bounds.push(start, end);
  return bounds;
}

/** It parses its file again for a caller that does ask how comments attached. */
class CompactTree implements Tree {
  private whole: Tree | undefined = undefined;

  constructor(
    readonly source: Source,
    readonly kind: FileKind,
    readonly items: Item[],
    readonly errors: Finding[],
    readonly bounds: readonly number[],
  ) {}

  get docstrings(): Tree["docstrings"] {
    return this.parsedAgain().docstrings;
  }

  get declarations(): Tree["declarations"] {
    return this.parsedAgain().declarations;
  }

  private parsedAgain(): Tree {
    this.whole ??= parse(this.source, this.kind);
    return this.whole;
  }
}
