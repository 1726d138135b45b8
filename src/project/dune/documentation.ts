import { basename, dirname, posix } from "node:path";
import { globMatcher } from "../formats/glob.js";
import { field, headOf, type Sexp, textsOf } from "../formats/sexp.js";
import { isMediaFile, type Shelf } from "../pages.js";
import { segmentsFrom } from "../paths.js";
import { complain, pathNamedBy } from "./dune-file.js";
import type { DuneFolder } from "./folder.js";
import { evaluateSet } from "./ordered-set.js";
import { type BuiltFolder, builtFile, filesOf } from "./sources.js";

/** A page or an asset, with its path below its package. */
type Placed = Parameters<Shelf["add"]>;

/** The pages and assets of a `documentation` stanza. */
export function documentedBy(folder: DuneFolder, stanza: Sexp, built: BuiltFolder): Placed[] {
  const listed = field(stanza, "files")?.flatMap((entry) => listedFiles(folder, entry));
  const chosen = field(stanza, "mld_files");
  const files = filesOf(folder);
  const standard = [...files.keys()].filter((name) => name.endsWith(".mld"));
  const names = chosen ? evaluateSet(chosen, { standard, expand: (name) => [`${name}.mld`] }) : standard;
  const pages = names.flatMap((name): Placed[] => {
    const file = files.get(name) ?? builtFile(folder, name, built);
    return file === undefined ? [] : [[file, [name]]];
  });
  return [...(listed ?? []), ...pages, ...(listed ? [] : unlistedFiles(folder, chosen === undefined))];
}

/** With no list to go by, the subfolders make the page hierarchy, and the media among them are the assets. */
function unlistedFiles(home: DuneFolder, withPages: boolean): Placed[] {
  const folders = home.descendants((folder) => folder.stanzas.length === 0 && folder.scope === home.scope);
  return folders.flatMap((folder) => {
    const isWanted = (file: string): boolean =>
      isMediaFile(file) || (withPages && folder !== home && file.endsWith(".mld"));
    const files = home.tree.filesIn(folder.path).filter(isWanted);
    return files.map((file): Placed => [file, segmentsFrom(home.path, file)]);
  });
}

/** `FILE`, `(FILE as PATH)`, `(glob_files GLOB)` or `(glob_files_rec (GLOB with_prefix PATH))`. */
function listedFiles(folder: DuneFolder, entry: Sexp): Placed[] {
  const { tree } = folder;
  const isGlob = headOf(entry)?.startsWith("glob_files") === true;
  const spec = (isGlob ? entry.items[1] : undefined) ?? entry;
  const atom = spec.items[0] ?? spec;
  const [, , renamed] = textsOf(spec.items);
  const path = pathNamedBy(tree, atom, folder.path);
  if (path === undefined) return [];
  const place = (file: string, target: string): Placed[] => {
    const segments = posix.normalize(target).split(/[\\/]/).filter(Boolean);
    if (!segments.includes("..") && segments.length > 0) return [[file, segments]];
    complain(tree, spec, "this would put a file outside its package's documentation.");
    return [];
  };
  if (!isGlob) return tree.hasFile(path) ? place(path, renamed ?? basename(path)) : [];
  const base = dirname(path);
  const matches = globMatcher(basename(path));
  const prefix = renamed ?? posix.dirname(atom.text ?? "");
  const files = tree.allows(base) ? tree.filesBelow(base, () => headOf(entry) === "glob_files_rec") : [];
  return files.flatMap((file) =>
    matches(basename(file)) ? place(file, posix.join(prefix, ...segmentsFrom(base, file))) : [],
  );
}
