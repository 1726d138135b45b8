import type { RootContent } from "mdast";
import { flatText } from "../../document/layout.js";
import type { Alert, Block, Declaration, Member, Outline, Page, Phrase, Prose } from "../../document/page.js";
import { plainText } from "../../markup/walk.js";
import { lazy } from "../../source/memo.js";
import { declarationsIn, isApiPage, membersOf } from "../outlines.js";
import { CONTENT_CELLS, type Content, cellsOf, type Entry, type SearchData } from "./data.js";
import { encodeShape, OWN_TYPE } from "./shapes.js";

/** The page at hand: the indices of its title and its path. */
interface Place {
  parent: number;
  page: number;
  standing: Entry["standing"];
}

type Words = Pick<Entry, "synopsis" | "rest">;

const NO_WORDS: Words = { synopsis: "", rest: "" };

/** Collects what search needs from each page. All the matching is left to the browser, so a build stays quick. */
export class SearchIndexer {
  private readonly indices = new Map<string, number>();
  private readonly cells: number[] = [];
  /** The standing of the declarations that have a page of their own, by that page. */
  private readonly standings = new Map<string, Entry["standing"]>();
  /** A comment is shared by all the copies of its declaration. */
  private readonly words = new WeakMap<object, Words>();
  /** Where the first of each set of twins has its row. */
  private readonly rowsOfTwins: number[] = [];
  /** Where each page's cells lie. */
  private readonly ranges = new Map<string, [start: number, end: number]>();
  private readonly strings = lazy(() => [...this.indices.keys()]);

  add(page: Page): void {
    const start = this.cells.length;
    this.addPage(page);
    this.ranges.set(page.outline.path, [start, this.cells.length]);
  }

  /** In place of `add`, for a module's page that is as `earlier` saw it. Strings are numbered in the same order. */
  repeat({ title, path, children }: Outline, earlier: SearchIndexer): void {
    const start = this.cells.length;
    const strings = earlier.strings();
    this.indexOf(title);
    this.indexOf(path);
    for (const cell of earlier.cells.slice(...(earlier.ranges.get(path) ?? [0, 0]))) {
      this.cells.push(this.indexOf(strings[cell] ?? ""));
    }
    this.ranges.set(path, [start, this.cells.length]);
    for (const child of children) {
      const standing = earlier.standings.get(child.path);
      if (standing) this.standings.set(child.path, standing);
    }
  }

  data(): SearchData {
    return { strings: this.strings(), cells: this.cells };
  }

  private addPage(page: Page): void {
    const { outline } = page;
    if (outline.kind === "root") return;
    const { kind, title } = outline;
    const standing = this.standings.get(outline.path) ?? standingOf(page.alerts, false, "original");
    const place = { parent: this.indexOf(title), page: this.indexOf(outline.path), standing };
    const dot = isApiPage(outline) ? title.lastIndexOf(".") : -1;
    const signature = page.signature ? flatText(page.signature) : "";
    const { synopsis, rest } = this.wordsOf(page.synopsis, page.intro);
    this.addContent({ kind, name: title.slice(dot + 1), anchor: "", signature, synopsis, rest, shape: "" });
    this.cells.push(this.indexOf(title.slice(0, Math.max(dot, 0))), place.page, this.indexOf(standing));
    const ownPages = new Set(outline.children.map(({ path }) => path));
    for (const declaration of declarationsIn(page.blocks)) this.addDeclaration(declaration, place, ownPages);
    if (standing !== "copy") this.addSections(page.blocks, title, place);
  }

  private addDeclaration(declaration: Declaration, place: Place, ownPages: Set<string>): void {
    const { kind, anchor, expansion, twin, copied } = declaration;
    const standing = standingOf(declaration.alerts, copied, place.standing);
    if (expansion && "page" in expansion && ownPages.has(expansion.page)) {
      this.standings.set(expansion.page, standing);
      return;
    }
    if (anchor === undefined || kind === "other") return;
    const row = twin === undefined ? undefined : this.rowsOfTwins[twin];
    if (row === undefined) {
      if (twin !== undefined) this.rowsOfTwins[twin] = this.cells.length;
      const { name, type } = declaration;
      const { synopsis, rest } = this.wordsOf(declaration.synopsis, declaration.docs);
      const shape = type ? encodeShape(type, OWN_TYPE) : "";
      this.addContent({ kind, name, anchor, signature: summaryOf(declaration), synopsis, rest, shape });
    } else for (let at = row; at < row + CONTENT_CELLS; at++) this.cells.push(this.cells[at] ?? 0);
    this.endRow(place, standing);
    for (const member of membersOf(declaration)) this.addMember(member, place, standing);
  }

  private addMember(member: Member, place: Place, inherited: Entry["standing"]): void {
    const { kind, name, anchor, docs, alerts } = member;
    if (anchor === undefined) return;
    const signature = summaryOf(member).replace(/^\| |[;,]$/g, "");
    const { synopsis, rest } = this.wordsOf(undefined, docs);
    this.addContent({ kind, name, anchor, signature, synopsis, rest, shape: "" });
    this.endRow(place, standingOf(alerts, false, inherited));
  }

  /** Each heading, with the text between it and the next. */
  private addSections(blocks: Block[], title: string, place: Place): void {
    const sections: { name: string; anchor: string; nodes: RootContent[] }[] = [];
    for (const block of blocks) {
      if (block.kind !== "prose") continue;
      for (const node of block.prose.nodes) {
        const anchor = node.type === "heading" ? block.prose.bindings.anchor(node) : undefined;
        if (anchor !== undefined) sections.push({ name: plainText([node]), anchor, nodes: [] });
        else if (sections.length > 0) sections.at(-1)?.nodes.push(node);
        else sections.push({ name: title, anchor: "", nodes: [node] });
      }
    }
    for (const { name, anchor, nodes } of sections) {
      const { synopsis, rest } = split(plainText(nodes.slice(0, 1)), plainText(nodes));
      this.addContent({ kind: "section", name, anchor, signature: "", synopsis, rest, shape: "" });
      this.endRow(place, place.standing);
    }
  }

  private wordsOf(synopsis: Phrase | undefined, docs: Prose[]): Words {
    const nodes = docs[0]?.nodes ?? [];
    const [first] = nodes;
    const isUsual = docs.length === 1 && first?.type === "paragraph" && first.children === synopsis?.nodes;
    if (!isUsual) return docs.length === 0 && !synopsis ? NO_WORDS : wordsIn(synopsis, docs);
    let words = this.words.get(nodes);
    if (!words) {
      words = nodes.length === 1 ? { synopsis: plainText(first.children), rest: "" } : wordsIn(synopsis, docs);
      this.words.set(nodes, words);
    }
    return words;
  }

  private addContent(content: Content): void {
    for (const text of cellsOf(content)) this.cells.push(this.indexOf(text));
  }

  private endRow({ parent, page }: Place, standing: Entry["standing"]): void {
    this.cells.push(parent, page, this.indexOf(standing));
  }

  private indexOf(text: string): number {
    let index = this.indices.get(text);
    if (index === undefined) {
      index = this.indices.size;
      this.indices.set(text, index);
    }
    return index;
  }
}

function wordsIn(synopsis: Phrase | undefined, docs: Prose[]): Words {
  const text = docs.map(({ nodes }) => plainText(nodes)).join(" ");
  return split(plainText(synopsis?.nodes ?? docs[0]?.nodes.slice(0, 1) ?? []), text);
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
