import type { Outline, Page, Site } from "../../document/page.js";
import type { Link } from "../../model/address.js";
import { type Flow, isBlank, type Repeated, type Run, run } from "../linear/flow.js";
import { PageFlows } from "../linear/page.js";
import { phraseText } from "../linear/prose.js";
import { declarationsIn, kindInWords } from "../outlines.js";
import type { OutputFile, Renderer } from "../renderer.js";
import { argument } from "./escape.js";
import { manNames } from "./names.js";
import { Roff, type Written } from "./roff.js";

const SECTION = "3o";
/** What man leaves of an 80-column terminal. */
const WIDTH = 71;
/** A longer synopsis is cut to its first sentence. */
const LONGEST_SUMMARY = 100;
const NAMES_IN_SUMMARY = 4;
/** Hyphens would break names apart, and justified lines with long names in them have holes. */
const SETUP = ".nh\n.ds AD l\n.ad l\n";
/** Tells man to run tbl. */
const TABLE_MARK = `'\\" t\n`;

export function createManRenderer(site: Site, { date }: { date: Date }): Renderer {
  const names = manNames(site.outlines);
  const day = date.toISOString().slice(0, 10);
  const twins: Repeated[] = [];
  const written: Written = new Map();
  return {
    page(page: Page): OutputFile[] {
      const name = names.get(page.outline.path);
      if (name === undefined) return [];
      const roff = new Roff(written);
      roff.flows(sectionsOf(page, name, names, twins));
      const origin = page.outline.library || site.title;
      const title = `.TH ${argument(name)} ${SECTION} ${day} ${argument(origin)} "OCaml library"\n`;
      return [
        { path: `man3/${name}.${SECTION}`, content: (roff.hasTables ? TABLE_MARK : "") + title + SETUP + roff.text },
      ];
    },
    finish: () => [],
  };
}

function sectionsOf(page: Page, name: string, names: ReadonlyMap<string, string>, twins: Repeated[]): Flow[] {
  const related = new Set(neighboursOf(page.outline));
  const onLink = (link: Link): void => {
    if ("page" in link) related.add(link.page);
  };
  const builder = new PageFlows(WIDTH, onLink, twins);
  const body = builder.body(page);
  related.delete(page.outline.path);
  const seeAlso = [...related].flatMap((path) => names.get(path) ?? []).sort();
  const first = body.find((flow) => !isBlank(flow));
  return [
    ...section("NAME", [{ kind: "paragraph", runs: [run(`${name} - ${summaryOf(page)}`)] }]),
    ...section("SYNOPSIS", page.signature ? [builder.signature(page.signature)] : []),
    ...(first?.kind === "heading" && first.major ? body : section("DESCRIPTION", body)),
    ...section("SEE ALSO", [{ kind: "paragraph", runs: seeAlso.flatMap(crossReference) }]),
  ];
}

function section(title: string, flows: Flow[]): Flow[] {
  return flows.every(isBlank) ? [] : [{ kind: "heading", major: true, runs: [run(title)] }, ...flows];
}

function neighboursOf({ parent, children }: Outline): string[] {
  return (parent ? [parent, ...children] : children).map(({ path }) => path);
}

function crossReference(name: string, index: number): Run[] {
  return [run(index > 0 ? ", " : ""), run(name, "strong"), run(`(${SECTION})`)];
}

/** What `whatis` and `apropos` show. */
function summaryOf(page: Page): string {
  const synopsis = page.synopsis ? phraseText(page.synopsis) : "";
  const sentence =
    synopsis.length > LONGEST_SUMMARY ? /^.{20,}?(?<!\b(?:e\.g|i\.e|vs|cf))\.(?= [A-Z])/.exec(synopsis) : null;
  return (sentence?.[0] ?? synopsis).replace(/(?<!\.)\.$/, "") || summaryByContent(page);
}

function summaryByContent({ outline, blocks }: Page): string {
  const kind = kindInWords(outline);
  const names = [...new Set(declarationsIn(blocks).map(({ name }) => name))].filter(Boolean);
  if (names.length === 0) return `OCaml ${kind}`;
  const more = names.length - NAMES_IN_SUMMARY;
  return `OCaml ${kind} with ${names.slice(0, NAMES_IN_SUMMARY).join(", ")}${more > 0 ? ` and ${more} more` : ""}`;
}
