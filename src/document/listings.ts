// The text that mlidoc writes itself: a package's metadata, and lists of modules and pages.
import type { Heading, ListItem, PhrasingContent, RootContent } from "mdast";
import type { Reference } from "../markup/nodes.js";
import type { Package } from "../project/project.js";
import { NodeBindings } from "./bindings.js";
import type { Outline, Phrase, Prose } from "./page.js";
import type { ProseWriter } from "./prose.js";

export class Listing implements Prose {
  readonly nodes: RootContent[] = [];
  readonly bindings = new NodeBindings();

  constructor(private readonly writer: ProseWriter) {}

  paragraphs(text: string | undefined): this {
    for (const paragraph of text?.split(/\n\s*\n/) ?? []) {
      const value = paragraph.trim().replace(/\s+/g, " ");
      if (value) this.nodes.push({ type: "paragraph", children: [plain(value)] });
    }
    return this;
  }

  heading(title: string, label = title.toLowerCase().replaceAll(" ", "-")): this {
    const heading: Heading = { type: "heading", depth: 2, children: [plain(title)] };
    this.bindings.setAnchor(heading, this.writer.anchors.claim(label));
    this.nodes.push(heading);
    return this;
  }

  /** Links to pages, each with its synopsis. */
  outlines(outlines: Outline[], synopsisOf: (outline: Outline) => Phrase | undefined): this {
    const children = outlines.map((outline) => {
      const reference = this.referenceTo(outline);
      const synopsis = synopsisOf(outline);
      if (synopsis) this.bindings.setSynopsis(reference, synopsis);
      return reference;
    });
    this.nodes.push({ type: "moduleList", children });
    return this;
  }

  pages(outlines: Outline[]): this {
    return this.list(outlines.map((outline) => [this.referenceTo(outline, [plain(outline.title)])]));
  }

  /** `siblings` are the site's own packages, to which a dependency can link. */
  metadata({ version, authors, licenses, dependencies, links }: Package, siblings: Outline[]): this {
    const dependency = (name: string): PhrasingContent => {
      const sibling = siblings.find((outline) => outline.kind === "package" && outline.name === name);
      return sibling ? this.referenceTo(sibling) : { type: "inlineCode", value: name };
    };
    const rows: [string, PhrasingContent[]][] = [
      ["Version", version ? [plain(version)] : []],
      ["Authors", authors.map(plain)],
      ["Licence", licenses.map(plain)],
      ["Depends on", dependencies.map(dependency)],
      ["Links", links.map(({ label, url }) => ({ type: "link", url, children: [plain(label)] }))],
    ];
    const lines = rows
      .filter(([, values]) => values.length > 0)
      .map(([label, values]): PhrasingContent[] => [
        { type: "strong", children: [plain(`${label}:`)] },
        ...values.flatMap((value, index) => [plain(index === 0 ? " " : ", "), value]),
      ]);
    return lines.length > 0 ? this.heading("Package").list(lines) : this;
  }

  private list(lines: PhrasingContent[][]): this {
    const children = lines.map(
      (line): ListItem => ({ type: "listItem", children: [{ type: "paragraph", children: line }] }),
    );
    this.nodes.push({ type: "list", ordered: false, children });
    return this;
  }

  private referenceTo(outline: Outline, children: PhrasingContent[] = []): Reference {
    const target = { location: undefined, segments: [] };
    const reference: Reference = {
      type: "reference",
      target,
      label: outline.name,
      span: { start: 0, end: 0 },
      children,
    };
    this.bindings.links.set(reference, { page: outline.path, anchor: undefined });
    return reference;
  }
}

function plain(value: string): PhrasingContent {
  return { type: "text", value };
}
