// What was found on disk, as plain data. Paths are absolute. Nothing here has parsed any OCaml.
import type { Finding } from "../diagnostics/finding.js";

export interface Project {
  /** The folder that holds all that is documented. */
  root: string;
  packages: Package[];
  /** The libraries to document, in a fixed order. */
  libraries: Library[];
  /** Pages and assets of no package; they go to the site's root. */
  pages: PageFile[];
  assets: PageFile[];
  /** Every `.ml` and `.mli` that `lint` reads, in a fixed order. */
  sourceFiles: string[];
  findings: Finding[];
  /** The library whose main module every unit opens; none under `--nostdlib` or when it is not installed. */
  standardLibrary(): Library | undefined;
  /**
   * The libraries whose modules `library` can name, nearest first: its dependencies with theirs, then `-I` folders.
   * Installed ones are looked up on the first call. `absent` names those that were asked for and not found.
   */
  dependenciesOf(library: Library): { found: Library[]; absent: string[] };
  /** Where a module that no dependency has may still be found: an installed library whose name suggests it. */
  libraryProviding(moduleName: string): Library | undefined;
  /** Whether a page or an asset has this name in a part of the project that was not asked for. */
  hasPageElsewhere(name: string): boolean;
}

export interface Package {
  name: string;
  version: string | undefined;
  synopsis: string | undefined;
  description: string | undefined;
  authors: string[];
  licenses: string[];
  dependencies: string[];
  /** Homepage, issues, documentation, source: those that the package names. */
  links: { label: string; url: string }[];
  /** A pattern with `{path}` (from the project's root) and `{line}`, when the package names a forge. */
  sourceUrl: string | undefined;
  pages: PageFile[];
  assets: PageFile[];
}

/** An `.mld` or Markdown page, or an asset. */
export interface PageFile {
  file: string;
  /** Its place below its package: `["guide", "intro"]` for a page, `["img", "logo.png"]` for an asset. */
  segments: string[];
}

export interface Library {
  /** The public name if it has one: `lwt.unix`. Empty for loose files. */
  name: string;
  /** The package's name, for installed libraries too. */
  package: string | undefined;
  /** The site's folder for its modules: the package, else the library, else "" for loose files. */
  folder: string;
  /** A wrapped library shows only this module: the unit of that name, or else aliases to all public units. */
  wrapper: string | undefined;
  units: Unit[];
  /** Modules that only a build can make. A finding has named them already. */
  missingModules?: string[];
  /** Dotted module paths that every unit opens, in order, beyond the standard library. */
  opens: string[];
  /** Rewriters named by `(preprocess (pps ...))` and its like. */
  rewriters: string[];
  /** A `dune` or `META` file that declares it, for findings about the library as a whole. */
  declaredIn: string | undefined;
}

export interface Unit {
  /** Capitalised, as other units of the library name it: `Circle`, never `Geo__Circle`. */
  name: string;
  /** Its enclosing modules under `(include_subdirs qualified)`. A unit named as its folder is that module. */
  group: string[];
  interface: string | undefined;
  implementation: string | undefined;
  /** A `.cmi` that is not older than the source. Worked out on demand, since it costs a look at the disk. */
  compiled(): string | undefined;
  private: boolean;
}
