// Alphabetical indexes. The one of modules also lets a reader with no scripts reach any module in two steps.
import type { DeclarationKind, Outline, Page, PageKind, Phrase } from "../../document/page.js";
import { plainText } from "../../markup/walk.js";
import { declarationsIn } from "../outlines.js";
import { relativeUrl } from "../urls.js";
import { OWN_FOLDER } from "./addresses.js";
import { escapeHtml } from "./escape.js";
import type { OwnPage } from "./frame.js";
import type { Hrefs } from "./hrefs.js";

const INDEXES = ["Modules", "Types", "Values", "Exceptions"] as const;
type IndexName = (typeof INDEXES)[number];

const INDEX_OF: Partial<Record<DeclarationKind, IndexName>> = {
  type: "Types",
  value: "Values",
  exception: "Exceptions",
};

/** An index with more names than this has a page for each initial. */
const MAX_NAMES_ON_A_PAGE = 2000;
const SYMBOLS = "Symbols";

/** One place that declares a name. The rows of a page share the HTML around their anchors; `synopsis` is HTML too. */
interface Row {
  index: IndexName;
  name: string;
  page: { before: string; after: string };
  anchor: string | undefined;
  synopsis: string | undefined;
}

/** The places that declare one name, as HTML: a row for each that has a synopsis, and one row of all the others. */
interface Entry {
  described: string;
  others: string;
}

/** `own` is the URL of mlidoc's own folder. */
export function indexLinks(own: string): string {
  return `<ul>${INDEXES.map((name) => `<li><a href="${own}${fileOf(name)}">${name}</a></li>`).join("")}</ul>`;
}

function fileOf(name: IndexName, initial?: string): string {
  return `${initial ? `${name}-${initial}` : name}.html`.toLowerCase();
}

export class Indexes {
  private readonly rowsByPage = new Map<string, Row[]>();

  constructor(private readonly hrefs: Hrefs) {}

  add({ outline, synopsis, blocks }: Page): void {
    const rows: Row[] = [];
    this.rowsByPage.set(outline.path, rows);
    // What a functor asks for is no part of what a library offers, and a module type's copies are mostly noise.
    if (isInside("parameter", outline)) return;
    const listsCopies = !isInside("module-type", outline);
    const page = {
      before: `<a href="${relativeUrl(OWN_FOLDER, outline.path)}`,
      after: `">${escapeHtml(outline.title)}</a> `,
    };
    if (outline.kind === "module" || outline.kind === "module-type") {
      rows.push({ index: "Modules", name: outline.name, page, anchor: undefined, synopsis: summaryOf(synopsis) });
    }
    for (const declaration of declarationsIn(blocks)) {
      const { kind, name, anchor, copied } = declaration;
      const index = INDEX_OF[kind];
      if (!index || (copied && !listsCopies)) continue;
      rows.push({ index, name, page, anchor, synopsis: copied ? undefined : summaryOf(declaration.synopsis) });
    }
  }

  /** In place of `add`, for a page that is as `earlier` saw it. */
  repeat({ path }: Outline, earlier: Indexes): void {
    this.rowsByPage.set(path, earlier.rowsByPage.get(path) ?? []);
  }

  pages(): OwnPage[] {
    const indexes = new Map(INDEXES.map((name) => [name, new Map<string, Entry>()]));
    for (const rows of this.rowsByPage.values()) for (const row of rows) this.enter(row, indexes.get(row.index));
    return [...indexes].flatMap(([name, entries]) => indexPages(name, entries));
  }

  private enter({ name, page, anchor, synopsis }: Row, entries: Map<string, Entry> | undefined): void {
    let entry = entries?.get(name);
    if (!entry) {
      entry = { described: "", others: "" };
      entries?.set(name, entry);
    }
    const link = page.before + (anchor === undefined ? "" : this.hrefs.fragment(anchor)) + page.after;
    if (synopsis === undefined) entry.others += link;
    else entry.described += `<dd>${link}${synopsis}</dd>`;
  }
}

function summaryOf(synopsis: Phrase | undefined): string | undefined {
  return synopsis && escapeHtml(firstSentence(plainText(synopsis.nodes)));
}

function isInside(kind: PageKind, outline: Outline | undefined): boolean {
  return outline !== undefined && (outline.kind === kind || isInside(kind, outline.parent));
}

function firstSentence(text: string): string {
  const end = text.search(/\. [A-Z]/);
  return end < 0 ? text : text.slice(0, end + 1);
}

function indexPages(name: IndexName, entries: Map<string, Entry>): OwnPage[] {
  const sections = sectionsOf(entries);
  const initials = [...sections.keys()];
  const isSplit = entries.size > MAX_NAMES_ON_A_PAGE;
  const fileFor = (initial: string): string => fileOf(name, isSplit && initial !== initials[0] ? initial : undefined);
  const links = initials.map(
    (initial) => `<a href="${fileFor(initial)}${isSplit ? "" : `#${initial}`}">${initial}</a>`,
  );
  const title = `Index of ${name.toLowerCase()}`;
  const page = (file: string, content: string): OwnPage => ({
    path: OWN_FOLDER + file,
    kind: "index",
    title,
    heading: title,
    content,
  });
  if (entries.size === 0) return [page(fileOf(name), `<p>There are no ${name.toLowerCase()} here.</p>`)];
  const letters = `<nav class="letters" aria-label="Initials">${links.join("")}</nav>`;
  if (!isSplit) return [page(fileOf(name), letters + [...sections.values()].join(""))];
  return Array.from(sections, ([initial, html]) => page(fileFor(initial), letters + html));
}

/** Each initial's HTML, with letters in order and symbols last. */
function sectionsOf(entries: Map<string, Entry>): Map<string, string> {
  const rows = new Map<string, string>();
  entries.forEach(({ described, others }, name) => {
    const bare = (name.startsWith("_") ? name.replace(/^_+/, "") : name).toUpperCase();
    const row = `<div><dt>${escapeHtml(name)}</dt>${described}${others && `<dd>${others}</dd>`}</div>\n`;
    rows.set(`${/^[A-Z]/.test(bare) ? "" : "~"}${bare} ${name}`, row);
  });
  const sections = new Map<string, string>();
  for (const key of [...rows.keys()].sort()) {
    const initial = key.startsWith("~") ? SYMBOLS : key.charAt(0);
    sections.set(initial, (sections.get(initial) ?? "") + rows.get(key));
  }
  for (const [initial, html] of sections) {
    sections.set(initial, `<h2 id="${initial}">${initial}</h2><dl class="entries">${html}</dl>`);
  }
  return sections;
}
