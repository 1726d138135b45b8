import { highlight } from "../../syntax/highlight.js";
import { escapeHtml } from "./escape.js";

/** Keywords and type variables are so common that they get the shortest tags. */
export function coloured(kind: string, text: string): string {
  const html = escapeHtml(text);
  if (kind === "operator") return html;
  if (kind === "keyword") return `<b>${html}</b>`;
  return kind === "variable" ? `<i>${html}</i>` : `<span class="${kind}">${html}</span>`;
}

export function highlightOcaml(code: string): string {
  let html = "";
  let done = 0;
  for (const { start, end, kind } of highlight(code)) {
    html += escapeHtml(code.slice(done, start)) + coloured(kind, code.slice(start, end));
    done = end;
  }
  return html + escapeHtml(code.slice(done));
}
