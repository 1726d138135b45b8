import type { Markup } from "../markup/nodes.js";
import { lazy, remember } from "../source/memo.js";
import type { Excerpt, Source } from "../source/source.js";
import { docsOf } from "../syntax/attributes.js";
import { Mapper } from "../syntax/mapper.js";
import type { Tree } from "../syntax/parse.js";
import type { Attribute } from "../syntax/tree.js";
import { allScopes, type Scope, type Subject, scopeOf } from "./subjects.js";

/** What the rules share about an `.ml` or `.mli`. Each part is worked out when the first rule asks for it. */
export class LintedFile {
  readonly source: Source;
  private readonly markups = new Map<number, Markup>();

  constructor(
    readonly tree: Tree,
    /** The interface that stands for this implementation in the documentation. */
    readonly ownInterface: () => Tree | undefined,
    private readonly parseComment: (text: Excerpt) => Markup,
  ) {
    this.source = tree.source;
  }

  /** The file's own scope first. */
  readonly scopes = lazy((): Scope[] => allScopes(scopeOf(this.tree.items, this.tree.kind === "interface")));

  readonly subjects = lazy((): Subject[] => this.scopes().flatMap(({ subjects }) => subjects));

  /** Every comment that the compiler keeps, in runs: those between the items of one scope share a page. */
  readonly prose = lazy((): Markup[][] => {
    const between = this.scopes().map(({ texts }) => texts);
    const attached = this.tree.docstrings
      .filter(({ owners }) => owners.length > 0)
      .map(({ start, body }) => [{ text: body, source: this.source, start: start + "(**".length }]);
    const written = writtenDocsIn(this.tree).map((text) => [text]);
    return [...between, ...attached, ...written].map((run) => run.map((text) => this.markupOf(text)));
  });

  markupOf(text: Excerpt): Markup {
    return remember(this.markups, text.start, () => this.parseComment(text));
  }
}

/** The `[@@ocaml.doc "..."]` attributes, which the docstring tables know nothing of. Few files have one. */
function writtenDocsIn({ source, items }: Tree): Excerpt[] {
  const finder = new WrittenDocFinder();
  if (/@\s*(?:ocaml\.)?doc\b/.test(source.text)) finder.items(items);
  return finder.docs;
}

class WrittenDocFinder extends Mapper {
  readonly docs: Excerpt[] = [];

  override attribute(attribute: Attribute): Attribute {
    if (attribute.written) this.docs.push(...docsOf([attribute]));
    return attribute;
  }
}
