import { basename, dirname, join, parse } from "node:path";
import type { Finding } from "../../diagnostics/finding.js";
import { lazy, memoised, remember } from "../../source/memo.js";
import { FileTree } from "../file-tree.js";
import { isPlainName } from "../packages.js";
import { holds } from "../paths.js";
import type { Library } from "../project.js";
import { bareLibrary, isStandardFolder } from "../units.js";
import { librariesInFolder, standardLibraryIn, unitsBesideStandard } from "./folder.js";
import { type InstalledEntry, type InstalledPackage, isPackageFolder, readInstalledPackage } from "./package.js";
import { type Environment, findSearchPath } from "./search-path.js";

const COMPILER_PACKAGES = ["compiler-libs", "dynlink", "str", "threads", "unix"];

/** The compiler's packages, whose modules are not named after them. */
const WELL_KNOWN: [modules: RegExp, packageName: string][] = [
  [/^(Thread|Event)$/, "threads"],
  [/^UnixLabels$/, "unix"],
  [/^(Parsetree|Typedtree|Asttypes|Longident|Location|Docstrings|Toploop|Ast_\w+)$/, "compiler-libs"],
];

/** The libraries that are installed. Nothing is read until a name leads there, and nothing twice. */
export class Installation {
  /** Faults in what was read. They matter only when an installed package is what is documented. */
  readonly findings: Finding[] = [];
  readonly disk = new FileTree(parse(process.cwd()).root, this.findings, "all");
  readonly searchPath = lazy(() => findSearchPath(this.env, this.project, [...this.nearRoots], this.disk));
  readonly standardLibraryIn = memoised((folder: string) => standardLibraryIn(this.disk, folder));
  readonly packageAt = memoised((path: string) =>
    readInstalledPackage(this.disk, path, () => this.searchPath().standard),
  );
  /** The folders around the installed packages that were asked for by path. They are searched first. */
  private readonly nearRoots = new Set<string>();
  private readonly byFolder = new Map<string, Library[]>();
  private readonly entries = new Map<Library, InstalledEntry>();

  constructor(
    private readonly env: Environment,
    private readonly project: string,
  ) {}

  searchFirst(root: string): void {
    this.nearRoots.add(root);
  }

  standardLibrary(): Library | undefined {
    const { standard } = this.searchPath();
    return standard === undefined ? undefined : this.standardLibraryIn(standard);
  }

  isLibraryFolder(folder: string): boolean {
    return (
      holds(folder, "stdlib.cmi") || this.disk.list(folder).folders.some((name) => isPackageFolder(join(folder, name)))
    );
  }

  /** The packages that lie in `root`, with the compiler's own if it is the standard library's folder. */
  packagesIn(root: string): InstalledPackage[] {
    const declared = this.disk.foldersIn(root).map(this.packageAt);
    const own = root === this.searchPath().standard ? COMPILER_PACKAGES.map(this.packageNamed) : [];
    return [...declared, ...own].flatMap((installed) => installed ?? []);
  }

  /** The libraries of a findlib name such as `lwt.unix`, and the names that they require. */
  find(name: string): { libraries: Library[]; requires: string[] } | undefined {
    const installed = this.packageNamed(name.split(".", 1).join(""));
    const entry = installed?.entries.find(({ identity }) => identity.name === name);
    // A shared folder takes its name from the first entry that has it.
    const owner = installed?.entries.find(({ path }) => path === entry?.path);
    return entry && { libraries: this.librariesOf(owner ?? entry), requires: entry.requires };
  }

  librariesOf(entry: InstalledEntry): Library[] {
    const isBesideStandard = isStandardFolder(this.disk.list(entry.path).files);
    const key = isBesideStandard ? join(entry.path, `+${entry.identity.package}`) : entry.path;
    const libraries = remember(this.byFolder, key, () =>
      isBesideStandard ? this.besideStandard(entry) : librariesInFolder(this.disk, entry.path, entry.identity),
    );
    for (const library of libraries) if (!this.entries.has(library)) this.entries.set(library, entry);
    return libraries;
  }

  /** The names that an installed library needs: its own first, which stands for the rest of its folder. */
  requiredBy(library: Library): string[] | undefined {
    const entry = this.entries.get(library);
    return entry && [entry.identity.name, ...entry.requires];
  }

  /** The libraries of a folder given by `-I`, under their findlib names if they have any. */
  readonly includedFrom = memoised((path: string): Library[] => {
    if (isStandardFolder(this.disk.list(path).files)) return [this.standardLibraryIn(path) ?? []].flat();
    const entries = [path, dirname(path)].flatMap((home) => this.packageAt(home)?.entries ?? []);
    const entry = entries.find((candidate) => candidate.path === path);
    if (entry) return this.librariesOf(entry);
    return librariesInFolder(this.disk, path, {
      name: basename(path),
      package: undefined,
      folder: "",
      declaredIn: undefined,
    });
  });

  /** Looks in the packages that a module's name suggests: `Lwt_unix` in `lwt_unix`, `lwt-unix` and `lwt`. */
  providing(moduleName: string): Library | undefined {
    const words = moduleName.toLowerCase().split("_");
    const stems = words.map((_, dropped) => words.slice(0, words.length - dropped));
    const names = stems.flatMap((stem) => [
      stem.join("_"),
      stem.join("-"),
      `ocaml${stem.join("")}`,
      `${stem.join("-")}-core`,
    ]);
    const known = WELL_KNOWN.flatMap(([modules, name]) => (modules.test(moduleName) ? name : []));
    for (const name of new Set([...names, ...known])) {
      const entries = this.packageNamed(name)?.entries ?? [];
      const found = entries
        .flatMap((entry) => this.librariesOf(entry))
        .find((library) => provides(library, moduleName));
      if (found) return found;
    }
    return undefined;
  }

  private readonly packageNamed = memoised((name: string): InstalledPackage | undefined => {
    if (!isPlainName(name)) return undefined;
    const root = [...this.nearRoots, ...this.searchPath().roots].find((each) => isPackageFolder(join(each, name)));
    return root === undefined ? this.compilerPackage(name) : this.packageAt(join(root, name));
  });

  /** Before OCaml 5, the compiler's own libraries have no `META` unless findlib is installed. */
  private compilerPackage(name: string): InstalledPackage | undefined {
    const { standard } = this.searchPath();
    if (standard === undefined || !COMPILER_PACKAGES.includes(name)) return undefined;
    const path = holds(standard, name) ? join(standard, name) : standard;
    if (path === standard && !holds(standard, `${name}.mli`)) return undefined;
    const identity = { name, package: name, folder: name, declaredIn: undefined };
    const names = [name, `${name}.common`, `${name}.posix`];
    return {
      name,
      path,
      metadata: {},
      entries: names.map((each) => ({ identity: { ...identity, name: each }, path, requires: [] })),
    };
  }

  /** `num` lies in the standard library's folder, as `unix` and `str` do before OCaml 5. */
  private besideStandard({ identity, path }: InstalledEntry): Library[] {
    const standard = this.standardLibraryIn(path);
    if (identity.package === "stdlib") return standard ? [standard] : [];
    const units = unitsBesideStandard(this.disk, path, identity.package ?? identity.name);
    return units.length > 0 ? [bareLibrary(identity.name, units, identity)] : [];
  }
}

/** Whether other libraries can name `moduleName` through this one. */
export function provides({ wrapper, units }: Library, moduleName: string): boolean {
  return wrapper === undefined ? units.some(({ name }) => name === moduleName) : wrapper === moduleName;
}
