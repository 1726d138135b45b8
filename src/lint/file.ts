import type { Markup } from "../markup/nodes.js";
import type { Excerpt, Source } from "../source/source.js";
import type { Tree } from "../syntax/parse.js";
import { allScopes, type Scope, scopeOf } from "./subjects.js";

/** What the rules share about an `.ml` or `.mli`. Each part is worked out when the first rule asks for it. */
export class LintedFile {
  readonly source: Source;
  private foundScopes: Scope[] | undefined;
  private foundProse: Markup[][] | undefined;
  private readonly markups = new Map<number, Markup>();

  constructor(
    readonly tree: Tree,
    /** The interface that stands for this implementation in the documentation. */
    readonly ownInterface: LintedFile | undefined,
    private readonly parseComment: (text: Excerpt) => Markup,
  ) {
    this.source = tree.source;
  }

  /** The file's own scope first. */
  get scopes(): Scope[] {
    this.foundScopes ??= allScopes(scopeOf(this.tree.items, this.tree.kind === "interface"));
    return this.foundScopes;
  }

  /** Every comment that the compiler keeps, in runs: those between the items of one scope share a page. */
  get prose(): Markup[][] {
    if (this.foundProse) return this.foundProse;
    const runs = this.scopes.map(({ texts }) => texts.map((text) => this.markupOf(text)));
    for (const { start, body, owners } of this.tree.docstrings) {
      if (owners.length > 0)
        runs.push([this.markupOf({ text: body, source: this.source, start: start + "(**".length })]);
    }
    this.foundProse = runs;
    return runs;
  }

  markupOf(text: Excerpt): Markup {
    const markup = this.markups.get(text.start) ?? this.parseComment(text);
    this.markups.set(text.start, markup);
    return markup;
  }
}
