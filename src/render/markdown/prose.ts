// Brings our markup down to the nodes of GitHub's Markdown. remark-stringify does all the escaping.
import type { BlockContent, DefinitionContent, Heading, List, Node, PhrasingContent, Table, TableRow } from "mdast";
import type { Bindings, Phrase } from "../../document/page.js";
import type { Grid, MarkupNode, Media, RawMarkup, Reference, Tag } from "../../markup/nodes.js";
import { plainText } from "../../markup/walk.js";
import type { Link } from "../../model/address.js";
import { hasCodeArgument, tagLabel } from "../tags.js";

export type MarkdownBlock = BlockContent | DefinitionContent;

export interface MarkdownContext {
  /** The URL of a link from the file being written; none if it is not safe. */
  href(link: Link): string | undefined;
  /** Leaves raw markup out. */
  safe: boolean;
}

const RAW_FORMATS = new Set(["html", "markdown"]);

export function text(value: string): PhrasingContent {
  return { type: "text", value };
}

export function code(value: string): PhrasingContent {
  return value ? { type: "inlineCode", value } : text("");
}

export function strong(value: string): PhrasingContent {
  return { type: "strong", children: [text(value)] };
}

export function html(value: string): PhrasingContent & BlockContent {
  return { type: "html", value };
}

export function paragraph(children: PhrasingContent[]): BlockContent {
  return { type: "paragraph", children };
}

export function anchors(ids: readonly (string | undefined)[]): PhrasingContent[] {
  const quoted = (id: string): string => id.replace(/[^\p{L}\p{N}_.()-]/gu, (mark) => `&#${mark.codePointAt(0)};`);
  return ids.flatMap((id) => (id ? [html(`<a id="${quoted(id)}"></a>`)] : []));
}

export function bulletList(items: MarkdownBlock[][]): List[] {
  if (items.length === 0) return [];
  return [{ type: "list", spread: false, children: items.map((children) => listItem(children)) }];
}

function listItem(children: MarkdownBlock[], checked?: boolean | null): List["children"][number] {
  return { type: "listItem", checked, spread: children.slice(1).some(({ type }) => type !== "list"), children };
}

/** Blocks whose first paragraph starts with `lead`. */
export function ledBy(lead: PhrasingContent[], blocks: MarkdownBlock[], separator = " "): MarkdownBlock[] {
  const [first, ...rest] = blocks;
  if (first?.type !== "paragraph") return [paragraph(lead), ...blocks];
  return [paragraph([...lead, text(separator), ...first.children]), ...rest];
}

export function linked(url: string | undefined, children: PhrasingContent[]): PhrasingContent[] {
  return url === undefined ? children : [{ type: "link", url, children }];
}

function markdownPhrase({ nodes, bindings }: Phrase, context: MarkdownContext): PhrasingContent[] {
  return new MarkdownProse(bindings, context).phrase(nodes);
}

export class MarkdownProse {
  constructor(
    private readonly bindings: Bindings,
    private readonly context: MarkdownContext,
  ) {}

  blocks(nodes: readonly MarkupNode[]): MarkdownBlock[] {
    return nodes.flatMap((node) => this.block(node));
  }

  phrase(nodes: readonly MarkupNode[]): PhrasingContent[] {
    const phrase: PhrasingContent[] = [];
    for (const node of nodes.flatMap((each) => this.inline(each))) {
      const last = phrase.at(-1);
      // Escaping looks at one node at a time, and the backquotes of two spans would run together.
      if (last?.type === node.type && (node.type === "text" || node.type === "inlineCode") && "value" in last) {
        phrase[phrase.length - 1] = { type: node.type, value: last.value + node.value };
      } else if (node.type !== "text" || node.value) phrase.push(node);
    }
    return phrase;
  }

  private block(node: MarkupNode): MarkdownBlock[] {
    switch (node.type) {
      case "paragraph":
        return [paragraph(this.phrase(node.children))];
      case "heading":
        return [this.heading(node)];
      case "code":
        return [{ type: "code", lang: node.lang, value: node.value }];
      case "verbatim":
      case "math":
        return [{ type: "code", lang: node.type === "math" ? "math" : null, value: node.value }];
      case "list": {
        const children = node.children.map((item) => listItem(this.blocks(item.children), item.checked));
        return children.length > 0 ? [{ ...node, spread: children.some((item) => item.spread), children }] : [];
      }
      case "blockquote":
      case "footnoteDefinition":
        return [{ ...node, children: this.blocks(node.children) }];
      case "codeOutput":
        return this.blocks(node.children);
      case "moduleList":
        return bulletList(node.children.map((module) => this.listedModule(module)));
      case "grid":
        return this.table(node);
      case "tag":
        return this.tag(node);
      case "thematicBreak":
        return [node];
      case "raw":
        return this.raw(node);
      default:
        return [paragraph(this.inline(node))];
    }
  }

  /** Depth 1 is the page's title. */
  private heading(node: Heading): Heading {
    const children = [...anchors([this.bindings.anchor(node)]), ...this.phrase(node.children)];
    return { type: "heading", depth: node.depth === 1 ? 2 : node.depth, children };
  }

  private listedModule(module: Reference): MarkdownBlock[] {
    const synopsis = this.bindings.synopsis(module);
    return ledBy(this.inline(module), synopsis ? [paragraph(markdownPhrase(synopsis, this.context))] : [], ": ");
  }

  private tag(tag: Tag): MarkdownBlock[] {
    const lead = [strong(tagLabel(tag))];
    if (tag.argument) {
      const link = tag.see === "url" ? { url: tag.argument } : tag.reference && this.bindings.link(tag.reference);
      const shown = hasCodeArgument(tag) ? code(tag.argument) : text(tag.argument);
      lead.push(text(" "), ...linked(link && this.context.href(link), [shown]));
    }
    return ledBy(lead, this.blocks(tag.children));
  }

  /** Markdown's table has one header row, always, and only phrasing in its cells. */
  private table({ align, children }: Grid): Table[] {
    if (children.every((row) => row.children.length === 0)) return [];
    const hasHeader = children[0]?.children.every((cell) => cell.header) ?? false;
    const rows = children.map(
      (row, index): TableRow => ({
        type: "tableRow",
        children: row.children.map(({ header, children: blocks }) => {
          const content = blocks.flatMap((block, at) => [...(at > 0 ? [html("<br>")] : []), ...this.inline(block)]);
          const stressed = header && content.length > 0 && !(hasHeader && index === 0);
          return { type: "tableCell", children: stressed ? [{ type: "strong", children: content }] : content };
        }),
      }),
    );
    return [{ type: "table", align, children: hasHeader ? rows : [{ type: "tableRow", children: [] }, ...rows] }];
  }

  private inline(node: MarkupNode): PhrasingContent[] {
    switch (node.type) {
      case "text":
      case "break":
      case "footnoteReference":
        return [node];
      case "inlineCode":
        return [code(node.value)];
      case "inlineMath":
        return [html("$"), code(node.value), html("$")];
      case "strong":
      case "emphasis":
      case "italic":
      case "delete": {
        const children = this.phrase(node.children);
        return children.length > 0 ? [{ type: node.type === "italic" ? "emphasis" : node.type, children }] : [];
      }
      case "superscript":
      case "subscript": {
        const element = node.type.slice(0, 3);
        return [html(`<${element}>`), ...this.phrase(node.children), html(`</${element}>`)];
      }
      case "reference":
        return linked(this.urlOf(node), node.children.length > 0 ? this.phrase(node.children) : [code(node.label)]);
      case "link":
        return linked(this.urlOf(node, node.url), this.phrase(node.children));
      case "image":
        return this.image(this.urlOf(node, node.url), node.alt ?? "");
      case "media":
        return this.media(node);
      case "raw":
        return this.raw(node);
      case "paragraph":
        return this.phrase(node.children);
      default:
        return [("value" in node ? code : text)(plainText([node]).replaceAll("\n", " "))];
    }
  }

  private media(node: Media): PhrasingContent[] {
    const url =
      typeof node.from === "string" ? this.urlOf(node, node.from) : (this.urlOf(node.from) ?? this.urlOf(node));
    return node.medium === "image" ? this.image(url, node.alt) : linked(url, [text(node.alt)]);
  }

  private image(url: string | undefined, alt: string): PhrasingContent[] {
    return [url === undefined ? text(alt) : { type: "image", url, alt }];
  }

  private raw({ format, value }: RawMarkup): (PhrasingContent & BlockContent)[] {
    return RAW_FORMATS.has(format) && !this.context.safe ? [html(value.trim())] : [];
  }

  private urlOf(node: Node, written?: string): string | undefined {
    const link = this.bindings.link(node) ?? (written === undefined ? undefined : { url: written });
    return link && this.context.href(link);
  }
}
