// Markdown is parsed by remark, and then brought to the nodes that odoc's markup has, so that later stages
// need not know which of the two an author wrote.
import type { Definition, Image, ImageReference, Link, LinkReference, Nodes, Parent, RootContent, Table } from "mdast";
import { type Finding, placeIn } from "../diagnostics/finding.js";
import type { Source, Span } from "../source/source.js";
import { MAX_MARKUP_NESTING, TOO_DEEP } from "./limits.js";
import { crowdedAt, plainlyTooDeepAt } from "./markdown-depth.js";
import type { Grid, Markup, Reference } from "./nodes.js";
import { describeMalformed, referenceTo } from "./reference.js";
import { remarkGfm, remarkParse, unified } from "./remark.js";
import { plainText, visit } from "./walk.js";

const parser = unified().use(remarkParse).use(remarkGfm).freeze();

const REFERENCE_SCHEME = "ref:";

const TOO_CROWDED = "This paragraph has too many marks or too long a word, so the page is shown as plain text.";

export function parseMarkdown(source: Source): Markup {
  const deep = plainlyTooDeepAt(source.text);
  const crowded = deep === undefined ? crowdedAt(source.text) : undefined;
  if (crowded !== undefined) return asText(source, crowded, TOO_CROWDED);
  const root = deep ?? parseUnlessTooDeep(source.text);
  if (typeof root === "number") return asText(source, root, TOO_DEEP);
  const converter = new Converter(source, root.children);
  converter.convertChildren(root);
  return { root, source, findings: converter.findings };
}

/** The tree, or the offset at which it grows too deep. */
function parseUnlessTooDeep(text: string): Markup["root"] | number {
  try {
    const root = parser.parse(text);
    return tooDeepAt(root, 0) ?? root;
  } catch (error) {
    if (error instanceof RangeError) return 0;
    throw error;
  }
}

function tooDeepAt(node: Nodes, depth: number): number | undefined {
  if (depth > MAX_MARKUP_NESTING) return spanOf(node).start;
  for (const child of "children" in node ? node.children : []) {
    const offset = tooDeepAt(child, depth + 1);
    if (offset !== undefined) return offset;
  }
  return undefined;
}

function asText(source: Source, offset: number, message: string): Markup {
  const finding = { rule: "invalid-markup", message, place: { source, start: offset, end: offset } };
  return { root: { type: "root", children: [{ type: "verbatim", value: source.text }] }, source, findings: [finding] };
}

function spanOf({ position }: Nodes): Span {
  return { start: position?.start.offset ?? 0, end: position?.end.offset ?? 0 };
}

/** GitHub's anchor for a heading, before it is made unique. */
function slugOf(title: string): string {
  return title
    .toLowerCase()
    .replace(/[^\p{L}\p{M}\p{N}\p{Pc} -]/gu, "")
    .replaceAll(" ", "-");
}

function gridOf({ align, children }: Table): Grid {
  return {
    type: "grid",
    align: align ?? [],
    children: children.map((row, index) => ({
      type: "gridRow",
      children: row.children.map((cell) => ({
        type: "gridCell",
        header: index === 0,
        children: cell.children.length > 0 ? [{ type: "paragraph", children: cell.children }] : [],
      })),
    })),
  };
}

class Converter {
  readonly findings: Finding[] = [];
  private readonly definitions = new Map<string, Definition>();
  private readonly slugCounts = new Map<string, number>();

  constructor(
    private readonly source: Source,
    nodes: readonly RootContent[],
  ) {
    visit(nodes, (node) => {
      if (node.type === "definition" && !this.definitions.has(node.identifier)) {
        this.definitions.set(node.identifier, node);
      }
    });
  }

  convertChildren(parent: Parent): void {
    parent.children = parent.children.filter((node) => node.type !== "definition").map((node) => this.convert(node));
  }

  private convert(node: RootContent): RootContent {
    if ("children" in node) this.convertChildren(node);
    else if ("value" in node) node.value = node.value.replace(/\r\n?/g, "\n");
    switch (node.type) {
      case "text":
      case "inlineCode":
        return { type: node.type, value: node.value.replaceAll("\n", " ") };
      case "html":
        return { type: "raw", format: "html", value: node.value };
      case "code":
        if (node.lang === "math") return { type: "math", value: node.value };
        return { type: "code", lang: node.lang, meta: node.meta, value: node.value, span: spanOf(node) };
      case "heading":
        return { ...node, label: this.uniqueSlug(plainText(node.children)), labelled: false, span: spanOf(node) };
      case "table":
        return gridOf(node);
      case "link":
      case "linkReference":
        return this.link(node);
      case "image":
      case "imageReference":
        return { type: "image", alt: node.alt, ...this.destination(node) };
      default:
        return node;
    }
  }

  private uniqueSlug(title: string): string {
    const slug = slugOf(title);
    const count = this.slugCounts.get(slug) ?? 0;
    this.slugCounts.set(slug, count + 1);
    return count === 0 ? slug : `${slug}-${count}`;
  }

  /** The span is the URL's where it is written without escapes, and else the whole link's. */
  private destination(
    node: Link | LinkReference | Image | ImageReference,
  ): Pick<Link, "url" | "title"> & { span: Span } {
    const holder = "url" in node ? node : this.definitions.get(node.identifier);
    const { url = "", title } = holder ?? {};
    const whole = spanOf(holder ?? node);
    const at = url ? this.source.text.slice(whole.start, whole.end).lastIndexOf(url) : -1;
    return { url, title, span: at < 0 ? whole : { start: whole.start + at, end: whole.start + at + url.length } };
  }

  private link(node: Link | LinkReference): Link | Reference {
    const destination = this.destination(node);
    const { url, span } = destination;
    if (!url.startsWith(REFERENCE_SCHEME)) return { type: "link", ...destination, children: node.children };
    const target = url.slice(REFERENCE_SCHEME.length);
    const isExact = this.source.text.startsWith(url, span.start);
    const start = span.start + (isExact ? REFERENCE_SCHEME.length : 0);
    const isAutolink = plainText(node.children) === url;
    const reference = referenceTo(target, { start, end: span.end }, isAutolink ? [] : node.children);
    if (reference.target.segments.length === 0) {
      const place = placeIn(this.source, reference.span);
      this.findings.push({ rule: "invalid-markup", message: describeMalformed(target), place });
    }
    return reference;
  }
}
