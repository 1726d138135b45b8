import { fit } from "../../document/fit.js";
import type { Layout, Token } from "../../document/layout.js";
import type { PageContext } from "./context.js";
import { escapeHtml } from "./escape.js";
import { coloured } from "./ocaml-code.js";

/** The columns that the default theme's content holds, inside an include and beside a Source link. */
export const SIGNATURE_WIDTH = 80;

/** `anchor` is the declaration's own, to which its name links when it has no page. */
export function signatureHtml(layout: Layout, context: PageContext, anchor?: string, width = SIGNATURE_WIDTH): string {
  let html = "";
  for (const piece of fit(layout, width)) {
    html += typeof piece === "string" ? plainHtml(piece) : tokenHtml(piece, context, anchor);
  }
  return `<code>${html}</code>`;
}

/** A browser would wrap a line at an arrow's hyphen, so each arrow gets an element that the theme keeps whole. */
function plainHtml(text: string): string {
  if (text === " -> ") return "<span> -&gt;</span> ";
  if (text === " " || text === ", " || text === " : ") return text;
  const html = escapeHtml(text);
  return html === text ? text : html.replaceAll(" -&gt;", "<span> -&gt;</span>");
}

function tokenHtml({ role, text, link }: Token, context: PageContext, anchor: string | undefined): string {
  switch (role) {
    case "path":
      return context.linked(link, escapeHtml(text));
    case "name":
      if (!link && !anchor) return coloured(role, text);
      return context.linked(link ?? { page: context.path, anchor }, escapeHtml(text), ' class="name"');
    case "extra":
      return `<span class="extra" data-extra>${context.linked(link, escapeHtml(text))}</span>`;
    default:
      return link ? context.linked(link, coloured(role, text)) : coloured(role, text);
  }
}
