import type { Image, Node, PhrasingContent } from "mdast";
import type { Bindings } from "../../document/page.js";
import type { RawMarkup, Reference } from "../../markup/nodes.js";
import type { Link } from "../../model/address.js";
import { hrefOf } from "../urls.js";
import type { PageContext } from "./context.js";
import { attribute, escapeHtml } from "./escape.js";

const STYLE_TAGS = {
  emphasis: "em",
  strong: "strong",
  delete: "del",
  italic: "i",
  superscript: "sup",
  subscript: "sub",
};

/** Writes running text. Links do not nest in HTML, so inside one (`inLink`) only their words are written. */
export class PhrasingWriter {
  constructor(
    protected readonly bindings: Bindings,
    protected readonly context: PageContext,
    private inLink = false,
  ) {}

  phrasing(nodes: readonly PhrasingContent[]): string {
    let html = "";
    for (const node of nodes) html += this.inline(node);
    return html;
  }

  protected reference(node: Reference): string {
    const link = this.bindings.link(node);
    if (node.children.length > 0) return this.link(link, node.children);
    const label = `<code>${escapeHtml(node.label)}</code>`;
    return this.inLink ? label : this.context.linked(link, label);
  }

  protected raw({ format, value }: RawMarkup): string {
    return format === "html" && !this.context.services.safe ? value : "";
  }

  /** Where a node that holds a URL leads: to the project's file if it names one, else to the URL as written. */
  protected destination(node: Node, url: string): Link {
    return this.bindings.link(node) ?? { url };
  }

  private inline(node: PhrasingContent): string {
    switch (node.type) {
      case "text":
        return escapeHtml(node.value);
      case "inlineCode":
        return `<code>${escapeHtml(node.value)}</code>`;
      case "reference":
        return this.reference(node);
      case "link":
        if (node.children.length === 0)
          return this.link(this.destination(node, node.url), [{ type: "text", value: node.url }]);
        return this.link(this.destination(node, node.url), node.children, node.title);
      case "emphasis":
      case "strong":
      case "delete":
      case "italic":
      case "superscript":
      case "subscript":
        return `<${STYLE_TAGS[node.type]}>${this.phrasing(node.children)}</${STYLE_TAGS[node.type]}>`;
      case "math":
      case "inlineMath":
        return this.context.services.typesetters.formula(node.value, false);
      case "raw":
        return this.raw(node);
      case "image":
        return this.image(node);
      case "break":
        return "<br>";
      case "footnoteReference":
        return this.inLink ? "" : this.footnoteMark(node.identifier);
      default:
        return "";
    }
  }

  private link(link: Link | undefined, children: readonly PhrasingContent[], title?: string | null): string {
    if (this.inLink) return this.phrasing(children);
    this.inLink = true;
    const html = this.phrasing(children);
    this.inLink = false;
    return this.context.linked(link, html, attribute("title", title));
  }

  private image(node: Image): string {
    const source = hrefOf(this.context.path, this.destination(node, node.url));
    const alt = escapeHtml(node.alt ?? "");
    return source ? `<img src="${escapeHtml(source)}" alt="${alt}"${attribute("title", node.title)}>` : alt;
  }

  private footnoteMark(identifier: string): string {
    const number = this.context.footnoteNumber(identifier);
    return `<sup><a href="#@Note${number}">${number}</a></sup>`;
  }
}
