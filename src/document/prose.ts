// Comments as one page shows them: references linked, headings given anchors, and steering tags left out.
import type { Heading, Image, Link as LinkNode, Node, RootContent } from "mdast";
import { placeIn } from "../diagnostics/finding.js";
import type { Markup, Media, Reference } from "../markup/nodes.js";
import { plainText } from "../markup/walk.js";
import type { Address } from "../model/address.js";
import { type Comment, preambleOf } from "../model/documentation.js";
import { type Container, isContainer } from "../model/entities.js";
import { signatureOf } from "../model/expansion.js";
import type { Model } from "../model/model.js";
import type { Whereabouts } from "../model/references/referents.js";
import type { Scope } from "../model/scope.js";
import type { TextPage } from "../model/text-pages.js";
import { remember } from "../source/memo.js";
import type { Source } from "../source/source.js";
import type { TextPayload } from "../syntax/tree.js";
import { Anchors } from "./anchors.js";
import { NodeBindings, phraseOf } from "./bindings.js";
import type { Ledger } from "./ledger.js";
import type { Page, Prose } from "./page.js";
import { openingOf, type Passage, passageOf } from "./passages.js";

export class ProseWriter {
  readonly contents: Page["contents"] = [];
  private readonly labelled = new Map<string, Heading>();

  constructor(
    private readonly model: Model,
    private readonly ledger: Ledger,
    private readonly page: Container | TextPage,
    readonly anchors = new Anchors(),
  ) {}

  /** Comments on a declaration. `inner` is the scope of its own content, which they may also name. */
  comments(comments: readonly Comment[], inner?: Container): Prose[] {
    const all: Prose[] = [];
    for (const { text, scope } of comments) {
      const prose = this.comment(text, scope, inner);
      if (prose.nodes.length > 0) all.push(prose);
    }
    return all;
  }

  comment(text: TextPayload, scope: Scope, inner?: Container): Prose {
    return this.markup(this.model.host.markupOf(text), scope, inner);
  }

  markup(markup: Markup, scope?: Scope, inner?: Container): Prose {
    const passage = passageOf(markup);
    return passage.toBind.length === 0 ? passage.prose : this.bind(passage, scope, inner);
  }

  /** The first paragraph of a container's page. */
  synopsis(container: Container, comments = preambleOf(container)): Prose | undefined {
    for (const { text, scope } of comments) {
      const passage = passageOf(this.model.host.markupOf(text));
      const [first] = passage.prose.nodes;
      if (first?.type === "paragraph") return this.bind(openingOf(passage), scope, container);
      if (first && first.type !== "tag") break;
    }
    return undefined;
  }

  /** Adds the headings of running text to the page's contents. */
  listHeadings({ nodes, bindings }: Prose): void {
    for (const node of nodes) {
      const anchor = node.type === "heading" ? bindings.anchor(node) : undefined;
      if (node.type === "heading" && anchor)
        this.contents.push({ depth: node.depth, anchor, title: { nodes: node.children, bindings } });
    }
  }

  private bind({ source, prose, toBind }: Passage, scope: Scope | undefined, inner: Container | undefined): Prose {
    if (toBind.length === 0) return prose;
    // `[%import]` brings comments from another file, and they still speak of that file's names.
    const isImported = scope && source !== scope.signature.origin.source();
    const home = isImported ? this.model.whereabouts(source.path, startOf(toBind))?.scopes[0] : undefined;
    const where = { page: this.page, scopes: this.scopesFor(home ?? scope, inner) };
    const bindings = new NodeBindings(toBind);
    let titled: Map<Node, Reference> | undefined;
    // A tag's reference comes right after the tag.
    let settled: Node | undefined;
    for (const node of toBind) {
      if (node.type === "heading") this.bindHeading(node, source, bindings);
      else if (node.type === "link" || node.type === "image" || node.type === "media")
        this.bindUrl(node, source, inner, bindings);
      else if (node.type === "tag" && node.reference) {
        settled = node.reference;
        const link = this.model.references.resolveRaised(node.reference, where);
        if (link) bindings.links.set(node.reference, link);
      } else if (node.type === "moduleList") {
        for (const reference of node.children) this.bindSynopsis(reference, source, where, bindings);
      } else if (node.type === "reference" && node !== settled) {
        const shown = this.bindReference(node, source, where, bindings);
        if (shown !== node) titled = (titled ?? new Map()).set(node, shown);
      }
    }
    return { nodes: titled ? replacingAll(prose.nodes, titled, bindings) : prose.nodes, bindings };
  }

  private scopesFor(written: Scope | undefined, inner: Container | undefined): Scope[] {
    const scopes = written ? [written] : [];
    for (const container of [inner, this.page]) {
      const signature = container && container.kind !== "page" ? signatureOf(container) : undefined;
      if (signature && signature !== written?.signature) scopes.push(signature.whole);
    }
    // What was written in another file may count on the modules around the page, as odoc lets it.
    if (this.page.kind !== "page" && this.page.parent) scopes.push(this.page.scope);
    return scopes;
  }

  /** Gives the node to show: a bare reference to a heading reads as that heading's title. */
  private bindReference(reference: Reference, source: Source, where: Whereabouts, bindings: NodeBindings): Reference {
    const { referent, link } = this.model.references.resolve(reference, source, where) ?? {};
    if (referent?.kind === "asset") this.ledger.usedAssets.add(referent.path);
    const title =
      referent?.kind === "section" && reference.children.length === 0 && plainText(referent.heading.children);
    const shown: Reference = title ? { ...reference, children: [{ type: "text", value: title }] } : reference;
    if (link) bindings.links.set(reference, link);
    if (link && title) bindings.links.set(shown, link);
    return shown;
  }

  private bindSynopsis(reference: Reference, source: Source, where: Whereabouts, bindings: NodeBindings): void {
    const referent = this.model.references.resolve(reference, source, where)?.referent;
    const face = referent && "scope" in referent ? (this.model.links.faceOf(referent) ?? referent) : undefined;
    const phrase = face && isContainer(face) && phraseOf(this.synopsis(face));
    if (phrase) bindings.setSynopsis(reference, phrase);
  }

  private bindHeading(heading: Heading, source: Source, bindings: NodeBindings): void {
    const label = heading.label || "section";
    bindings.setAnchor(heading, this.anchors.claim(label));
    if (!heading.labelled || !heading.span) return;
    const first = remember(this.labelled, label, () => heading);
    // A label that an include brings a second time is no fault of the file that it comes from.
    if (first === heading || (this.page.kind !== "page" && source !== signatureOf(this.page)?.origin.source())) return;
    const message = `The label \`${label}\` is used twice on one page; references lead to the first.`;
    this.ledger.findings.set(heading, { rule: "duplicate-label", message, place: placeIn(source, heading.span) });
  }

  /** A relative URL on a text page may name another page's file, or an asset. Any other is kept as written. */
  private bindUrl(
    node: LinkNode | Image | Media,
    source: Source,
    inner: Container | undefined,
    bindings: NodeBindings,
  ): void {
    const url = node.type === "media" ? node.from : node.url;
    if (typeof url !== "string") return;
    const { page } = this;
    const link = inner ? this.anchorIn(inner, url) : page.kind === "page" && this.model.pages.follow(page, url);
    if (link === "broken" && node.span) {
      const message = `\`${url}\` is not a page, a heading or an asset of this site.`;
      this.ledger.findings.set(node, { rule: "broken-link", message, place: placeIn(source, node.span) });
    }
    if (typeof link !== "object") return;
    bindings.links.set(node, link);
    if ("page" in link) this.ledger.usedAssets.add(link.page);
  }

  /** Where the `#anchor` of a synopsis leads, shown away from its page. A parent module's own anchors may be meant too. */
  private anchorIn(container: Container, url: string): Address | undefined {
    if (!container.page || container === this.page || !url.startsWith("#")) return undefined;
    const anchor = url.slice(1);
    const isMeant = this.page.kind === "page" || this.model.directory.sectionsOf(container).has(anchor);
    return isMeant ? { page: container.page, anchor: anchor || undefined } : undefined;
  }
}

function replacingAll<Kind extends RootContent>(
  nodes: readonly Kind[],
  replacements: Map<Node, Reference>,
  bindings: NodeBindings,
): Kind[] {
  return nodes.map((node) => replacing(node, replacements, bindings));
}

/** A copy of `node` with some of its descendants replaced, which is bound as the original is. */
function replacing<Kind extends RootContent>(
  node: Kind,
  replacements: Map<Node, Reference>,
  bindings: NodeBindings,
): Kind {
  const replacement = replacements.get(node);
  if (replacement) return replacement as Kind;
  if (!("children" in node)) return node;
  const children = replacingAll<RootContent>(node.children, replacements, bindings);
  if (children.every((child, index) => child === node.children[index])) return node;
  const copy = { ...node, children };
  const anchor = bindings.anchor(node);
  if (anchor) bindings.setAnchor(copy, anchor);
  return copy;
}

function startOf(nodes: RootContent[]): number {
  return nodes.find((node) => node.type === "reference")?.span.start ?? 0;
}
