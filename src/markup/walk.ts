import type { MarkupNode } from "./nodes.js";

/** Calls `visitor` on each node, parents first. The references held by `@raise` and by media count as children. */
export function visit(nodes: readonly MarkupNode[], visitor: (node: MarkupNode) => void): void {
  for (const node of nodes) {
    visitor(node);
    if (node.type === "text") continue;
    if (node.type === "tag" && node.reference) visitor(node.reference);
    if (node.type === "media" && typeof node.from !== "string") visitor(node.from);
    if ("children" in node) visit(node.children, visitor);
  }
}

const PHRASING_PARENTS = new Set(["emphasis", "strong", "delete", "italic", "superscript", "subscript", "link"]);

/** The words that a reader sees, with a space between blocks. */
export function plainText(nodes: readonly MarkupNode[]): string {
  return wordsOf(nodes).trim();
}

function wordsOf(nodes: readonly MarkupNode[]): string {
  let text = "";
  for (const node of nodes) {
    const inline = node.type === "text" ? node.value : inlineText(node);
    if (inline !== undefined) text += inline;
    else {
      const block = blockText(node);
      if (block) text += `${block} `;
    }
  }
  return text;
}

function inlineText(node: MarkupNode): string | undefined {
  switch (node.type) {
    case "paragraph":
      return undefined;
    case "inlineCode":
    case "inlineMath":
      return node.value;
    case "reference":
      return node.children.length > 0 ? wordsOf(node.children) : node.label;
    case "image":
      return node.alt ?? "";
    case "break":
      return " ";
    case "raw":
      return "";
    default:
      return PHRASING_PARENTS.has(node.type) && "children" in node ? wordsOf(node.children) : undefined;
  }
}

function blockText(node: MarkupNode): string {
  if (node.type === "media") return node.alt;
  if (node.type === "moduleList") return node.children.map((module) => module.label).join(" ");
  if (node.type === "tag") return `${node.argument ?? ""} ${plainText(node.children)}`.trim();
  return "children" in node ? plainText(node.children) : "value" in node ? node.value : "";
}
