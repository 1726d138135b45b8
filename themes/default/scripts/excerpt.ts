import { element } from "./dom.js";

/** The signature and synopsis of what `anchor` names in `page`, or of the page itself, as HTML with no links. */
export function excerptOf(page: Document, anchor: string): string {
  const parts = anchor ? declarationParts(page.getElementById(anchor)) : pageParts(page);
  const excerpt = element("div", {}, ...parts.flatMap((part) => (part ? [part.cloneNode(true)] : [])));
  if (!excerpt.hasChildNodes()) return "";
  for (const extra of excerpt.querySelectorAll(".aside, .def-doc, button")) extra.remove();
  for (const inner of excerpt.querySelectorAll("[id], [href]")) {
    inner.removeAttribute("id");
    inner.removeAttribute("href");
  }
  excerpt.prepend(element("p", { class: "origin" }, page.querySelector("h1")?.textContent ?? ""));
  return excerpt.innerHTML;
}

function declarationParts(target: Element | null): (Element | null | undefined)[] {
  if (!target?.matches(".spec, .def")) return [];
  const comment = target.matches(".def") ? target.querySelector(":scope > .def-doc") : target.nextElementSibling;
  return [target, comment?.querySelector(":scope > .notice"), comment?.querySelector(":scope > p")];
}

function pageParts(page: Document): (Element | null)[] {
  return [".spec", ".notice", "p"].map((part) => page.querySelector(`main > header > ${part}`));
}
