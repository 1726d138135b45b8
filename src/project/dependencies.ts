import { resolve } from "node:path";
import { lazy, memoised } from "../source/memo.js";
import type { DuneProject } from "./dune/dune-project.js";
import { type DuneLibrary, requiredBy } from "./dune/library.js";
import { type Installation, provides } from "./installed/installation.js";
import type { Library, Project } from "./project.js";
import { isStandardLibrary } from "./units.js";

export interface Surroundings {
  documented: Library[];
  /** The stanza of each documented library that has one. */
  stanzas: Map<Library, DuneLibrary>;
  /** The libraries that loose files make. They all see one another. */
  loose: Library[];
  /** The folders of loose files, whose other modules they can name as they could with the compiler. */
  looseFolders: string[];
  duneProjects: DuneProject[];
  installation: Installation;
  includes: string[];
  nostdlib: boolean;
}

type Lookups = Pick<Project, "standardLibrary" | "dependenciesOf" | "libraryProviding">;

/** What a name leads to: some libraries, and further names. */
interface Requirement {
  libraries: Library[];
  requires: string[];
  from?: DuneLibrary;
}

export function lookupsFor(surroundings: Surroundings): Lookups {
  const { documented, duneProjects, installation, nostdlib } = surroundings;
  const included = lazy(() => surroundings.includes.flatMap((folder) => includedLibraries(installation, folder)));
  const standardLibrary = lazy(
    () =>
      [...documented, ...included()].find(isStandardLibrary) ?? (nostdlib ? undefined : installation.standardLibrary()),
  );
  const ownLibraries = lazy(() => duneProjects.flatMap((project) => project.libraries()));
  const ownStanzas = lazy(() => new Map(ownLibraries().map((entry) => [entry.library, entry])));
  return {
    standardLibrary,
    dependenciesOf: memoised((library: Library) => {
      const isLoose = surroundings.loose.includes(library);
      const stanza = isLoose ? undefined : (surroundings.stanzas.get(library) ?? ownStanzas().get(library));
      const { found, absent } = closure(surroundings, directRequirement(surroundings, library, stanza));
      const all = new Set([...found, ...included()]);
      return { found: [...all].filter((other) => other !== library && !isStandardLibrary(other)), absent };
    }),
    libraryProviding: memoised((moduleName: string) => {
      const has = (library: Library): boolean => provides(library, moduleName);
      return documented.find(has) ?? [...ownStanzas().keys()].find(has) ?? installation.providing(moduleName);
    }),
  };
}

function includedLibraries(installation: Installation, folder: string): Library[] {
  if (!folder.startsWith("+")) return installation.includedFrom(resolve(folder));
  const { standard } = installation.searchPath();
  return standard === undefined ? [] : installation.includedFrom(resolve(standard, folder.slice(1)));
}

function directRequirement(surroundings: Surroundings, library: Library, stanza: DuneLibrary | undefined): Requirement {
  const { installation, loose, looseFolders } = surroundings;
  if (stanza) return requirementOf(stanza, [stanza.library]);
  if (!loose.includes(library)) return { libraries: [], requires: installation.requiredBy(library) ?? [] };
  return { libraries: [...loose, ...looseFolders.flatMap(installation.includedFrom)], requires: [] };
}

function requirementOf(from: DuneLibrary, libraries: Library[]): Requirement {
  return { libraries, requires: requiredBy(from), from };
}

/** Breadth first, so that nearer libraries come first. */
function closure(surroundings: Surroundings, start: Requirement): { found: Library[]; absent: string[] } {
  const queue = [start];
  const seen = new Set<DuneLibrary | string>();
  const absent: string[] = [];
  for (const { requires, from } of queue) {
    for (const name of requires) {
      const own = findOwn(surroundings.duneProjects, name, from);
      if (seen.has(own ?? name)) continue;
      seen.add(own ?? name);
      const next = own ? requirementOf(own, documentedFirst(surroundings, own)) : surroundings.installation.find(name);
      if (next) queue.push(next);
      else if (!BUILT_IN.has(name)) absent.push(name);
    }
  }
  return { found: queue.flatMap(({ libraries }) => libraries), absent };
}

/** Names that stand for parts of the standard library. */
const BUILT_IN = new Set(["stdlib", "bigarray", "bytes", "seq", "uchar", "stdlib-shims"]);

/** A project's library hides an installed one of the same name. */
function findOwn(projects: DuneProject[], name: string, from: DuneLibrary | undefined): DuneLibrary | undefined {
  for (const project of projects) {
    const found = project.find(project.renamed().get(name) ?? name, from?.folder.scope);
    if (found) return found;
  }
  return undefined;
}

/** When only some units of a library are documented, names lead to those before the rest. */
function documentedFirst({ stanzas }: Surroundings, entry: DuneLibrary): Library[] {
  if (stanzas.has(entry.library)) return [entry.library];
  return [...[...stanzas].flatMap(([library, stanza]) => (stanza === entry ? library : [])), entry.library];
}
