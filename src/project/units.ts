import { basename, dirname, extname, join } from "node:path";
import type { Finding } from "../diagnostics/finding.js";
import { compareText } from "../diagnostics/report.js";
import { lazy, remember } from "../source/memo.js";
import { capitalised } from "../source/words.js";
import { STDLIB } from "../syntax/names.js";
import { realPathOf, statOf } from "./paths.js";
import type { Library, Unit } from "./project.js";
import { findingOn } from "./read.js";

/** A unit's sources, before it is known which library has it. */
export type ModuleFiles = Pick<Unit, "name" | "group" | "interface" | "implementation">;

export function isSourceFile(path: string): boolean {
  return path.endsWith(".ml") || path.endsWith(".mli");
}

/** As the compiler has it: the file's name up to its first dot. */
export function moduleNameOf(path: string): string {
  return capitalised(basename(path).split(".", 1).join(""));
}

/** Gathers files into modules, by name. */
export class ModuleTable {
  private readonly byPath = new Map<string, ModuleFiles>();

  constructor(private readonly findings: Finding[]) {}

  /** Adds `file` as if it were called `name`. With no file, the module is known but lacks that source. */
  add(name: string, file: string | undefined, group: string[] = []): void {
    const moduleName = moduleNameOf(name);
    const key = [...group, moduleName].join(".");
    const module = remember(this.byPath, key, () => ({
      name: moduleName,
      group,
      interface: undefined,
      implementation: undefined,
    }));
    const part = extname(name) === ".mli" ? "interface" : "implementation";
    const first = module[part];
    if (first === undefined) module[part] = file;
    else if (file !== undefined && realPathOf(first) !== realPathOf(file)) {
      const message = `module \`${key}\` is read from \`${basename(first)}\` already, so this file is left out.`;
      const note = findingOn(first, "", "The module is read from here.");
      this.findings.push({ ...findingOn(file, "duplicate-module", message), notes: [note] });
    }
  }

  modules(): ModuleFiles[] {
    return [...this.byPath].sort(([a], [b]) => compareText(a, b)).map(([, module]) => module);
  }
}

/** The first of `candidates` that is there and is not older than the module's source. */
export function freshCompiled(module: ModuleFiles, candidates: () => string[]): () => string | undefined {
  return lazy(() => {
    const source = module.interface ?? module.implementation;
    const written = (): number => (source === undefined ? 0 : (statOf(source)?.mtimeMs ?? 0));
    return candidates().find((candidate) => {
      const stats = statOf(candidate);
      return stats?.isFile() && stats.mtimeMs >= written();
    });
  });
}

/** Units of files that no build system describes. The compiler leaves a `.cmi` beside its source. */
export function looseUnits(files: string[], findings: Finding[]): Unit[] {
  const table = new ModuleTable(findings);
  // `a.ml` is module `A` before `a.pp.ml` is.
  for (const file of files.toSorted((a, b) => basename(a).length - basename(b).length)) table.add(file, file);
  return table.modules().map((module) => {
    const source = module.interface ?? module.implementation ?? "";
    const beside = (): string[] => [join(dirname(source), `${basename(source, extname(source))}.cmi`)];
    return { ...module, private: false, compiled: freshCompiled(module, beside) };
  });
}

/** An unwrapped library that says nothing of how it is compiled. */
export function bareLibrary(name: string, units: Unit[], details: Partial<Library> = {}): Library {
  const unknown = { package: undefined, wrapper: undefined, declaredIn: undefined };
  return { name, folder: name, units, opens: [], rewriters: [], ...unknown, ...details };
}

export function isStandardFolder(fileNames: ReadonlySet<string>): boolean {
  return fileNames.has("stdlib.mli") && fileNames.has("camlinternalFormatBasics.mli");
}

export function isStandardLibrary({ wrapper, units }: Library): boolean {
  return wrapper === STDLIB && units.some(({ name }) => name === "CamlinternalFormatBasics");
}
