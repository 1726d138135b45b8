// What leads into a page: its breadcrumbs, title and introduction, and its table of contents.
import { fit } from "../../document/fit.js";
import type { Layout } from "../../document/layout.js";
import type { Outline, Page, PageKind } from "../../document/page.js";
import type { PageContext } from "./context.js";
import { alertsHtml, asideHtml } from "./declarations.js";
import { attribute, escapeHtml } from "./escape.js";
import { PhrasingWriter } from "./phrasing.js";
import { phraseHtml, proseHtml } from "./prose.js";
import { signatureHtml } from "./signature.js";

const KIND_LABELS: Partial<Record<PageKind, string>> = {
  module: "Module",
  "module-type": "Module type",
  parameter: "Parameter",
  class: "Class",
  "class-type": "Class type",
};

export function breadcrumbsHtml({ parent, name }: Outline, context: PageContext): string {
  let trail = "";
  for (let above = parent; above?.parent; above = above.parent) {
    trail = context.linked({ page: above.path, anchor: undefined }, escapeHtml(above.name)) + trail;
  }
  return trail && `<nav class="breadcrumbs" aria-label="Breadcrumbs">${trail}${escapeHtml(name)}</nav>`;
}

export function headerHtml(page: Page, context: PageContext): string {
  const { intro, alerts, place } = page;
  const aside = asideHtml(context.sourceLink(place));
  const comment = alertsHtml(alerts, intro) + proseHtml(intro, context);
  return `<header>${aside}${titleHtml(page, context)}${ownSignatureHtml(page, context)}${comment}</header>`;
}

function titleHtml({ outline, heading }: Page, context: PageContext): string {
  const written = heading && phraseHtml(heading.title, context);
  if (written) return `<h1${attribute("id", heading.anchor)}>${written}</h1>`;
  const label = KIND_LABELS[outline.kind];
  const title = escapeHtml(outline.title);
  const html = label ? `<span class="kind">${label}</span> ${title.replaceAll(".", ".<wbr>")}` : title;
  return `<h1${attribute("id", heading?.anchor)}>${html}</h1>`;
}

/** Nothing for a signature such as `module M : sig ... end`, which says no more than the title. */
function ownSignatureHtml({ outline: { kind }, signature }: Page, context: PageContext): string {
  if (!signature || (kind !== "class" && !namesAnother(signature))) return "";
  return `<div class="spec ${kind}">${signatureHtml(signature, context)}</div>`;
}

function namesAnother(signature: Layout): boolean {
  return fit(signature, Number.POSITIVE_INFINITY).some((piece) => typeof piece !== "string" && piece.role === "path");
}

export function contentsHtml({ contents }: Page, context: PageContext): string {
  const open: number[] = [];
  let html = "";
  for (const { depth, anchor, title } of contents) {
    const before = open.length;
    while ((open.at(-1) ?? Number.NEGATIVE_INFINITY) >= depth) open.pop();
    const closed = before - open.push(depth);
    const text = new PhrasingWriter(title.bindings, context, true).phrasing(title.nodes);
    html += closed < 0 ? "<ul>" : `${"</li></ul>".repeat(closed)}</li>`;
    html += `<li>${context.linked({ page: context.path, anchor }, text)}`;
  }
  return `<div class="contents"><p class="caption">On this page</p>${html}${"</li></ul>".repeat(open.length)}</div>`;
}
