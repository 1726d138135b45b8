import type { Node } from "mdast";
import type { Bindings, Prose } from "../../document/page.js";
import type { MarkupNode } from "../../markup/nodes.js";
import type { Link } from "../../model/address.js";
import { isSafeUrl } from "../urls.js";
import type { JsonLink, JsonNode } from "./format.js";

/** The nodes that have nothing but children, or nothing but a value, by their names in the format. */
const PLAIN_TYPES: Partial<Record<MarkupNode["type"], string>> = {
  text: "text",
  inlineCode: "inlineCode",
  inlineMath: "inlineMath",
  verbatim: "verbatim",
  math: "math",
  paragraph: "paragraph",
  blockquote: "blockquote",
  codeOutput: "codeOutput",
  moduleList: "moduleList",
  gridRow: "tableRow",
  strong: "strong",
  emphasis: "emphasis",
  italic: "italic",
  delete: "delete",
  superscript: "superscript",
  subscript: "subscript",
  break: "break",
  thematicBreak: "thematicBreak",
};

export function jsonLink(link: Link | undefined): JsonLink | undefined {
  if (!link) return undefined;
  if ("page" in link) return { page: link.page, anchor: link.anchor };
  return isSafeUrl(link.url) ? { url: link.url } : undefined;
}

export function jsonDoc(docs: readonly Prose[], safe: boolean): JsonNode[] {
  return docs.flatMap(({ nodes, bindings }) => new JsonProse(bindings, safe).nodes(nodes));
}

class JsonProse {
  constructor(
    private readonly bindings: Bindings,
    private readonly safe: boolean,
  ) {}

  nodes(nodes: readonly MarkupNode[]): JsonNode[] {
    return nodes.flatMap((node) => {
      const head = this.head(node);
      if (!head) return [];
      if ("children" in node) return { ...head, children: this.nodes(node.children) };
      return "value" in node ? { ...head, value: node.value } : head;
    });
  }

  /** All of a node but its children or its value. */
  private head(node: MarkupNode): JsonNode | undefined {
    switch (node.type) {
      case "heading":
        return { type: "heading", depth: node.depth, anchor: this.bindings.anchor(node) };
      case "list":
        return { type: "list", ordered: !!node.ordered, start: node.start ?? undefined };
      case "listItem":
        return { type: "listItem", checked: node.checked ?? undefined };
      case "code":
        return { type: "code", language: node.lang ?? undefined, metadata: node.meta ?? undefined };
      case "grid":
        return { type: "table", align: node.align };
      case "gridCell":
        return { type: "tableCell", header: node.header };
      case "reference":
        return { type: "reference", target: node.label, link: this.link(node) };
      case "link":
        return { type: "link", link: this.link(node, node.url) };
      case "image":
        return { type: "image", link: this.link(node, node.url), value: node.alt ?? "" };
      case "media": {
        const link =
          typeof node.from === "string" ? this.link(node, node.from) : (this.link(node.from) ?? this.link(node));
        return { type: node.medium, link, value: node.alt };
      }
      case "tag": {
        const link = node.reference
          ? this.link(node.reference)
          : this.link(node, node.see === "url" ? node.argument : undefined);
        return { type: "tag", name: node.name, argument: node.argument, link };
      }
      case "raw":
        return this.safe ? undefined : { type: "raw", format: node.format };
      case "footnoteDefinition":
        return { type: "footnote", label: node.identifier };
      case "footnoteReference":
        return { type: "footnoteReference", label: node.identifier };
      default: {
        const type = PLAIN_TYPES[node.type];
        return type === undefined ? undefined : { type };
      }
    }
  }

  private link(node: Node, url?: string): JsonLink | undefined {
    return jsonLink(this.bindings.link(node) ?? (url === undefined ? undefined : { url }));
  }
}
