import { basename, dirname, join } from "node:path";
import type { Contents } from "../contents.js";
import { field, listsOf, textField } from "../formats/sexp.js";
import { packageFrom } from "../packages.js";
import { GUIDE_FOLDERS, isPageFile, type PageOwner } from "../pages.js";
import { isWithin } from "../paths.js";
import type { Library, Package, Unit } from "../project.js";
import { isSourceFile } from "../units.js";
import { documentedBy } from "./documentation.js";
import { complain } from "./dune-file.js";
import type { DuneProject } from "./dune-project.js";
import type { DuneFolder } from "./folder.js";
import { type DuneLibrary, reportMissingModules } from "./library.js";

/** Below these, only the outer project's public libraries are documented. */
const TEST_FOLDER = /^(tests?|testsuite|test[-_].*|.*[-_]tests?|bench(marks?)?|examples?)$/;
const ROOT_PAGE = /^(readme|changes|changelog|history|news)\.(md|markdown)$/i;
const COMPILED_STANZAS = ["library", "executable", "executables", "test", "tests"];

/** The part of a dune project that the command's paths ask for. */
export class DuneSelection {
  /** The libraries to document, each whole or by some of its units. */
  private readonly chosen = new Map<DuneLibrary, Set<Unit>>();

  constructor(
    readonly project: DuneProject,
    private readonly contents: Contents,
    private readonly publicOnly: boolean,
  ) {}

  /** Tells whether the project has a library or a page there. */
  addFolder(path: string): boolean {
    const top = this.project.folderAt(path);
    if (!top) return false;
    const folders = top.descendants((folder) => !folder.isVendored && !this.contents.isExcluded(folder.path));
    const tests = new Set(folders.filter((folder) => folder !== top && TEST_FOLDER.test(basename(folder.path))));
    for (const folder of folders) if (folder.parent && tests.has(folder.parent)) tests.add(folder);
    const shown = folders.filter((folder) => !tests.has(folder));
    const libraries = folders.flatMap((folder) => {
      const isShown = ({ isPublic }: DuneLibrary) =>
        !tests.has(folder) || (isPublic && !tests.has(this.homeOf(folder)));
      return this.project.librariesIn(folder).filter(isShown);
    });
    for (const entry of libraries) this.choose(entry, entry.library.units);
    const isPart = top.owner !== top && this.addUnits(top, (file) => isWithin(path, file));
    const documented = shown.filter((folder) => this.addDocumentation(folder));
    if (libraries.length === 0 && !isPart && documented.length === 0 && !this.isProjectRoot(top)) return false;
    for (const folder of shown) if (folder.path === folder.scope.folder) this.addScope(folder);
    const compiled = folders.filter(({ owner }) => listsOf(owner.stanzas, ...COMPILED_STANZAS).length > 0);
    this.contents.addSourceFiles(compiled.flatMap((folder) => folder.tree.filesIn(folder.path).filter(isSourceFile)));
    return true;
  }

  /** Tells whether a library or a package has the file. */
  addFile(file: string): boolean {
    const folder = this.project.folderAt(dirname(file));
    if (!folder) return false;
    if (isPageFile(file)) return this.addDocumentation(folder, file);
    const isOwned = this.addUnits(folder, (source) => source === file);
    if (isOwned) this.contents.sourceFiles.add(file);
    return isOwned;
  }

  /**
   * The libraries to document, each with its stanza. Of an unwrapped library, only the units asked for are there.
   * A wrapped one comes whole, since its main module decides where each of the others is shown.
   */
  finish(): Map<Library, DuneLibrary> {
    const libraries = new Map<Library, DuneLibrary>();
    const names = new Map<string, DuneLibrary>();
    for (const [entry, asked] of this.chosen) {
      const { library, folder, stanza } = entry;
      if (field(stanza, "implements") || (this.publicOnly && !entry.isPublic)) continue;
      const namesake = names.get(library.name);
      if (namesake && (entry.isPublic || namesake.folder.scope === folder.scope)) {
        // Stanzas of one name are alternatives when `enabled_if` picks between them.
        const message = `there is another library \`${library.name}\`, so this one is left out.`;
        if (!field(stanza, "enabled_if")) complain(folder.tree, stanza.items[0] ?? stanza, message);
        continue;
      }
      names.set(library.name, entry);
      if (namesake && library.package === undefined) library.folder += `-${libraries.size + 1}`;
      if (library.package !== undefined) this.packageNamed(folder, library.package);
      for (const unit of library.units)
        unit.private ||= this.contents.isExcluded(unit.interface ?? unit.implementation ?? "");
      const isWhole = asked.size === library.units.length;
      if (isWhole) reportMissingModules(entry);
      const units = library.units.filter((unit) => asked.has(unit));
      if (units.length === 0) continue;
      libraries.set(isWhole || library.wrapper !== undefined ? library : { ...library, units }, entry);
    }
    return libraries;
  }

  private isProjectRoot({ tree, path }: DuneFolder): boolean {
    return tree.list(path).files.has("dune-project") || tree.list(path).files.has("dune-workspace");
  }

  private homeOf(folder: DuneFolder): DuneFolder {
    return folder.parent?.scope === folder.scope ? this.homeOf(folder.parent) : folder;
  }

  private choose(entry: DuneLibrary, units: Unit[]): void {
    const asked = this.chosen.get(entry) ?? new Set();
    for (const unit of units) asked.add(unit);
    this.chosen.set(entry, asked);
  }

  private addUnits(folder: DuneFolder, isAsked: (file: string) => boolean): boolean {
    const isAskedUnit = (unit: Unit) => isAsked(unit.interface ?? "") || isAsked(unit.implementation ?? "");
    const owners = this.project.librariesIn(folder.owner).filter(({ library }) => library.units.some(isAskedUnit));
    for (const entry of owners) this.choose(entry, entry.library.units.filter(isAskedUnit));
    return owners.length > 0;
  }

  private packageNamed(folder: DuneFolder, name: string): Package {
    return this.contents.addPackage(
      folder.scope.packages().find((each) => each.name === name) ?? packageFrom(name, []),
    );
  }

  /** The package that has a folder's pages: the one named, or the only one. Otherwise they go to the site's root. */
  private pageOwner(folder: DuneFolder, name?: string): PageOwner {
    const packages = folder.scope.packages();
    const owner = packages.find((each) => each.name === name) ?? (packages.length === 1 ? packages[0] : undefined);
    return owner ? this.contents.addPackage(owner) : this.contents;
  }

  private addDocumentation(folder: DuneFolder, only?: string): boolean {
    let hasAny = false;
    for (const stanza of listsOf(folder.stanzas, "documentation")) {
      for (const [file, path] of documentedBy(folder, stanza, this.project.built)) {
        if (this.contents.isExcluded(file) || (only !== undefined && file !== only)) continue;
        this.contents.shelfOf(this.pageOwner(folder, textField(stanza, "package"))).add(file, path);
        hasAny = true;
      }
    }
    return hasAny;
  }

  /** The packages of a `dune-project` file, and the Markdown pages around it. */
  private addScope(home: DuneFolder): void {
    const { tree, path } = home;
    for (const described of home.scope.packages()) this.contents.addPackage(described);
    const owner = this.pageOwner(home);
    if (home === this.project.root) this.contents.listedPagesOwner ??= owner;
    if (this.contents.settings.pages || (owner === this.contents && home !== this.project.root)) return;
    for (const file of tree.filesIn(path)) if (ROOT_PAGE.test(basename(file))) this.addMarkdown(owner, path, file);
    for (const folder of tree.foldersIn(path))
      if (GUIDE_FOLDERS.includes(basename(folder))) this.addGuides(home, folder);
  }

  /** Guides in a subfolder that has a package's name go to that package. */
  private addGuides(home: DuneFolder, guides: string): void {
    const { tree } = home;
    const hasGuides = (folder: string) =>
      basename(folder) !== "changes" && !tree.list(folder).files.has("dune-project");
    for (const file of tree
      .filesBelow(guides, hasGuides)
      .filter((each) => isPageFile(each) && !each.endsWith(".mld"))) {
      const named = home.scope.packages().find(({ name }) => isWithin(join(guides, name), file));
      this.addMarkdown(this.pageOwner(home, named?.name), join(guides, named?.name ?? ""), file);
    }
  }

  private addMarkdown(owner: PageOwner, base: string, file: string): void {
    if (!this.contents.isExcluded(file)) this.contents.shelfOf(owner).addFrom(base, file, this.project.tree);
  }
}
