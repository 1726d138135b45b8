import type { FootnoteDefinition, Heading, List, ListItem, RootContent } from "mdast";
import type { Phrase, Prose } from "../../document/page.js";
import type { Grid, GridRow, Media, ModuleList, Tag } from "../../markup/nodes.js";
import { hasCodeArgument, tagLabel } from "../tags.js";
import { hrefOf } from "../urls.js";
import type { PageContext } from "./context.js";
import { attribute, escapeHtml } from "./escape.js";
import { PhrasingWriter } from "./phrasing.js";

export function proseHtml(proses: readonly Prose[], context: PageContext): string {
  let html = "";
  for (const { nodes, bindings } of proses) html += new ProseWriter(bindings, context).blocks(nodes);
  return html;
}

export function phraseHtml({ nodes, bindings }: Phrase, context: PageContext): string {
  return new PhrasingWriter(bindings, context).phrasing(nodes);
}

/** A deprecation or another alert. `name` is trusted, and `body` is HTML. */
export function noticeHtml(name: "deprecated" | "alert", body: string, attributes = ""): string {
  const label = name === "deprecated" ? "Deprecated" : "Alert";
  return `<div class="notice ${name}"${attributes}><strong class="at-tag">${label}</strong> ${body}</div>`;
}

/** The tab stop lets a keyboard scroll a long line. */
function codeBlock(html: string): string {
  return `<div class="code"><pre tabindex="0"><code>${html}</code></pre></div>`;
}

/** An unknown tag's name is the author's own word, and no label of ours. */
function labelHtml(tag: Tag): string {
  return `<dt${tag.unknown ? "" : ' class="at-tag"'}>${escapeHtml(tagLabel(tag))}</dt>`;
}

function isListedTag(node: RootContent | undefined): node is Tag {
  return node?.type === "tag" && node.name !== "deprecated" && node.name !== "alert";
}

class ProseWriter extends PhrasingWriter {
  /** A run of tags shares one list, and a run of one tag shares its label. */
  blocks(nodes: readonly RootContent[]): string {
    let html = "";
    let before: Tag | undefined;
    for (const node of nodes) {
      const tag = isListedTag(node) ? node : undefined;
      if (tag && !before) html += '<dl class="tags">';
      if (before && !tag) html += "</dl>";
      if (tag && tag.name !== before?.name) html += labelHtml(tag);
      html += tag ? `<dd>${this.tagBody(tag)}</dd>` : this.block(node);
      before = tag;
    }
    return before ? `${html}</dl>` : html;
  }

  private block(node: RootContent): string {
    const { typesetters } = this.context.services;
    switch (node.type) {
      case "paragraph":
        return `<p>${this.phrasing(node.children)}</p>`;
      case "heading":
        return this.heading(node);
      case "code":
        return codeBlock(typesetters.code(node.value, node.lang ?? ""));
      case "verbatim":
        return codeBlock(escapeHtml(node.value));
      case "codeOutput":
        return `<div class="output">${this.blocks(node.children)}</div>`;
      case "list":
        return this.list(node);
      case "tag":
        return noticeHtml(node.name === "deprecated" ? "deprecated" : "alert", this.tagBody(node));
      case "moduleList":
        return this.moduleList(node);
      case "grid":
        return this.grid(node);
      case "math":
        return `<div class="formula">${typesetters.formula(node.value, true)}</div>`;
      case "media":
        return `<p>${this.media(node)}</p>`;
      case "raw":
        return this.raw(node);
      case "blockquote":
        return `<blockquote>${this.blocks(node.children)}</blockquote>`;
      case "thematicBreak":
        return "<hr>";
      case "footnoteDefinition":
        return this.footnote(node);
      default:
        return "";
    }
  }

  private heading(node: Heading): string {
    const level = this.context.openSection(node.depth);
    return `<h${level}${attribute("id", this.bindings.anchor(node))}>${this.phrasing(node.children)}</h${level}>`;
  }

  private list({ ordered, start, children }: List): string {
    const items = children.map((item) => this.listItem(item)).join("");
    return ordered ? `<ol${(start ?? 1) === 1 ? "" : ` start="${start}"`}>${items}</ol>` : `<ul>${items}</ul>`;
  }

  private listItem({ checked, children }: ListItem): string {
    if (typeof checked !== "boolean") return `<li>${this.compact(children)}</li>`;
    const state = checked ? 'checked aria-label="Done"' : 'aria-label="Not done"';
    return `<li class="task"><input type="checkbox" disabled ${state}>${this.compact(children)}</li>`;
  }

  /** A lone paragraph needs no element of its own in a list item or a cell. */
  private compact(nodes: readonly RootContent[]): string {
    const [only] = nodes;
    return only?.type === "paragraph" && nodes.length === 1 ? this.phrasing(only.children) : this.blocks(nodes);
  }

  private tagBody(tag: Tag): string {
    const subject = this.tagSubject(tag);
    return subject && tag.children.length > 0
      ? `${subject} ${this.blocks(tag.children)}`
      : subject + this.blocks(tag.children);
  }

  private tagSubject(tag: Tag): string {
    if (tag.reference) return this.reference(tag.reference);
    if (!tag.argument) return "";
    const text = escapeHtml(tag.argument);
    if (tag.see === "url") return this.context.linked({ url: tag.argument }, text);
    return hasCodeArgument(tag) ? `<code>${text}</code>` : text;
  }

  private moduleList({ children }: ModuleList): string {
    const rows = children.map((module) => {
      const synopsis = this.bindings.synopsis(module);
      return `<div><dt>${this.reference(module)}</dt><dd>${synopsis ? phraseHtml(synopsis, this.context) : ""}</dd></div>`;
    });
    return `<dl class="modules">${rows.join("")}</dl>`;
  }

  private grid({ align, children }: Grid): string {
    const rows = children.map((row) => this.gridRow(row, align)).join("");
    return `<div class="table" tabindex="0"><table><tbody>${rows}</tbody></table></div>`;
  }

  private gridRow({ children: cells }: GridRow, align: Grid["align"]): string {
    const scope = cells.every((cell) => cell.header) ? "col" : "row";
    const written = cells.map(({ header, children }, column) => {
      const rest = `${attribute("class", align[column])}>${this.compact(children)}`;
      return header && children.length > 0 ? `<th scope="${scope}"${rest}</th>` : `<td${rest}</td>`;
    });
    return `<tr>${written.join("")}</tr>`;
  }

  private media(node: Media): string {
    const { medium, from, alt } = node;
    const isUrl = typeof from === "string";
    const link = isUrl ? this.destination(node, from) : (this.bindings.link(from) ?? this.bindings.link(node));
    const source = attribute("src", link && hrefOf(this.context.path, link));
    const text = escapeHtml(alt || (isUrl ? from : from.label));
    if (!source) return text;
    if (medium === "image") return `<img${source} alt="${text}">`;
    return `<${medium}${source} controls aria-label="${text}"></${medium}>`;
  }

  private footnote({ identifier, children }: FootnoteDefinition): string {
    const { number, isFirst } = this.context.defineFootnote(identifier);
    const id = isFirst ? ` id="@Note${number}"` : "";
    return `<div class="footnote"${id}><span>${number}.</span>${this.blocks(children)}</div>`;
  }
}
