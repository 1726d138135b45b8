// Binds comments as a build does, page by page, but makes no signatures. Those are most of a page's cost, and
// their names would lead the model into every library that the project uses.
import type { Finding } from "../../diagnostics/finding.js";
import { Ledger } from "../../document/ledger.js";
import { ProseWriter } from "../../document/prose.js";
import { nodesWithin } from "../../lint/nodes.js";
import type { Territory } from "../../model/atlas.js";
import { type Comment, commentsIn, preambleOf, topComment } from "../../model/documentation.js";
import { isContainer } from "../../model/entities.js";
import { signatureOf } from "../../model/expansion.js";
import type { Model } from "../../model/model.js";
import type { Scope } from "../../model/scope.js";
import type { Entry, Signature } from "../../model/signature.js";
import { isApiPage } from "../../render/outlines.js";
import { remember } from "../../source/memo.js";
import type { Source } from "../../source/source.js";
import { docsOf } from "../../syntax/attributes.js";
import type { Node, TextPayload } from "../../syntax/tree.js";
import type { Documentation } from "../documentation.js";

const REFERENCE_OR_LABEL = /\{(?:[a-z]*!|\d+:)/;

/** All that is wrong with the pages and with the files for which `isChecked` holds, and some of the rest. */
export function siteFindings(
  documentation: Documentation,
  isChecked: (source: Source) => boolean,
  hasPlugins: boolean,
): Finding[] {
  const { model, site } = documentation;
  const binder = new CommentBinder(model, isChecked, hasPlugins);
  const territories = [...model.roots.values()].flat();
  for (const territory of territories) {
    binder.bindPage(territory);
    for (const child of territory.children) territories.push(child);
  }
  if (model.pages.pages.length > 0) {
    for (const outline of site.outlines) if (!isApiPage(outline)) site.page(outline);
  }
  return [...documentation.findings(), ...binder.ledger.findings.values()];
}

class CommentBinder {
  readonly ledger = new Ledger();
  /** A declaration may be shown on many pages. */
  private readonly docs = new Map<Node, TextPayload[]>();

  constructor(
    private readonly model: Model,
    private readonly isChecked: (source: Source) => boolean,
    private readonly hasPlugins: boolean,
  ) {}

  bindPage({ container }: Territory): void {
    const prose = new ProseWriter(this.model, this.ledger, container);
    const checked = (comments: Comment[]): Comment[] =>
      comments.filter(({ text }) => this.isChecked(text.source) && this.mayBeAtFault(text));
    prose.comments(checked(preambleOf(container)), container);
    prose.comments(checked(this.commentsAmong(signatureOf(container))));
  }

  /** The exception of a `@raise` is linked too, but never reported. A plugin may make anything of any comment. */
  private mayBeAtFault({ text }: TextPayload): boolean {
    return this.hasPlugins || REFERENCE_OR_LABEL.test(text);
  }

  private commentsAmong(signature: Signature | undefined): Comment[] {
    return signature?.entries.flatMap((entry) => this.commentsOf(entry)) ?? [];
  }

  private commentsOf(entry: Entry): Comment[] {
    switch (entry.kind) {
      case "text":
        return [entry];
      case "declaration": {
        const { entity } = entry;
        if (!entity.address || (isContainer(entity) && entity.page)) return [];
        // Nothing is shown of the code in a definition, or of a module that has no page.
        const isOpaque =
          isContainer(entity) ||
          "pattern" in entity.node ||
          ("field" in entity && "body" in entity.field && entity.field.body);
        return isOpaque ? commentsIn(entity.node.attributes, entity.scope) : this.within(entity.node, entity.scope);
      }
      case "extension":
        return entry.constructors.some(({ address }) => address) ? this.within(entry.item, entry.scope) : [];
      case "include": {
        const top = entry.content && topComment(entry.content);
        return [
          ...commentsIn(entry.item.attributes, entry.scope),
          ...(top ? [top] : []),
          ...this.commentsAmong(entry.content),
        ];
      }
      default:
        return commentsIn((entry.kind === "item" ? entry.item : entry.field).attributes, entry.scope);
    }
  }

  /** With the comments on constructors, fields and arguments. */
  private within(node: Node, scope: Scope): Comment[] {
    const source = scope.signature.origin.source();
    if (!source || !this.isChecked(source)) return [];
    const texts = remember(this.docs, node, () =>
      [...nodesWithin(node)].flatMap(({ attributes }) => docsOf(attributes)),
    );
    return texts.map((text) => ({ text, scope }));
  }
}
