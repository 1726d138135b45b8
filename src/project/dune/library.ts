import { join } from "node:path";
import { alternatives } from "../../diagnostics/spelling.js";
import { capitalised, uncapitalised } from "../../source/words.js";
import { everyPart, field, headOf, listsOf, type Sexp, textField, textsOf } from "../formats/sexp.js";
import { isPlainName } from "../packages.js";
import { segmentsFrom } from "../paths.js";
import type { Library, Unit } from "../project.js";
import { freshCompiled, type ModuleFiles, ModuleTable } from "../units.js";
import { complain, pathNamedBy, readSexps } from "./dune-file.js";
import type { DuneFolder } from "./folder.js";
import { evaluateSet, type SetLanguage } from "./ordered-set.js";
import { type BuiltFolder, builtFile, filesOf, fullestBranch } from "./sources.js";

/** A `library` stanza. */
export interface DuneLibrary {
  library: Library;
  stanza: Sexp;
  folder: DuneFolder;
  /** The name by which its own project knows it. */
  localName: string;
  isPublic: boolean;
}

const MODULE_FILE = /^\p{L}[\p{L}\p{M}\d_']*\.mli?$/u;

export function librariesOf(folder: DuneFolder, built: BuiltFolder): DuneLibrary[] {
  const stanzas = listsOf(folder.stanzas, "library");
  const modules = stanzas.length > 0 ? modulesOf(folder, built) : [];
  return stanzas.flatMap((stanza) => {
    const publicName = textField(stanza, "public_name");
    const localName = textField(stanza, "name") ?? publicName ?? "";
    const name = publicName ?? localName;
    const packageName = publicName?.split(".")[0] ?? textField(stanza, "package");
    if (![name, localName, packageName ?? name].every(isPlainName)) {
      complain(folder.tree, stanza.items[0] ?? stanza, "this library has no valid name, and is left out.");
      return [];
    }
    const wrapper = textField(stanza, "wrapped") === "false" ? undefined : capitalised(localName);
    const objects = (): string | undefined => built(folder.path)?.concat(`/.${localName}.objs/byte`);
    const library: Library = {
      name,
      package: packageName,
      folder: packageName ?? name,
      wrapper,
      ...unitsOf(folder, stanza, modules, (module) => compiledPaths(objects(), wrapper, module)),
      opens: openedBy(flagsOf(folder, stanza)),
      rewriters: rewritersOf(stanza),
      declaredIn: stanza.place.source.path,
    };
    return { library, stanza, folder, localName, isPublic: publicName !== undefined };
  });
}

function modulesOf(owner: DuneFolder, built: BuiltFolder): ModuleFiles[] {
  const table = new ModuleTable(owner.tree.findings);
  for (const folder of owner.moduleFolders()) {
    const group = owner.subfolderMode === "qualified" ? segmentsFrom(owner.path, folder.path).map(capitalised) : [];
    for (const [name, origin] of filesOf(folder)) {
      if (MODULE_FILE.test(name)) table.add(name, origin ?? builtFile(folder, name, built), group);
    }
  }
  return table.modules();
}

function unitsOf(
  folder: DuneFolder,
  stanza: Sexp,
  modules: ModuleFiles[],
  compiled: (module: ModuleFiles) => string[],
): Pick<Library, "units" | "missingModules"> {
  const byPath = new Map(modules.map((module) => [[...module.group, module.name].join("."), module]));
  const all = [...byPath.keys()];
  // A word may also name a group of modules, or be a variable that only a build can expand.
  const expand = (word: string): string[] => {
    const path = word.split(".").map(capitalised).join(".");
    if (byPath.has(path)) return [path];
    const members = word.includes("%{") ? all : all.filter((other) => other.startsWith(`${path}.`));
    return members.length > 0 ? members : [path];
  };
  const named = (name: string, standard: string[]): Set<string> => {
    const sexps = field(stanza, name);
    return new Set(sexps ? evaluateSet(sexps, { standard, expand, include: includer(folder) }) : standard);
  };
  const hidden = named("private_modules", []);
  const units: Unit[] = [];
  const missingModules: string[] = [];
  for (const path of [...named("modules", all)].sort()) {
    const module = byPath.get(path);
    if (!module?.interface && !module?.implementation) missingModules.push(path);
    else if (path !== "Std_exit" || !field(stanza, "stdlib")) {
      units.push({ ...module, private: hidden.has(path), compiled: freshCompiled(module, () => compiled(module)) });
    }
  }
  return { units, missingModules };
}

/** Dune compiles `Sub.M` of the wrapped library `Lib` to `lib__Sub__M.cmi`. */
function compiledPaths(
  objects: string | undefined,
  wrapper: string | undefined,
  { group, name }: ModuleFiles,
): string[] {
  const enclosing = wrapper === undefined ? group : [wrapper, ...group];
  const path = enclosing.at(-1) === name ? enclosing : [...enclosing, name];
  return objects === undefined ? [] : [join(objects, `${uncapitalised(path.join("__"))}.cmi`)];
}

function includer(folder: DuneFolder): NonNullable<SetLanguage["include"]> {
  return (atom) => readSexps(folder.tree, pathNamedBy(folder.tree, atom, folder.path)) ?? [];
}

/** A stanza's flags, whose `:standard` comes from the `env` stanzas above it. */
function flagsOf(folder: DuneFolder, stanza: Sexp | undefined): string[] {
  return extendedFlags(folder, stanza, environmentFlags(folder));
}

function environmentFlags(folder: DuneFolder): string[] {
  const inherited = folder.parent?.scope === folder.scope ? environmentFlags(folder.parent) : [];
  const [profile] = listsOf(field({ items: folder.stanzas }, "env") ?? [], "dev", "_");
  return extendedFlags(folder, profile, inherited);
}

function extendedFlags(folder: DuneFolder, stanza: Sexp | undefined, standard: string[]): string[] {
  const sexps = field(stanza, "flags");
  if (!sexps) return standard;
  const flags = evaluateSet(sexps, { standard, expand: (word) => [word], include: includer(folder) });
  // Keeping each `-open` once, and nothing else, stops `:standard :standard` from doubling at every level.
  return openedBy(flags).flatMap((module) => ["-open", module]);
}

function openedBy(flags: string[]): string[] {
  return [...new Set(flags.flatMap((flag, index) => (flags[index - 1] === "-open" ? flag.split(",") : [])))];
}

function rewritersOf(stanza: Sexp): string[] {
  const lists = listsOf(everyPart(field(stanza, "preprocess")), "pps", "staged_pps");
  const names = lists.flatMap(({ items }) => {
    const words = textsOf(items.slice(1));
    return words.includes("--") ? words.slice(0, words.indexOf("--")) : words;
  });
  return [...new Set(names.filter((name) => !name.startsWith("-")))];
}

/** The names of the libraries that a stanza builds on. */
export function requiredBy({ stanza, folder }: DuneLibrary): string[] {
  const listed = (field(stanza, "libraries") ?? []).flatMap((entry) => {
    if (headOf(entry) === "select") return textsOf(fullestBranch(folder, entry)).slice(0, -2);
    return headOf(entry) === "re_export" ? textsOf(entry.items.slice(1)) : textsOf([entry]);
  });
  return [...textsOf(field(stanza, "implements")), ...listed].filter(isPlainName);
}

/** One finding names all the modules of a library that only a build can make. */
export function reportMissingModules({ library: { name, missingModules = [] }, stanza, folder }: DuneLibrary): void {
  if (missingModules.length === 0) return;
  const pronoun = missingModules.length === 1 ? "it" : "them";
  const message =
    `\`${name}\` has no source for module ${alternatives(missingModules)}. ` +
    `Run \`dune build\` first, or write an \`.mli\`, to document ${pronoun}.`;
  folder.tree.findings.push({ rule: "missing-module", message, place: (stanza.items[0] ?? stanza).place });
}
