import { basename, dirname } from "node:path";
import { memoised, remember } from "../../source/memo.js";
import type { Contents } from "../contents.js";
import { field, listsOf } from "../formats/sexp.js";
import { packageFrom } from "../packages.js";
import { isPageFile } from "../pages.js";
import type { Library, Unit } from "../project.js";
import { complain } from "./dune-file.js";
import { type DuneProject, isProjectRoot } from "./dune-project.js";
import { isDisabled } from "./enabled.js";
import type { DuneFolder } from "./folder.js";
import { type DuneLibrary, reportMissingModules } from "./library.js";
import { DunePages } from "./pages.js";
import { sourceFilesIn } from "./sources.js";

/** Below these, only the outer project's public libraries are documented. */
const TEST_FOLDER = /^(tests?|testsuite|test[-_].*|.*[-_]tests?|bench(marks?)?|examples?)$/;

const COMPILED_STANZAS = ["library", "executable", "executables", "test", "tests"];

type Membership = [DuneLibrary, Unit];

/** The part of a dune project that the command's paths ask for. */
export class DuneSelection {
  /** The libraries to document, each whole or by some of its units. */
  private readonly chosen = new Map<DuneLibrary, Set<Unit>>();
  private readonly unitsByFile = memoised((folder: DuneFolder) => indexUnits(this.project.librariesIn(folder)));
  private readonly pages: DunePages;

  constructor(
    readonly project: DuneProject,
    private readonly contents: Contents,
    private readonly publicOnly: boolean,
  ) {
    this.pages = new DunePages(project, contents);
  }

  /** Tells whether the folder is a project's root, or has a library or a page. */
  addFolder(path: string): boolean {
    const top = this.project.folderAt(path);
    if (!top) return false;
    const folders = top.descendants((folder) => !folder.isVendored && !this.contents.isExcluded(folder.path));
    const tests = testsAmong(folders);
    const shown = folders.filter((folder) => !tests.has(folder.path));
    const libraries = folders
      .flatMap(this.project.librariesIn)
      .filter(({ folder, isPublic }) => !tests.has(isPublic ? folder.scope.folder : folder.path));
    for (const entry of libraries) this.choose(entry, entry.library.units);
    // A subfolder under `include_subdirs` holds only some of a library's modules.
    const inner = top.owner === top ? [] : top.tree.filesBelow(path).filter((file) => this.addSource(top, file));
    const documented = shown.filter((folder) => this.pages.addDocumentation(folder));
    if (libraries.length + inner.length + documented.length === 0 && !isProjectRoot(path)) return false;
    for (const home of shown.filter((folder) => folder.path === folder.scope.folder)) {
      for (const described of home.scope.packages()) this.contents.addPackage(described);
      this.pages.addMarkdownOf(home);
    }
    const compiled = folders.filter(({ owner }) => listsOf(owner.stanzas, ...COMPILED_STANZAS).length > 0);
    this.contents.addSourceFiles(compiled.flatMap(sourceFilesIn));
    return true;
  }

  /** Tells whether a library or a package has the file. */
  addFile(file: string): boolean {
    const folder = this.project.folderAt(dirname(file));
    if (!folder) return false;
    if (isPageFile(file)) return this.pages.addDocumentation(folder, file);
    const isOwned = this.addSource(folder, file);
    if (isOwned) this.contents.sourceFiles.add(file);
    return isOwned;
  }

  /**
   * The libraries to document, each with its stanza. Of an unwrapped library, only the units asked for are there.
   * A wrapped one comes whole, since its main module decides where each of the others is shown.
   */
  finish(): Map<Library, DuneLibrary> {
    const wanted = [...this.chosen.keys()].filter(
      ({ stanza, isPublic }) => !field(stanza, "implements") && (isPublic || !this.publicOnly),
    );
    const libraries = new Map<Library, DuneLibrary>();
    for (const entry of withDistinctFolders(wanted)) {
      const { library } = entry;
      const units = library.units.filter((unit) => this.chosen.get(entry)?.has(unit));
      const isWhole = units.length === library.units.length;
      if (isWhole) reportMissingModules(entry);
      this.addPackageOf(entry);
      this.hideExcluded(library.units);
      if (units.length > 0) libraries.set(isWhole || library.wrapper ? library : { ...library, units }, entry);
    }
    return libraries;
  }

  private choose(entry: DuneLibrary, units: Unit[]): void {
    const asked = remember(this.chosen, entry, () => new Set<Unit>());
    for (const unit of units) asked.add(unit);
  }

  private addSource(folder: DuneFolder, file: string): boolean {
    const owners = this.unitsByFile(folder.owner).get(file) ?? [];
    for (const [entry, unit] of owners) this.choose(entry, [unit]);
    return owners.length > 0;
  }

  private addPackageOf({ library: { package: name }, folder }: DuneLibrary): void {
    if (name === undefined) return;
    this.contents.addPackage(folder.scope.packages().find((each) => each.name === name) ?? packageFrom(name, []));
  }

  /** They stay in their library, since its other modules may include them. */
  private hideExcluded(units: Unit[]): void {
    for (const unit of units) unit.private ||= this.contents.isExcluded(unit.interface ?? unit.implementation ?? "");
  }
}

/** The paths of the test folders and of all below them. Parents come first, and the first folder was asked for. */
function testsAmong(folders: DuneFolder[]): Set<string> {
  const tests = new Set<string>();
  for (const { path } of folders.slice(1)) {
    if (TEST_FOLDER.test(basename(path)) || tests.has(dirname(path))) tests.add(path);
  }
  return tests;
}

function indexUnits(entries: DuneLibrary[]): Map<string | undefined, Membership[]> {
  const byFile = new Map<string | undefined, Membership[]>();
  for (const entry of entries) {
    for (const unit of entry.library.units) {
      for (const file of [unit.interface, unit.implementation]) remember(byFile, file, () => []).push([entry, unit]);
    }
  }
  return byFile;
}

/** Nested projects may each have a private library of one name, and those are numbered. Other repeats are dropped. */
function withDistinctFolders(entries: DuneLibrary[]): DuneLibrary[] {
  const byName = new Map<string, DuneLibrary[]>();
  const enabled = new Set(entries.flatMap(({ library, stanza }) => (isDisabled(stanza) ? [] : library.name)));
  return entries.filter((entry) => {
    const { library, folder, stanza, isPublic } = entry;
    if (isDisabled(stanza) && enabled.has(library.name)) return false;
    const namesakes = remember(byName, library.name, () => []);
    if (namesakes.some((other) => (isPublic && other.isPublic) || other.folder.scope === folder.scope)) {
      // Stanzas of one name are alternatives when `enabled_if` picks between them.
      const message = `there is another library \`${library.name}\`, so this one is left out.`;
      if (!field(stanza, "enabled_if")) complain(folder.tree, stanza.items[0] ?? stanza, message);
      return false;
    }
    namesakes.push(entry);
    if (namesakes.length > 1 && library.package === undefined) library.folder += `-${namesakes.length}`;
    return true;
  });
}
