import type { List, Node } from "mdast";
import type { Bindings, Phrase } from "../../document/page.js";
import type { Grid, MarkupNode, Tag } from "../../markup/nodes.js";
import { plainText } from "../../markup/walk.js";
import type { Link } from "../../model/address.js";
import { hasCodeArgument, tagLabel } from "../tags.js";
import { isSafeUrl } from "../urls.js";
import { BULLET, expandTabs, type Flow, type Run, run, type Style, type Table, textOf } from "./flow.js";

const CODE_INDENT = 4;

/** Turns markup into flows, and tells `onLink` where its references lead. */
export class ProseFlows {
  constructor(
    private readonly bindings: Bindings,
    private readonly onLink: (link: Link) => void,
  ) {}

  blocks(nodes: readonly MarkupNode[], flows: Flow[] = []): Flow[] {
    let afterTag = false;
    for (const node of nodes) {
      if (node.type === "tag") this.tag(node, afterTag, flows);
      else if (node.type === "list") this.list(node, flows);
      else if (node.type === "moduleList") for (const module of node.children) flows.push(this.listedModule(module));
      else flows.push(this.block(node));
      afterTag = node.type === "tag";
    }
    return flows;
  }

  phrase(nodes: readonly MarkupNode[], style: Style = "plain", runs: Run[] = []): Run[] {
    for (const node of nodes) this.inline(node, style, runs);
    return runs;
  }

  private block(node: MarkupNode): Flow {
    switch (node.type) {
      case "paragraph":
        return { kind: "paragraph", runs: this.phrase(node.children) };
      case "heading":
        return { kind: "paragraph", runs: this.phrase(node.children, "strong") };
      case "code":
      case "verbatim":
      case "math":
        return { kind: "indented", by: CODE_INDENT, flows: [{ kind: "lines", runs: [run(expandTabs(node.value))] }] };
      case "codeOutput":
        return { kind: "indented", by: 0, flows: this.blocks(node.children) };
      case "blockquote":
        return { kind: "indented", by: CODE_INDENT, flows: this.blocks(node.children) };
      case "footnoteDefinition":
        return { kind: "item", marker: `[${node.identifier}]`, flows: this.blocks(node.children) };
      case "grid":
        return this.table(node);
      case "thematicBreak":
        return { kind: "paragraph", runs: [run("* * *")] };
      default:
        return { kind: "paragraph", runs: this.phrase([node]) };
    }
  }

  private list({ ordered, start, children }: List, flows: Flow[]): void {
    const first = start ?? 1;
    const width = `${first + children.length - 1}.`.length;
    children.forEach(({ checked, children: content }, index) => {
      const plain = ordered ? `${first + index}.`.padStart(width) : BULLET;
      const marker = typeof checked === "boolean" ? (checked ? "[x]" : "[ ]") : plain;
      flows.push({ kind: "item", marker, flows: this.blocks(content) });
    });
  }

  private listedModule(module: MarkupNode): Flow {
    const runs = this.phrase([module]);
    const synopsis = this.bindings.synopsis(module);
    if (synopsis) runs.push(run(`: ${phraseText(synopsis)}`));
    return { kind: "item", marker: BULLET, flows: [{ kind: "paragraph", runs }] };
  }

  private tag(tag: Tag, tight: boolean, flows: Flow[]): void {
    const label = tagLabel(tag);
    const runs = [
      tag.name === "deprecated" ? run(tag.children.length > 0 ? `${label}:` : label, "warning") : run(label, "strong"),
    ];
    if (tag.reference) this.follow(tag.reference);
    if (tag.argument) {
      const argument = tag.see === "url" ? `<${tag.argument}>` : tag.argument;
      runs.push(run(" "), run(argument, hasCodeArgument(tag) ? "emphasis" : "plain"));
    }
    const [first] = tag.children;
    const joins = first?.type === "paragraph";
    if (joins) {
      runs.push(run(" "));
      this.phrase(first.children, "plain", runs);
    }
    const rest = this.blocks(tag.children.slice(joins ? 1 : 0));
    flows.push({ kind: "paragraph", runs, tight }, { kind: "indented", by: 2, flows: rest });
  }

  private table({ align, children }: Grid): Table {
    const columns = children.reduce((most, row) => Math.max(most, row.children.length), 0);
    const rows = children.map((row) => ({
      header: row.children.length > 0 && row.children.every((cell) => cell.header),
      cells: row.children.map((cell) => this.phrase(cell.children, cell.header ? "strong" : "plain")),
    }));
    return { kind: "table", align: Array.from({ length: columns }, (_, column) => align[column] ?? null), rows };
  }

  private inline(node: MarkupNode, style: Style, runs: Run[]): void {
    switch (node.type) {
      case "text":
        runs.push(run(node.value, style));
        break;
      case "inlineCode":
        runs.push(run(node.value, "code"));
        break;
      case "inlineMath":
        runs.push(run(node.value, "emphasis"));
        break;
      case "strong":
        this.phrase(node.children, "strong", runs);
        break;
      case "emphasis":
      case "italic":
        this.phrase(node.children, "emphasis", runs);
        break;
      case "reference":
        this.follow(node);
        if (node.children.length > 0) this.phrase(node.children, style, runs);
        else runs.push(run(node.label, "code"));
        break;
      case "link":
        this.phrase(node.children, style, runs);
        if (plainText(node.children) !== node.url) runs.push(urlRun(node.url));
        break;
      case "paragraph":
        if (runs.length > 0) runs.push(run(" "));
        this.phrase(node.children, style, runs);
        break;
      default:
        runs.push(run(this.spelledOut(node, runs), style));
    }
  }

  /** What plain text can say of the nodes that it has no form for. */
  private spelledOut(node: MarkupNode, before: readonly Run[]): string {
    switch (node.type) {
      case "superscript":
      case "subscript": {
        const text = textOf(this.phrase(node.children));
        return (node.type === "superscript" ? "^" : "_") + (/^-?[\p{L}\p{N}]*$/u.test(text) ? text : `(${text})`);
      }
      case "delete":
        return `~~${plainText(node.children)}~~`;
      case "break":
        return "\n";
      case "footnoteReference":
        return `[${node.identifier}]`;
      case "image":
        return `[image: ${node.alt || node.url}]`;
      case "media":
        return `[${node.medium}: ${node.alt}]${typeof node.from === "string" && node.from !== node.alt ? urlRun(node.from).text : ""}`;
      case "raw":
        return "";
      default:
        return (before.length > 0 ? " " : "") + plainText([node]).replaceAll("\n", " ");
    }
  }

  private follow(reference: Node): void {
    const link = this.bindings.link(reference);
    if (link) this.onLink(link);
  }
}

function urlRun(url: string): Run {
  return run(url && isSafeUrl(url) ? ` <${url}>` : "");
}

/** A phrase on one line, with no styles and no URLs. */
export function phraseText({ nodes }: Phrase): string {
  return plainText(nodes).replace(/\s+/g, " ");
}
