import type { RootContent } from "mdast";
import { flatText } from "../../document/layout.js";
import type { Alert, Block, Declaration, Member, Outline, Page, Phrase, Prose } from "../../document/page.js";
import { plainText } from "../../markup/walk.js";
import { lazy } from "../../source/memo.js";
import { declarationsIn, isApiPage, membersOf } from "../outlines.js";
import { type Content, type Entry, textsOf } from "./data.js";
import { encodeShape, OWN_TYPE } from "./shapes.js";

/** The page at hand. */
interface Place {
  /** Those of its title and its path. */
  cells: string;
  standing: Entry["standing"];
}

type Words = Pick<Entry, "synopsis" | "rest">;

const NO_WORDS: Words = { synopsis: "", rest: "" };

/** Collects what search needs from each page. All the matching is left to the browser, so a build stays quick. */
export class SearchIndexer {
  /** Each string's cell: a comma, and its index. */
  private readonly cells = new Map<string, string>();
  /** Cells are kept as the JSON that they will be, so a twin's row is one piece of text that is used again. */
  private readonly cellsByPage = new Map<string, string>();
  private rows: string[] = [];
  /** The standing of the declarations that have a page of their own, by that page. */
  private readonly standings = new Map<string, Entry["standing"]>();
  /** A comment is shared by all the copies of its declaration. */
  private readonly words = new WeakMap<object, Words>();
  /** The cells that each set of twins shares. */
  private readonly contentsOfTwins: string[] = [];
  private readonly strings = lazy(() => [...this.cells.keys()]);

  add(page: Page): void {
    this.rows = [];
    this.addPage(page);
    this.cellsByPage.set(page.outline.path, this.rows.join(""));
  }

  /** In place of `add`, for a module's page that is as `earlier` saw it. Strings are numbered in the same order. */
  repeat({ title, path, children }: Outline, earlier: SearchIndexer): void {
    const strings = earlier.strings();
    this.cell(title);
    this.cell(path);
    const [, ...cells] = (earlier.cellsByPage.get(path) ?? "").split(",");
    this.cellsByPage.set(path, cells.map((cell) => this.cell(strings[Number(cell)] ?? "")).join(""));
    for (const child of children) {
      const standing = earlier.standings.get(child.path);
      if (standing) this.standings.set(child.path, standing);
    }
  }

  /** A `SearchData`. */
  json(): string {
    const cells = [...this.cellsByPage.values()].join("").slice(1);
    return `{"strings":${JSON.stringify(this.strings())},"cells":[${cells}]}`;
  }

  private addPage(page: Page): void {
    const { outline } = page;
    if (outline.kind === "root") return;
    const { kind, title } = outline;
    const standing = this.standings.get(outline.path) ?? standingOf(page.alerts, false, "original");
    const [parent, self] = [this.cell(title), this.cell(outline.path)];
    const place: Place = { cells: parent + self, standing };
    const dot = isApiPage(outline) ? title.lastIndexOf(".") : -1;
    const signature = page.signature ? flatText(page.signature) : "";
    const { synopsis, rest } = this.wordsOf(page.synopsis, page.intro);
    const content = this.cellsOf({
      kind,
      name: title.slice(dot + 1),
      anchor: "",
      signature,
      synopsis,
      rest,
      shape: "",
    });
    this.addRow(content, { cells: this.cell(title.slice(0, Math.max(dot, 0))) + self, standing }, standing);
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
    let content = twin === undefined ? undefined : this.contentsOfTwins[twin];
    if (content === undefined) {
      const { name, type } = declaration;
      const { synopsis, rest } = this.wordsOf(declaration.synopsis, declaration.docs);
      const shape = type ? encodeShape(type, OWN_TYPE) : "";
      content = this.cellsOf({ kind, name, anchor, signature: summaryOf(declaration), synopsis, rest, shape });
      if (twin !== undefined) this.contentsOfTwins[twin] = content;
    }
    this.addRow(content, place, standing);
    for (const member of membersOf(declaration)) this.addMember(member, place, standing);
  }

  private addMember(member: Member, place: Place, inherited: Entry["standing"]): void {
    const { kind, name, anchor, docs, alerts } = member;
    if (anchor === undefined) return;
    const signature = summaryOf(member).replace(/^\| |[;,]$/g, "");
    const { synopsis, rest } = this.wordsOf(undefined, docs);
    const content = this.cellsOf({ kind, name, anchor, signature, synopsis, rest, shape: "" });
    this.addRow(content, place, standingOf(alerts, false, inherited));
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
      const content = this.cellsOf({ kind: "section", name, anchor, signature: "", synopsis, rest, shape: "" });
      this.addRow(content, place, place.standing);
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

  private addRow(content: string, { cells }: Place, standing: Entry["standing"]): void {
    this.rows.push(content, cells, this.cell(standing));
  }

  private cellsOf(content: Content): string {
    const texts = textsOf(content);
    for (let at = 0; at < texts.length; at++) texts[at] = this.cell(texts[at] ?? "");
    return texts.join("");
  }

  private cell(text: string): string {
    let cell = this.cells.get(text);
    if (cell === undefined) {
      cell = `,${this.cells.size}`;
      this.cells.set(text, cell);
    }
    return cell;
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
