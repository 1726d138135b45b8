import type { Outline, Page, Site } from "../../document/page.js";
import type { Link } from "../../model/address.js";
import { phraseText } from "../linear/prose.js";
import { isApiPage, titleWithKind } from "../outlines.js";
import type { OutputFile, Renderer } from "../renderer.js";
import { hrefOf, relativeUrl } from "../urls.js";
import { MarkdownPage } from "./page.js";
import { bulletList, ledBy, linked, type MarkdownBlock, paragraph, text } from "./prose.js";
import { stringify, TwinTexts } from "./stringify.js";

export interface MarkdownOptions {
  /** Leaves raw markup out. */
  safe?: boolean;
  /** The language that signatures are printed in. */
  syntax?: string;
}

function fileOf(page: string): string {
  return page.replace(/\.html$/, ".md");
}

export function createMarkdownRenderer(site: Site, { safe = false, syntax = "ocaml" }: MarkdownOptions = {}): Renderer {
  const pages = new Set(site.outlines.map(({ path }) => path));
  const synopses = new Map<Outline, string>();
  const twins = new TwinTexts();
  return {
    page(page: Page): OutputFile[] {
      const { outline, synopsis } = page;
      const path = fileOf(outline.path);
      const reached = new Set<string>();
      const href = (link: Link): string | undefined => {
        if ("url" in link || !pages.has(link.page)) return hrefOf(path, link);
        reached.add(link.page);
        return hrefOf(path, { ...link, page: fileOf(link.page) });
      };
      const writer = new MarkdownPage({ href, safe }, syntax, twins);
      const content = writer.page(page);
      // With no sidebar, a page that its parent does not mention could not be found.
      const unreached = outline.children.filter((child) => !reached.has(child.path));
      const below = bulletList(unreached.map((child) => [paragraph(writer.linkTo(child))]));
      if (synopsis) synopses.set(outline, phraseText(synopsis));
      return [{ path, content: stringify([...content, ...headed("More pages", below)]) }];
    },
    finish: () => [{ path: "llms.txt", content: stringify(llmsIndex(site, synopses)) }],
  };
}

function headed(title: string, blocks: MarkdownBlock[]): MarkdownBlock[] {
  return blocks.length > 0 ? [{ type: "heading", depth: 2, children: [text(title)] }, ...blocks] : [];
}

/** The index that llmstxt.org describes: a title, a summary, and lists of links under headings. */
function llmsIndex({ title, root, outlines }: Site, synopses: ReadonlyMap<Outline, string>): MarkdownBlock[] {
  const groups = new Map<string, MarkdownBlock[][]>();
  for (const outline of outlines) {
    const group = outline.library || (isApiPage(outline) ? "Modules" : "Pages");
    const synopsis = synopses.get(outline);
    const link = linked(relativeUrl("llms.txt", fileOf(outline.path)), [text(titleWithKind(outline))]);
    const entries = groups.get(group) ?? [];
    entries.push(ledBy(link, synopsis ? [paragraph([text(synopsis)])] : [], ": "));
    groups.set(group, entries);
  }
  const summary = synopses.get(root) ?? "OCaml documentation, with a Markdown file for each module and page.";
  return [
    { type: "heading", depth: 1, children: [text(title)] },
    { type: "blockquote", children: [paragraph([text(summary)])] },
    ...[...groups].flatMap(([group, entries]) => headed(group, bulletList(entries))),
  ];
}
