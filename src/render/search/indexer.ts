import type { RootContent } from "mdast";
import { flatText } from "../../document/fit.js";
import type { Alert, Block, Declaration, Member, Page, Phrase, Prose } from "../../document/page.js";
import { plainText } from "../../markup/walk.js";
import { declarationsIn, isApiPage, membersOf } from "../outlines.js";
import { type Entry, rowOf, type SearchData } from "./data.js";
import { encodeShape, nameOfMainType } from "./shapes.js";

type Place = Pick<Entry, "parent" | "page" | "standing">;
type Words = Pick<Entry, "synopsis" | "rest">;

const NO_WORDS: Words = { synopsis: "", rest: "" };

/** Collects what search needs from each page. All the matching is left to the browser, so a build stays quick. */
export class SearchIndexer {
  private readonly indices = new Map<string, number>();
  private readonly cells: number[] = [];
  /** The standing of the declarations that have a page of their own, by that page. */
  private readonly standings = new Map<string, Entry["standing"]>();
  /** A comment is shared by all the copies of its declaration. */
  private readonly texts = new WeakMap<object, string>();
  /** What `t` is called on the page at hand. */
  private mainType = "t";

  add(page: Page): void {
    const { outline } = page;
    if (outline.kind === "root") return;
    const standing = this.standings.get(outline.path) ?? standingOf(page.alerts, false, "original");
    const isApi = isApiPage(outline);
    const dot = isApi ? outline.title.lastIndexOf(".") : -1;
    this.push({
      kind: outline.kind,
      name: outline.title.slice(dot + 1),
      parent: outline.title.slice(0, Math.max(dot, 0)),
      page: outline.path,
      anchor: "",
      signature: page.signature ? flatText(page.signature) : "",
      ...this.wordsOf(page.synopsis, page.intro),
      shape: "",
      standing,
    });
    const place = { parent: outline.title, page: outline.path, standing };
    this.mainType = nameOfMainType(outline.title.split("."));
    const ownPages = new Set(outline.children.map(({ path }) => path));
    for (const declaration of declarationsIn(page.blocks)) this.addDeclaration(declaration, place, ownPages);
    if (standing !== "copy") this.addSections(page.blocks, place);
  }

  data(): SearchData {
    return { strings: [...this.indices.keys()], cells: this.cells };
  }

  private addDeclaration(
    declaration: Declaration,
    { parent, page, standing: inherited }: Place,
    ownPages: Set<string>,
  ): void {
    const { kind, name, anchor, expansion, type } = declaration;
    const standing = standingOf(declaration.alerts, declaration.copied, inherited);
    if (expansion && "page" in expansion && ownPages.has(expansion.page)) {
      this.standings.set(expansion.page, standing);
      return;
    }
    if (anchor === undefined || kind === "other") return;
    const { synopsis, rest } = this.wordsOf(declaration.synopsis, declaration.docs);
    const shape = type ? encodeShape(type, this.mainType) : "";
    this.push({ kind, name, parent, page, anchor, signature: summaryOf(declaration), synopsis, rest, shape, standing });
    for (const member of membersOf(declaration)) this.addMember(member, { parent, page, standing });
  }

  private addMember(member: Member, place: Place): void {
    const { kind, name, anchor, docs } = member;
    if (anchor === undefined) return;
    const signature = summaryOf(member).replace(/^\| |[;,]$/g, "");
    const standing = standingOf(member.alerts, false, place.standing);
    this.push({ kind, name, anchor, signature, ...this.wordsOf(undefined, docs), shape: "", ...place, standing });
  }

  /** Each heading, with the text between it and the next. */
  private addSections(blocks: Block[], place: Place): void {
    const sections: { name: string; anchor: string; nodes: RootContent[] }[] = [];
    for (const block of blocks) {
      if (block.kind !== "prose") continue;
      for (const node of block.prose.nodes) {
        const anchor = node.type === "heading" ? block.prose.bindings.anchor(node) : undefined;
        if (anchor !== undefined) sections.push({ name: plainText([node]), anchor, nodes: [] });
        else if (sections.length > 0) sections.at(-1)?.nodes.push(node);
        else sections.push({ name: place.parent, anchor: "", nodes: [node] });
      }
    }
    for (const { name, anchor, nodes } of sections) {
      const words = split(plainText(nodes.slice(0, 1)), plainText(nodes));
      this.push({ kind: "section", name, anchor, signature: "", ...words, shape: "", ...place });
    }
  }

  private wordsOf(synopsis: Phrase | undefined, docs: Prose[]): Words {
    if (docs.length === 0 && !synopsis) return NO_WORDS;
    const text = docs.map(({ nodes }) => this.textOf(nodes)).join(" ");
    return split(synopsis ? this.textOf(synopsis.nodes) : plainText(docs[0]?.nodes.slice(0, 1) ?? []), text);
  }

  private textOf(nodes: readonly RootContent[]): string {
    const text = this.texts.get(nodes) ?? plainText(nodes);
    this.texts.set(nodes, text);
    return text;
  }

  private push(entry: Entry): void {
    for (const text of rowOf(entry)) {
      let index = this.indices.get(text);
      if (index === undefined) {
        index = this.indices.size;
        this.indices.set(text, index);
      }
      this.cells.push(index);
    }
  }
}

function split(synopsis: string, text: string): Words {
  return { synopsis, rest: text.startsWith(synopsis) ? text.slice(synopsis.length) : text };
}

function standingOf(alerts: Alert[], copied: boolean, inherited: Entry["standing"]): Entry["standing"] {
  if (copied || inherited === "copy") return "copy";
  return alerts.some(({ name }) => name === "deprecated") ? "deprecated" : inherited;
}

/** One line, with the members left out. */
function summaryOf({ signature, members, closing }: Declaration | Member): string {
  const head = flatText(signature);
  return members.length === 0 ? head : `${head} ... ${closing ? flatText(closing) : ""}`.trimEnd();
}
