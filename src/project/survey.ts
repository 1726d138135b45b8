import { accessSync, constants, statSync } from "node:fs";
import { dirname, join } from "node:path";
import { type Finding, Refusal } from "../diagnostics/finding.js";
import { memoised } from "../source/memo.js";
import type { Contents } from "./contents.js";
import { DuneProject, isProjectRoot } from "./dune/dune-project.js";
import { DuneSelection } from "./dune/selection.js";
import { FileTree } from "./file-tree.js";
import type { Installation } from "./installed/installation.js";
import { describePackage, type InstalledPackage, isPackageFolder } from "./installed/package.js";
import { packageFrom } from "./packages.js";
import { isMediaFile, isPageFile } from "./pages.js";
import { holds } from "./paths.js";
import type { Library } from "./project.js";
import { reasonOf } from "./read.js";
import { isScriptFile } from "./scripts.js";
import { isSourceFile } from "./units.js";

/** Where packages lie, from a library folder or from a switch. */
const LIBRARY_FOLDERS = [".", "ocaml", "lib", "lib/ocaml"];

/** Works out what each of a command's paths is, and adds what it holds to the contents. */
export class Survey {
  readonly findings: Finding[] = [];
  readonly selections: DuneSelection[] = [];
  readonly looseFiles = new Set<string>();
  /** The folders of the loose files that were named one by one. */
  readonly looseFolders = new Set<string>();
  /** The root of the project that each path belongs to. */
  readonly roots = new Set<string>();
  readonly treeAt = memoised(
    (root: string) => new FileTree(root, this.findings, this.options.safe ? "none" : "sources"),
  );
  private readonly duneRootOf = memoised((folder: string): string | undefined => {
    if (isProjectRoot(folder)) return folder;
    return dirname(folder) === folder ? undefined : this.duneRootOf(dirname(folder));
  });
  private readonly selectionAt = memoised((root: string) => {
    const selection = new DuneSelection(new DuneProject(this.treeAt(root)), this.contents, this.options.publicOnly);
    this.selections.push(selection);
    return selection;
  });

  constructor(
    private readonly contents: Contents,
    private readonly installation: Installation,
    private readonly options: { publicOnly: boolean; safe?: boolean },
  ) {}

  add(path: string): void {
    if (isFolder(path)) this.addFolder(path);
    else if (isSourceFile(path) || isPageFile(path)) this.addFile(path);
    else throw new Refusal(`${path} is not an \`.ml\`, \`.mli\`, \`.mld\` or Markdown file.`);
  }

  /** Every package in those of `paths` that hold packages, or else on the search path. */
  addAllPackages(paths: string[]): void {
    const { installation } = this;
    const candidates = paths.filter(isFolder).flatMap((path) => LIBRARY_FOLDERS.map((name) => join(path, name)));
    const named = candidates.filter((folder) => !holds(folder, "dune-project") && installation.isLibraryFolder(folder));
    for (const root of named) installation.searchFirst(root);
    const roots = named.length > 0 ? named : installation.searchPath().roots;
    if (roots.length === 0) throw new Refusal("no installed packages were found. Give the folder that holds them.");
    for (const root of roots) {
      this.roots.add(root);
      this.addStandardLibrary(root);
      for (const installed of installation.packagesIn(root)) {
        if (!this.contents.packages.has(installed.name)) this.addInstalled(installed);
      }
    }
  }

  private addFile(file: string): void {
    const folder = dirname(file);
    const root = this.duneRootOf(folder);
    this.roots.add(root ?? folder);
    if (root !== undefined && this.selectionAt(root).addFile(file)) return;
    if (isPageFile(file)) this.contents.shelfOf(this.contents).addFrom(folder, file, this.treeAt(root ?? folder));
    else {
      this.looseFiles.add(file);
      this.looseFolders.add(folder);
    }
  }

  private addFolder(folder: string): void {
    const root = this.duneRootOf(folder) ?? (holds(folder, "dune") ? folder : undefined);
    if (root !== folder && this.addInstalledFolder(folder)) this.roots.add(folder);
    else {
      this.roots.add(root ?? folder);
      if (root === undefined || !this.selectionAt(root).addFolder(folder)) {
        this.addPlainFolder(folder, this.treeAt(root ?? folder));
      }
    }
  }

  /** The dune projects below a plain folder are read as such. */
  private addPlainFolder(top: string, tree: FileTree): void {
    const { contents } = this;
    const isPlain = (folder: string): boolean => {
      if (contents.isExcluded(folder)) return false;
      return !(tree.list(folder).files.has("dune-project") && this.selectionAt(folder).addFolder(folder));
    };
    const files = tree.filesBelow(top, isPlain).filter((file) => !contents.isExcluded(file));
    const sources = new Set(files.filter(isSourceFile));
    for (const file of sources) if (sources.has(`${file}i`) || !isScriptFile(file)) this.looseFiles.add(file);
    const ownPages = files.filter((file) => file.endsWith(".mld"));
    const markdown = contents.settings.pages ? [] : files.filter(isPageFile);
    for (const file of [...ownPages, ...markdown, ...files.filter(isMediaFile)]) {
      contents.shelfOf(contents).addFrom(top, file, tree);
    }
    contents.listedPagesOwner ??= contents;
  }

  private addInstalledFolder(folder: string): boolean {
    if (holds(folder, "stdlib.cmi") && this.addStandardLibrary(folder)) return true;
    if (!isPackageFolder(folder)) return false;
    this.installation.searchFirst(dirname(folder));
    const installed = this.installation.packageAt(folder);
    return installed !== undefined && this.addInstalled(installed);
  }

  private addStandardLibrary(folder: string): boolean {
    const library = this.contents.packages.has("stdlib") ? undefined : this.installation.standardLibraryIn(folder);
    if (!library) return false;
    this.contents.addPackage(packageFrom("stdlib", [{ synopsis: "The OCaml standard library" }]));
    this.addInstalledLibrary(library);
    return true;
  }

  /** Tells whether the package has any module. */
  private addInstalled(installed: InstalledPackage): boolean {
    const libraries = installed.entries.flatMap((entry) => this.installation.librariesOf(entry));
    if (libraries.length > 0) this.contents.addPackage(describePackage(this.installation.disk, installed));
    for (const library of libraries) this.addInstalledLibrary(library);
    return libraries.length > 0;
  }

  private addInstalledLibrary(library: Library): void {
    this.contents.libraries.add(library);
    this.contents.addSourceFiles(
      library.units.flatMap((unit) => [unit.interface ?? [], unit.implementation ?? []].flat()),
    );
  }
}

function isFolder(path: string): boolean {
  try {
    accessSync(path, constants.R_OK);
    return statSync(path).isDirectory();
  } catch (error) {
    throw new Refusal(`cannot read ${path}: ${reasonOf(error)}.`);
  }
}
