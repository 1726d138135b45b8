// The stages from files to pages, joined up.
import { type Finding, Refusal } from "../diagnostics/finding.js";
import type { Outline, Page } from "../document/page.js";
import { ModelSite, type SiteOptions } from "../document/site.js";
import { docstringFindings } from "../lint/docstrings.js";
import type { Markup } from "../markup/nodes.js";
import type { UnitContent } from "../model/libraries.js";
import { Model } from "../model/model.js";
import type { Library, Unit } from "../project/project.js";
import { leftOut } from "../project/read.js";
import type { Source } from "../source/source.js";
import type { Tree } from "../syntax/parse.js";
import type { Item } from "../syntax/tree.js";
import { completeFromCompiled } from "./compiled.js";
import { forgeUrlOf } from "./forge.js";
import type { Workspace } from "./workspace.js";

export interface DocumentationOptions extends SiteOptions {
  /** Place each declaration in its implementation, for a link to its source. */
  source?: boolean | undefined;
}

export class Documentation {
  readonly model: Model;
  readonly site: ModelSite;
  /** The documented files that the model has read. */
  readonly trees = new Map<Source, Tree>();
  private readonly documented: Set<Library>;
  private readonly markups = new Set<Markup>();
  private readonly pageSources = new Set<Source>();
  private readonly faults: Finding[][] = [];
  private commented: Set<string> | undefined;

  constructor(
    private readonly workspace: Workspace,
    options: DocumentationOptions,
  ) {
    const { project, settings, files } = workspace;
    this.documented = new Set(project.libraries);
    this.model = new Model(project, {
      readUnit: (unit, library) => this.readUnit(unit, library),
      readImplementation: (unit) =>
        options.source && unit.interface && unit.implementation ? this.parse(unit.implementation, true) : undefined,
      mayHold: (unit, library, word) => this.mayHold(unit, library, word),
      readPage: (file) => this.readPage(file),
      forgeUrlOf: (file, packageName) => forgeUrlOf(workspace, file, packageName),
      markupOf: (text) => {
        const markup = files.comment(text);
        this.commented?.add(text.source.path);
        if (markup.findings.length > 0) this.markups.add(markup);
        return markup;
      },
      urlPatterns: settings.links,
    });
    this.site = new ModelSite(this.model, { title: settings.title, ...options });
  }

  /** Builds a page, and tells the files whose comments that took. */
  tracedPage(outline: Outline): { page: Page; commented: Set<string> } {
    const commented = new Set<string>();
    this.commented = commented;
    const page = this.site.page(outline);
    this.commented = undefined;
    return { page, commented };
  }

  /** What is wrong with the project and with the pages built so far. */
  findings(): Finding[] {
    const isReported = (source: Source): boolean => this.trees.has(source) || this.pageSources.has(source);
    const ofModel = this.model.findings(isReported);
    return [
      this.workspace.project.findings,
      ...this.faults,
      ...Array.from(this.trees.values(), (tree) => [...tree.errors, ...docstringFindings(tree)]),
      ...Array.from(this.markups, ({ source, findings }) => (isReported(source) ? findings : [])),
      ofModel,
      this.site.findings.filter(({ place }) => isReported(place.source)),
    ].flat();
  }

  private readUnit(unit: Unit, library: Library): UnitContent | undefined {
    const isDocumented = this.documented.has(library);
    const path = unit.interface ?? unit.implementation;
    const tree = path === undefined ? undefined : this.parse(path, isDocumented);
    const rewritten =
      tree &&
      this.workspace.files.rewriting.rewrite(tree, {
        library,
        unit,
        findUnit: (name) => this.itemsOf(name, library),
      });
    const { items, findings } = completeFromCompiled(
      unit,
      library,
      tree,
      rewritten?.items,
      this.workspace.files.compiled,
    );
    if (isDocumented) this.faults.push(rewritten?.findings ?? [], findings);
    if (isDocumented && tree) this.trees.set(tree.source, tree);
    return items && { source: tree?.source, items };
  }

  /** A documented file is parsed in any case, and a plugin may add words to any file. */
  private mayHold(unit: Unit, library: Library, word: string): boolean {
    const { files } = this.workspace;
    const path = unit.interface ?? unit.implementation;
    if (path === undefined || this.documented.has(library) || files.rewriting.hasPlugins) return true;
    try {
      return (files.parsedIfKept(path)?.tree.source ?? files.read(path)).text.includes(word);
    } catch {
      // Reading it in earnest reports why.
      return true;
    }
  }

  /** A unit's items as parsed, by the name that `from` knows it by: `Sub`, `Lib` or `Lib.Sub`. */
  private itemsOf(name: string, from: Library): Item[] | undefined {
    const { project } = this.workspace;
    const standard = project.standardLibrary();
    const provider = project.libraryProviding(name.split(".")[0] ?? name);
    for (const library of [from, ...project.dependenciesOf(from).found, standard ?? [], provider ?? []].flat()) {
      const isOpen = library === from || library === standard || !library.wrapper;
      const unit = library.units.find(
        (each) =>
          `${library.wrapper}.${each.name}` === name || (each.name === name && (isOpen || name === library.wrapper)),
      );
      const path = unit?.interface ?? unit?.implementation;
      if (path) return this.parse(path, this.documented.has(library))?.items;
    }
    return undefined;
  }

  private parse(path: string, isDocumented: boolean): Tree | undefined {
    const parsed = this.orReport(path, () => this.workspace.files.parsed(path, isDocumented));
    if (parsed && isDocumented) this.faults.push(parsed.findings);
    return parsed?.tree;
  }

  private readPage(path: string): Markup | undefined {
    const markup = this.orReport(path, () => this.workspace.files.page(path));
    if (markup) {
      this.markups.add(markup);
      this.pageSources.add(markup.source);
    }
    return markup;
  }

  /** One file that cannot be read does not stop the rest. */
  private orReport<Result>(path: string, read: () => Result): Result | undefined {
    try {
      return read();
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      this.faults.push([leftOut(path, error)]);
      return undefined;
    }
  }
}
