import type { MarkupNode } from "../../src/markup/nodes.js";

/** A tree on one line: `paragraph(a strong(b))`, with a node's notable fields in angle brackets. */
export function notation(nodes: readonly MarkupNode[]): string {
  return nodes.map(nodeNotation).join("");
}

function nodeNotation(node: MarkupNode): string {
  if (node.type === "text") return node.value;
  const details = detailsOf(node).filter(Boolean).join(" ");
  const content = "children" in node ? notation(node.children) : "value" in node ? node.value : "";
  return `${node.type === "paragraph" ? "p" : node.type}${details && `<${details}>`}(${content})`;
}

function detailsOf(node: MarkupNode) {
  switch (node.type) {
    case "heading":
      return [node.depth, node.label];
    case "code":
      return [node.lang, node.meta];
    case "list":
      return [node.ordered && "ordered"];
    case "listItem":
      return [node.checked && "done"];
    case "link":
    case "image":
      return [node.url];
    case "reference":
      return [node.label];
    case "raw":
      return [node.format];
    case "tag":
      return [node.name, node.see, node.argument];
    case "media":
      return [node.medium, typeof node.from === "string" ? node.from : `!${node.from.label}`, node.alt];
    case "grid":
      return node.align.map((side) => side ?? "-");
    case "gridCell":
      return [node.header && "header"];
    default:
      return [];
  }
}
