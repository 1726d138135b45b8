// An author's page, or the front page that a package or a folder gets for want of one.
import type { Heading } from "mdast";
import { placeIn } from "../diagnostics/finding.js";
import type { Markup, Tag } from "../markup/nodes.js";
import type { Model } from "../model/model.js";
import { blankPage, type TextPage } from "../model/text-pages.js";
import type { Package } from "../project/project.js";
import { phraseOf } from "./bindings.js";
import type { Ledger } from "./ledger.js";
import { Listing } from "./listings.js";
import { splitAtHeading } from "./module-page.js";
import type { Outline, Page, Phrase, Prose } from "./page.js";
import { ProseWriter } from "./prose.js";

export interface TextSubject {
  page: TextPage | undefined;
  package: Package | undefined;
}

/** The heading that opens a page, if it is of the top level. */
export function titleOf({ root }: Markup): Heading | undefined {
  const first = root.children.find(({ type }) => type !== "tag" && type !== "raw");
  return first?.type === "heading" && first.depth === 1 ? first : undefined;
}

export function tagOf({ root }: Markup, name: string): Tag | undefined {
  return root.children.filter((node) => node.type === "tag").find((tag) => tag.name === name);
}

export function textPage(
  model: Model,
  ledger: Ledger,
  outline: Outline,
  subject: TextSubject,
  synopsisOf: (outline: Outline, writer: ProseWriter) => Phrase | undefined,
): Page {
  const { page = blankPage(outline.path) } = subject;
  const writer = new ProseWriter(model, ledger, page);
  const title = titleOf(page.markup);
  const { nodes, bindings } = writer.markup(page.markup);
  const body: Prose = subject.page
    ? { nodes: nodes.filter((node) => node !== title), bindings }
    : new Listing(writer).paragraphs(subject.package?.synopsis).paragraphs(subject.package?.description);
  const children = listChildren(new Listing(writer), outline, (child) => synopsisOf(child, writer));
  if (subject.package && !subject.page) children.metadata(subject.package, outline.parent?.children ?? []);
  const { intro, rest } = splitAtHeading([body, children].filter(({ nodes }) => nodes.length > 0));
  for (const prose of rest) writer.listHeadings(prose);
  return {
    outline,
    signature: undefined,
    intro,
    heading: title && { anchor: bindings.anchor(title), title: { nodes: title.children, bindings } },
    synopsis: phraseOf(intro[0]),
    alerts: [],
    blocks: rest.map((prose) => ({ kind: "prose", prose })),
    contents: writer.contents,
    place: subject.page && placeIn(page.markup.source, { start: 0, end: 0 }),
  };
}

/** Every page is listed on its parent, so that a reader without scripts can reach it. */
function listChildren(
  listing: Listing,
  outline: Outline,
  synopsisOf: (outline: Outline) => Phrase | undefined,
): Listing {
  // A site of one package shows that package's content at once.
  const [only, ...others] = outline.children;
  const isSingle =
    outline.kind === "root" && others.length === 0 && (only?.kind === "package" || only?.kind === "library");
  const children = isSingle ? [only, ...only.children] : outline.children;
  const packages = children.filter(({ kind }) => kind === "package");
  const libraries = children.filter(({ kind }) => kind === "library");
  const pages = children.filter(({ kind }) => kind === "page");
  const modules = children.filter(({ kind }) => kind === "module");
  if (packages.length > 0) listing.heading("Packages").outlines(packages, synopsisOf);
  if (libraries.length > 0) listing.heading("Libraries").outlines(libraries, synopsisOf);
  if (pages.length > 0) listing.heading("Pages").pages(pages);
  for (const library of new Set(modules.map((module) => module.library))) {
    const members = modules.filter((module) => module.library === library);
    listing.heading(library ? `Library ${library}` : "Modules").outlines(members, synopsisOf);
  }
  return listing;
}
