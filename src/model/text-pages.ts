// `.mld` and Markdown pages and their assets, by address, by name and by file.
import type { Markup } from "../markup/nodes.js";
import { visit } from "../markup/walk.js";
import type { PageFile, Project } from "../project/project.js";
import { remember } from "../source/memo.js";
import { Source } from "../source/source.js";
import type { Link } from "./address.js";

export interface TextPage {
  kind: "page";
  file: string;
  /** Its folders from the site's root, the package first. */
  folders: string[];
  name: string;
  package: string | undefined;
  path: string;
  markup: Markup;
}

export interface Asset {
  kind: "asset";
  file: string;
  name: string;
  path: string;
}

export class TextPages {
  readonly pages: TextPage[] = [];
  readonly assets: Asset[] = [];
  private readonly byPath = new Map<string, TextPage | Asset>();
  private readonly generated = new Map<string, TextPage>();
  private readonly byFile = new Map<string, TextPage | Asset>();

  constructor(
    project: Project,
    read: (file: string) => Markup | undefined,
    private readonly forgeUrlOf: (file: string, packageName: string | undefined) => string | undefined,
  ) {
    for (const { name, pages, assets } of [{ ...project, name: undefined }, ...project.packages]) {
      const located = ({ segments }: PageFile): string[] => (name ? [name, ...segments] : segments);
      for (const page of pages) {
        const segments = located(page);
        const markup = read(page.file);
        const place = {
          folders: segments.slice(0, -1),
          name: segments.at(-1) ?? "",
          path: `${segments.join("/")}.html`,
        };
        if (markup) this.add({ kind: "page", file: page.file, package: name, markup, ...place }, this.pages);
      }
      if (name && !this.byPath.has(`${name}/index.html`))
        this.generated.set(`${name}/index.html`, blankPage(`${name}/index.html`));
      for (const asset of assets) {
        const segments = located(asset);
        this.add(
          { kind: "asset", file: asset.file, name: segments.at(-1) ?? "", path: segments.join("/") },
          this.assets,
        );
      }
    }
  }

  at(path: string): TextPage | Asset | undefined {
    return this.byPath.get(path);
  }

  /** Like `at`, but a package has a front page to refer to, whether or not one was written. */
  referableAt(path: string): TextPage | Asset | undefined {
    return this.at(path) ?? this.generated.get(path);
  }

  /**
   * Where a URL on `page` leads, if it names a page's file, an asset or a heading. A folder stands for its index or
   * README; any other file of the repository is shown by its forge. `broken` is a relative URL that can only have been meant for one of these.
   */
  follow(page: TextPage, url: string): Link | "broken" | undefined {
    const [, file, anchor] = /^(?![a-z][\w+.-]*:|\/)([^#?]*)(?:#(.+))?$/i.exec(decoded(url)) ?? [];
    if (file === undefined) return undefined;
    const path = normalised(`${page.file}/../${file}`);
    const files = [path, `${path}/index.md`, `${path}/README.md`];
    const inSite = (): TextPage | Asset | undefined => this.at(normalised(`${page.path}/../${file}`));
    const target = file ? (files.map((each) => this.byFile.get(each)).find(Boolean) ?? inSite()) : page;
    if (!target) {
      const forged = this.forgeUrlOf(`${page.file}/../${file}`, page.package);
      if (forged) return { url: anchor === undefined ? forged : `${forged}#${encodeURIComponent(anchor)}` };
      return PAGE_OR_MEDIA.test(file) ? "broken" : undefined;
    }
    if (anchor === undefined || target.kind === "asset") return { page: target.path, anchor };
    // GitHub ignores an anchor's case.
    const found = [anchor, anchor.toLowerCase()].find((spelling) => hasAnchor(target, spelling));
    return found === undefined ? "broken" : { page: target.path, anchor: found };
  }

  private add<Entry extends TextPage | Asset>(entry: Entry, list: Entry[]): void {
    if (this.byPath.has(entry.path)) return;
    this.byPath.set(entry.path, entry);
    this.byFile.set(normalised(entry.file), entry);
    list.push(entry);
  }
}

/** A folder's front page, where no author has written one. */
export function blankPage(path: string): TextPage {
  const folders = path.split("/").slice(0, -1);
  const markup: Markup = { root: { type: "root", children: [] }, source: new Source(path, ""), findings: [] };
  return { kind: "page", file: path, folders, name: "index", package: folders[0], path, markup };
}

const PAGE_OR_MEDIA = /\.(md|mld|png|jpe?g|gif|svg|webp|avif|mp[34]|webm|ogg|wav)$/i;

/** The labels of a page's headings, and its raw markup, which may hold anchors of its own. */
const anchors = new WeakMap<Markup, { labels: Set<string | undefined>; raw: string }>();

function hasAnchor({ markup }: TextPage, anchor: string): boolean {
  const { labels, raw } = remember(anchors, markup, () => {
    const found = { labels: new Set<string | undefined>(), raw: "" };
    visit(markup.root.children, (node) => {
      if (node.type === "heading") found.labels.add(node.label);
      else if (node.type === "raw") found.raw += node.value;
    });
    return found;
  });
  return labels.has(anchor) || raw.includes(anchor);
}

function decoded(url: string): string {
  try {
    return decodeURI(url);
  } catch {
    return url;
  }
}

function normalised(path: string): string {
  const parts: string[] = [];
  for (const part of path.split(/[\\/]/)) {
    if (part === "..") parts.pop();
    else if (part !== "." && part !== "") parts.push(part);
  }
  return parts.join("/");
}
