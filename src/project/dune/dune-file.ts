import { dirname, resolve } from "node:path";
import { Source } from "../../source/source.js";
import type { FileTree } from "../file-tree.js";
import { headOf, parseSexps, type Sexp } from "../formats/sexp.js";

/** Files that one dune file may include, directly or not. */
const MAX_INCLUDES = 200;

/** The stanzas of a folder's dune file, with those of the files that it includes. */
export function readStanzas(tree: FileTree, folder: string): Sexp[] {
  const source = tree.readIn(folder, "dune-file") ?? tree.readIn(folder, "dune");
  if (!source) return [];
  if (source.text.startsWith("(* -*- tuareg -*- *)")) return quotedStanzas(source);
  return withIncludes(tree, parseSexps(source, tree.findings), new Set([source.path]));
}

function withIncludes(tree: FileTree, stanzas: Sexp[], seen: Set<string>): Sexp[] {
  return stanzas.flatMap((stanza) => {
    if (headOf(stanza) === "subdir") return { ...stanza, items: withIncludes(tree, stanza.items, seen) };
    const name = headOf(stanza) === "include" ? stanza.items[1] : undefined;
    if (!name) return stanza;
    const file = pathNamedBy(tree, name, dirname(name.place.source.path));
    if (file === undefined) return [];
    const included = seen.has(file) || seen.size > MAX_INCLUDES ? undefined : readSexps(tree, file);
    if (included) return withIncludes(tree, included, seen.add(file));
    if (seen.has(file)) complain(tree, name, "this file is included already.");
    else if (seen.size > MAX_INCLUDES) complain(tree, name, `a dune file may include at most ${MAX_INCLUDES} files.`);
    else complain(tree, name, "there is no such file to include.");
    return [];
  });
}

/** A dune file in OCaml syntax is a program, and is never run. Most print their stanzas from a quoted string. */
function quotedStanzas({ path, text }: Source): Sexp[] {
  let isQuoted = false;
  const pieces = text.split(/(\{\||\|\})/).map((piece) => {
    const isBracket = piece === "{|" || piece === "|}";
    if (isBracket) isQuoted = piece === "{|";
    return isQuoted && !isBracket ? piece : piece.replace(/[^\n]/g, " ");
  });
  return parseSexps(new Source(path, pieces.join("")), []);
}

export function readSexps(tree: FileTree, file: string | undefined): Sexp[] | undefined {
  const source = file !== undefined && tree.hasFile(file) ? tree.read(file) : undefined;
  return source && parseSexps(source, tree.findings);
}

/** The path that an atom names from `folder`. Nothing when only a build can tell, or when it leaves the project. */
export function pathNamedBy(tree: FileTree, atom: Sexp, folder: string): string | undefined {
  const text = atom.text
    ?.replace(/^%\{dep:([^}]*)\}$/, "$1")
    .replace(/^%\{(project|workspace)_root\}/, () => tree.root);
  if (text === undefined || text.includes("%{")) return undefined;
  const path = resolve(folder, text);
  if (tree.allows(path)) return path;
  complain(tree, atom, "this path leads out of the project, and is not read.");
  return undefined;
}

export function complain(tree: FileTree, { place }: Sexp, message: string): void {
  tree.findings.push({ rule: "invalid-project-file", message, place });
}
