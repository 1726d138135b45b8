// The page of a module, a module type, a functor's parameter or a class.
import type { Heading } from "mdast";
import { placeIn } from "../diagnostics/finding.js";
import type { Territory } from "../model/atlas.js";
import { type Comment, commentsIn, displayOf, mayHaveHeading, preambleOf, topComment } from "../model/documentation.js";
import { type Container, isClass } from "../model/entities.js";
import { bodyOf, signatureOf } from "../model/expansion.js";
import { aliasOf } from "../model/lookup.js";
import type { Model } from "../model/model.js";
import type { Entry, Inclusion, Signature } from "../model/signature.js";
import { GENERATED } from "../syntax/attributes.js";
import type { ModuleType, TextPayload } from "../syntax/tree.js";
import { Anchors } from "./anchors.js";
import { alertsIn } from "./annotations.js";
import { NodeBindings, phraseOf } from "./bindings.js";
import { attributesOf, DeclarationWriter, placeOf } from "./declarations.js";
import type { Ledger } from "./ledger.js";
import type { Block, Outline, Page, Prose } from "./page.js";
import type { Printer } from "./print/printer.js";
import { ProseWriter } from "./prose.js";

export class ModulePageWriter {
  private readonly container: Container;
  private readonly prose: ProseWriter;
  private readonly declarations: DeclarationWriter;
  /** First comments that have been shown, since one may open both the page and an include. */
  private readonly tops = new Set<TextPayload>();

  constructor(
    private readonly model: Model,
    ledger: Ledger,
    private readonly printer: Printer,
    territory: Territory,
  ) {
    this.container = territory.container;
    this.prose = new ProseWriter(model, ledger, this.container, new Anchors(territory.anchors));
    this.declarations = new DeclarationWriter(model.links, this.container, printer, this.prose, ledger.originals);
  }

  page(outline: Outline): Page {
    const { container, prose } = this;
    const signature = signatureOf(container);
    const preamble = preambleOf(container);
    for (const { text } of preamble) this.tops.add(text);
    const { intro, rest } = splitAtHeading(prose.comments(preamble, container));
    const blocks = [...this.parameters(), ...rest.map((each) => this.running(each))];
    if (signature) this.addEntries(signature, blocks);
    const source =
      signature && !signature.copied && this.model.links.isDocumented(container) && signature.origin.source();
    const isFile = source && source !== container.scope.signature.origin.source();
    return {
      outline,
      signature: container.parent ? this.declarations.signatureOf(container) : undefined,
      intro,
      heading: undefined,
      synopsis: phraseOf(prose.synopsis(container, preamble)),
      alerts: alertsIn(attributesOf(container)),
      blocks,
      contents: prose.contents,
      place:
        source && (isFile || !container.parent)
          ? placeIn(source, GENERATED)
          : placeOf(this.model.links, container.node, container.scope),
    };
  }

  private parameters(): Block[] {
    const parameters = isClass(this.container)
      ? []
      : bodyOf(this.container).parameters.filter(({ address }) => address);
    if (parameters.length === 0) return [];
    return [
      this.heading("Parameters"),
      ...parameters.map((each) => this.declarations.entity(each, false)),
      this.heading("Signature"),
    ];
  }

  private addEntries(signature: Signature, blocks: Block[]): Block[] {
    let isInGroup = false;
    for (const entry of signature.entries) {
      if (entry.kind !== "declaration") {
        this.addOther(entry, blocks);
        continue;
      }
      // A group whose first member is hidden or substituted starts with its next one.
      isInGroup &&= entry.continues;
      const { entity } = entry;
      if (!entity.address && !("field" in entity && entity.status === "shown")) continue;
      // A copy that is only an alias takes no part in the recursion.
      const isAlias = entity.kind !== "value" && aliasOf(entity) !== undefined && !("page" in entity && entity.page);
      blocks.push(this.declarations.entity(entity, isInGroup && !isAlias));
      isInGroup ||= !isAlias;
    }
    return blocks;
  }

  private addOther(entry: Exclude<Entry, { kind: "declaration" }>, blocks: Block[]): void {
    const { declarations } = this;
    switch (entry.kind) {
      case "text":
        this.addText(entry, blocks);
        break;
      case "extension":
        if (entry.constructors.some(({ address }) => address)) blocks.push(declarations.extension(entry));
        break;
      case "item":
        blocks.push(declarations.extensionNode(entry.item, entry.scope));
        break;
      case "field":
        blocks.push(declarations.field(entry.field, entry.scope));
        break;
      case "include":
        this.addInclude(entry, blocks);
        break;
      case "inherit":
        blocks.push(this.inheritance(entry));
        break;
    }
  }

  /** It is folded, unless a link may lead into it. */
  private inheritance({ field, scope, content }: Extract<Entry, { kind: "inherit" }>): Block {
    const { signature, docs } = this.declarations.field(field, scope);
    const display = content?.exports().some(({ address }) => address) ? "open" : "closed";
    return { kind: "include", signature, docs, display, blocks: content ? this.addEntries(content, []) : [] };
  }

  private addText(comment: Comment, blocks: Block[]): void {
    for (const each of this.prose.comments([comment])) blocks.push(this.running(each));
  }

  private addInclude(inclusion: Inclusion, blocks: Block[]): void {
    const { item, type, scope, content } = inclusion;
    const display = content ? displayOf(inclusion) : "open";
    const comments = commentsIn(item.attributes, scope);
    if (content && display === "inline") {
      const top = topComment(content);
      for (const comment of comments) this.addText(comment, blocks);
      if (top && !this.tops.has(top.text)) this.addText(top, blocks);
      if (top) this.tops.add(top.text);
      this.addEntries(content, blocks);
      return;
    }
    const signature = this.printer.item(this.declarations.presenter.include(item, type, scope)).head;
    const docs = this.prose.comments(comments);
    const shown = content && withoutEcho(type, content);
    const top = shown && topComment(shown);
    // Its first comment introduces the module type's own page, up to a heading, which belongs with the items.
    const { rest } = splitAtHeading(top && mayHaveHeading(top) ? this.prose.comments([top]) : []);
    const inner = rest.map((each) => this.running(each));
    if (shown) this.addEntries(shown, inner);
    blocks.push({ kind: "include", signature, docs, display, blocks: inner });
  }

  private running(prose: Prose): Block {
    this.prose.listHeadings(prose);
    return { kind: "prose", prose };
  }

  private heading(title: string): Block {
    const heading: Heading = { type: "heading", depth: 2, children: [{ type: "text", value: title }] };
    const bindings = new NodeBindings();
    bindings.setAnchor(heading, this.prose.anchors.claim(title.toLowerCase()));
    return this.running({ nodes: [heading], bindings });
  }
}

/** `include module type of struct include M end` says `include M` already, so that gets no second fold. */
function withoutEcho(type: ModuleType, content: Signature): Signature {
  const [only, ...others] = content.entries;
  const isEcho = type.kind === "type-of" && type.module.kind === "structure" && others.length === 0;
  return (isEcho && only?.kind === "include" && only.content) || content;
}

/** What stands before the first heading introduces the page. */
export function splitAtHeading(all: Prose[]): { intro: Prose[]; rest: Prose[] } {
  const index = all.findIndex(({ nodes }) => nodes.some(({ type }) => type === "heading"));
  const prose = all[index];
  if (!prose) return { intro: all, rest: [] };
  const at = prose.nodes.findIndex(({ type }) => type === "heading");
  return {
    intro: [...all.slice(0, index), ...(at > 0 ? [{ ...prose, nodes: prose.nodes.slice(0, at) }] : [])],
    rest: [{ ...prose, nodes: prose.nodes.slice(at) }, ...all.slice(index + 1)],
  };
}
