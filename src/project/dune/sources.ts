import { basename, dirname, join } from "node:path";
import { globMatcher } from "../formats/glob.js";
import { everyPart, field, headOf, listsOf, type Sexp, textField, textsOf } from "../formats/sexp.js";
import { isSourceFile } from "../units.js";
import { pathNamedBy } from "./dune-file.js";
import { isDisabled } from "./enabled.js";
import type { DuneFolder } from "./folder.js";

/**
 * The files that a build would have in a folder, by name, each with the file that has its text.
 * That is `undefined` for one that only running a tool can make.
 */
type FolderFiles = Map<string, string | undefined>;

const GENERATED_EXTENSIONS: Record<string, string[]> = {
  ocamllex: [".ml"],
  ocamlyacc: [".ml", ".mli"],
  menhir: [".ml", ".mli"],
};

export function filesOf(folder: DuneFolder): FolderFiles {
  const files: FolderFiles = new Map(folder.tree.filesIn(folder.path).map((file) => [basename(file), file]));
  const madeBy = (stanzas: Sexp[]): Product[] => stanzas.flatMap((stanza) => productsOf(folder, stanza));
  const made = madeBy(folder.stanzas.filter((stanza) => !isDisabled(stanza)));
  for (const [name, origin] of made) if (files.get(name) === undefined) files.set(name, origin);
  for (const [name, origin] of madeBy(folder.stanzas.filter(isDisabled))) if (!files.has(name)) files.set(name, origin);
  for (const [name, origin] of files) {
    // cppo's conditionals are read without cppo, so its input stands for its output.
    if (origin === undefined) files.set(name, files.get(name.replace(/\.mli?$/, ".cppo$&")));
  }
  return files;
}

type Product = [name: string, origin: string | undefined];

function productsOf(folder: DuneFolder, stanza: Sexp): Product[] {
  const head = headOf(stanza) ?? "";
  if (head === "rule") return ruleProducts(folder, stanza);
  if (head === "copy_files" || head === "copy_files#") return copiedFiles(folder, stanza);
  if (head === "library") {
    return listsOf(field(stanza, "libraries") ?? [], "select").flatMap((it) => selected(folder, it));
  }
  if (head === "generate_sites_module") {
    return textsOf(field(stanza, "module")).map((name) => [`${name}.ml`, undefined]);
  }
  const extensions = Object.hasOwn(GENERATED_EXTENSIONS, head) ? GENERATED_EXTENSIONS[head] : undefined;
  if (!extensions) return [];
  const names = textsOf(field(stanza, "merge_into") ?? field(stanza, "modules") ?? stanza.items.slice(1));
  return names.flatMap((name) => extensions.map((extension): Product => [name + extension, undefined]));
}

function existing(folder: DuneFolder, atom: Sexp | undefined): string | undefined {
  const path = atom && pathNamedBy(folder.tree, atom, folder.path);
  return path !== undefined && folder.tree.hasFile(path) ? path : undefined;
}

function copiedFiles(folder: DuneFolder, stanza: Sexp): Product[] {
  const { tree } = folder;
  const atom = field(stanza, "files")?.[0] ?? stanza.items[1];
  const pattern = atom && pathNamedBy(tree, atom, folder.path);
  if (pattern === undefined || !tree.allows(dirname(pattern))) return [];
  const matches = globMatcher(basename(pattern));
  return tree
    .filesIn(dirname(pattern))
    .flatMap((file): Product[] => (matches(basename(file)) ? [[basename(file), file]] : []));
}

/** The branch of `(select FILE from (LIBRARIES -> FILE) ...)` that a build with every library installed takes. */
export function fullestBranch(folder: DuneFolder, select: Sexp): Sexp[] {
  const holds = (word: string): boolean =>
    word.startsWith("!") ? isSwitchedOff(folder, word.slice(1)) : !isSwitchedOff(folder, word);
  const branches = select.items.slice(3).map(({ items }) => items);
  return branches.find((branch) => textsOf(branch).every(holds)) ?? branches[0] ?? [];
}

/** An empty library with an `enabled_if` is the usual way to have `select` test a condition. */
function isSwitchedOff({ stanzas }: DuneFolder, name: string): boolean {
  const named = listsOf(stanzas, "library").filter((stanza) => textField(stanza, "name") === name);
  return named.length > 0 && named.every(isDisabled);
}

function selected(folder: DuneFolder, select: Sexp): Product[] {
  const target = select.items[1]?.text;
  return target === undefined ? [] : [[target, existing(folder, fullestBranch(folder, select).at(-1))]];
}

function ruleProducts(folder: DuneFolder, rule: Sexp): Product[] {
  const parts = everyPart(rule.items);
  const written = listsOf(parts, "with-stdout-to", "with-outputs-to", "write-file").flatMap(
    ({ items }) => items[1] ?? [],
  );
  const copies = listsOf(parts, "copy", "copy#").flatMap(({ items }) => items[2] ?? []);
  const targets = textsOf(field(rule, "targets") ?? field(rule, "target") ?? [...written, ...copies]);
  const wanted = targets.filter((name) => /^[^/\\%]+\.ml[id]?$/.test(name));
  if (wanted.length === 0) return [];
  const input = targets.length === 1 ? (copiedBy(rule) ?? cppoInput(parts)) : undefined;
  const origin = existing(folder, input && dependencyNamedBy(input, rule));
  return wanted.map((name) => [name, origin]);
}

/** The folder's OCaml files, less those like `page.eml.ml`: no module can have its name, and a tool makes one of it. */
export function sourceFilesIn(folder: DuneFolder): string[] {
  const files = folder.tree.filesIn(folder.path).filter(isSourceFile);
  const isDotted = (file: string): boolean => /\..*\./.test(basename(file));
  if (!files.some(isDotted)) return files;
  const generators = listsOf(folder.stanzas, "rule").filter(
    (rule) => !copiedBy(rule) && !cppoInput(everyPart(rule.items)),
  );
  const inputs = new Set(textsOf(everyPart(generators)).map((word) => word.replace(/^%\{dep:(.*)\}$/, "$1")));
  return files.filter((file) => !(isDotted(file) && inputs.has(basename(file))));
}

/** The source of `(copy A B)` or `(with-stdout-to B (cat A))`, when that is all a rule does. */
function copiedBy(rule: Sexp): Sexp | undefined {
  const action = field(rule, "action")?.[0] ?? rule.items[1];
  if (headOf(action)?.startsWith("copy")) return action?.items[1];
  const inner = headOf(action) === "with-stdout-to" ? action?.items[2] : undefined;
  return headOf(inner) === "cat" && inner?.items.length === 2 ? inner.items[1] : undefined;
}

function cppoInput(parts: Sexp[]): Sexp | undefined {
  const runsCppo = listsOf(parts, "run").some(({ items }) => /^(%\{bin:)?cppo\}?$/.test(items[1]?.text ?? ""));
  const inputs = listsOf(parts, "deps", "run").flatMap(({ items }) => everyPart(items));
  return runsCppo ? inputs.find(({ text }) => /\.mli?\}?$/.test(text ?? "")) : undefined;
}

/** `%{deps}` and `%{name}` stand for what the rule's `deps` field lists. */
function dependencyNamedBy(atom: Sexp, rule: Sexp): Sexp | undefined {
  const variable = /^%\{([^:}]+)\}$/.exec(atom.text ?? "")?.[1];
  if (variable === undefined) return atom;
  const dependencies = field(rule, "deps") ?? [];
  return variable === "deps" ? dependencies[0] : field({ items: dependencies }, `:${variable}`)?.[0];
}

/** Where a build has put its copy of a folder, if the project or a workspace around it was built. */
export type BuiltFolder = (folder: string) => string | undefined;

/** The text of a file that only a build can make, if a build has made it. */
export function builtFile(folder: DuneFolder, name: string, built: BuiltFolder): string | undefined {
  const copy = built(folder.path);
  return copy !== undefined && folder.tree.list(copy).files.has(name) ? join(copy, name) : undefined;
}
