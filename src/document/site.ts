// The tree of pages. It is cheap to make: a page's content is built only when a renderer asks for it.
import type { Finding } from "../diagnostics/finding.js";
import { plainText } from "../markup/walk.js";
import { filesAround, type Territory } from "../model/atlas.js";
import { shownKindOf } from "../model/entities.js";
import type { Model } from "../model/model.js";
import { linkOfPath } from "../model/naming.js";
import type { TextPage } from "../model/text-pages.js";
import type { Package } from "../project/project.js";
import { remember } from "../source/memo.js";
import { NO_BINDINGS, phraseOf } from "./bindings.js";
import { Ledger } from "./ledger.js";
import { ModulePageWriter } from "./module-page.js";
import type { Outline, Page, PageKind, Phrase, Site } from "./page.js";
import { createPrinter } from "./print/create.js";
import type { Printer, Syntax } from "./print/printer.js";
import type { ProseWriter } from "./prose.js";
import { type TextSubject, tagOf, textPage, titleOf } from "./text-page.js";

export interface SiteOptions {
  title?: string | undefined;
  syntax?: Syntax | undefined;
}

export class ModelSite implements Site {
  readonly title: string;
  readonly root: Outline;
  readonly outlines: Outline[] = [];
  private readonly subjects = new Map<Outline, Territory | TextSubject>();
  private readonly folders = new Map<string, Outline>();
  private readonly ledger = new Ledger();
  private readonly printer: Printer;

  constructor(
    private readonly model: Model,
    { title, syntax = "ocaml" }: SiteOptions,
  ) {
    const { project, pages, roots } = model;
    this.printer = createPrinter(syntax, linkOfPath);
    this.title = title ?? mainPackage(project.packages)?.name ?? "Documentation";
    this.root = this.folder([]);
    for (const { name } of project.packages) this.folder([name]);
    for (const page of pages.pages)
      if (page.name !== "index") this.addText("page", page.name, page.path, page, this.folder(page.folders));
    for (const page of pages.pages) if (page.name === "index") this.folder(page.folders);
    for (const [library, territories] of roots) {
      for (const territory of territories)
        this.addTerritory(territory, this.folder(library.folder ? [library.folder] : []), library.name || undefined);
    }
    this.list(this.root);
  }

  /** A package's assets are all copied; of a plain folder's files, only those that a page built so far has used. */
  get assets(): Site["assets"] {
    const declared = new Set(this.model.project.packages.flatMap(({ assets }) => assets.map(({ file }) => file)));
    return this.model.pages.assets.filter(({ file, path }) => declared.has(file) || this.ledger.usedAssets.has(path));
  }

  /** What the pages built so far have brought to light. */
  get findings(): Finding[] {
    return [...this.ledger.findings.values()];
  }

  page(outline: Outline): Page {
    const subject = this.subjects.get(outline) ?? { page: undefined, package: undefined };
    if ("container" in subject)
      return new ModulePageWriter(this.model, this.ledger, this.printer, subject).page(outline);
    return textPage(this.model, this.ledger, outline, subject, (child, writer) => this.synopsisOf(child, writer));
  }

  /** The files that decide whether a module's page is there, and what names mean on it. */
  filesAround(outline: Outline): string[] {
    const subject = this.subjects.get(outline);
    return subject && "container" in subject ? filesAround(subject.container) : [];
  }

  private synopsisOf(outline: Outline, writer: ProseWriter): Phrase | undefined {
    const subject = this.subjects.get(outline);
    if (subject && "container" in subject) return phraseOf(writer.synopsis(subject.container));
    const value = subject?.package?.synopsis;
    return value ? { nodes: [{ type: "text", value }], bindings: NO_BINDINGS } : undefined;
  }

  /** The front page of the site, of a package, of a library or of a folder of pages. */
  private folder(folders: string[]): Outline {
    const path = [...folders, "index.html"].join("/");
    return remember(this.folders, path, () => {
      const { project, pages } = this.model;
      const name = folders.at(-1);
      const index = pages.at(path);
      const parent = name === undefined ? undefined : this.folder(folders.slice(0, -1));
      const isTop = folders.length === 1;
      const owner = isTop ? project.packages.find((each) => each.name === name) : undefined;
      const isLibrary = isTop && project.libraries.some(({ folder }) => folder === name);
      const kind = !parent ? "root" : owner ? "package" : isLibrary ? "library" : "page";
      const page = index?.kind === "page" ? index : undefined;
      const outline = this.addText(kind, name ?? this.title, path, page, parent);
      this.subjects.set(outline, { page, package: owner });
      return outline;
    });
  }

  private addText(
    kind: PageKind,
    fileName: string,
    path: string,
    page: TextPage | undefined,
    parent: Outline | undefined,
  ): Outline {
    const heading = page && titleOf(page.markup);
    const title = (heading && plainText(heading.children)) || fileName;
    const short = page && tagOf(page.markup, "short_title")?.argument?.trim();
    // A README's title is the project's name, which says nothing in a tree.
    const name = short || (kind === "page" && fileName.toLowerCase() !== "readme" ? title : fileName);
    return this.add(
      { kind, path, name, title, library: undefined, parent, children: [] },
      { page, package: undefined },
    );
  }

  private addTerritory(territory: Territory, parent: Outline, library: string | undefined): void {
    const { container, page: path } = territory;
    const { name } = container;
    const kind = shownKindOf(container);
    const title = container.parent ? `${parent.title}.${name}` : name;
    const outline = this.add({ kind, path, name, title, library, parent, children: [] }, territory);
    for (const child of territory.children) this.addTerritory(child, outline, library);
  }

  private add(outline: Outline, subject: Territory | TextSubject): Outline {
    outline.parent?.children.push(outline);
    this.subjects.set(outline, subject);
    return outline;
  }

  private list(outline: Outline): void {
    const subject = this.subjects.get(outline);
    const order =
      subject && "package" in subject && subject.page && tagOf(subject.page.markup, "children_order")?.argument;
    if (order) sortBy(outline.children, order.trim().split(/\s+/));
    this.outlines.push(outline);
    for (const child of outline.children) this.list(child);
  }
}

/** The one that most are named after, as `lwt_react` and `lwt-unix` are after `lwt`. */
function mainPackage(packages: Package[]): Package | undefined {
  return packages.find(
    (main) => 2 * packages.filter(({ name }) => name.startsWith(main.name)).length > packages.length,
  );
}

/** `@children_order` names a page as `name`, a folder as `name/` and a module as `module-Name`. */
function sortBy(children: Outline[], order: string[]): void {
  const rank = ({ path, kind }: Outline): number => {
    const [folder, file = ""] = `/${path}`.split("/").slice(-2);
    const name =
      file !== "index.html" ? file.replace(/\.html$/, "") : kind === "module" ? `module-${folder}` : `${folder}/`;
    const index = order.indexOf(name);
    return index < 0 ? order.length : index;
  };
  children.sort((a, b) => rank(a) - rank(b));
}
