import { basename, dirname, join, resolve } from "node:path";
import type { Finding } from "../../diagnostics/finding.js";
import type { Source } from "../../source/source.js";
import type { FileTree } from "../file-tree.js";
import { type Meta, parseMeta } from "../formats/meta.js";
import { everyPart, field, listsOf, parseSexps, textField, textsOf } from "../formats/sexp.js";
import { isPlainName, type Metadata, opamMetadata, packageFrom } from "../packages.js";
import { isMediaFile, isPageFile, Shelf } from "../pages.js";
import { holds, isWithin, segmentsFrom } from "../paths.js";
import type { Package } from "../project.js";
import { compiledFilesIn, type Identity } from "./folder.js";

/** One findlib name. Several may share a folder, and some have no module at all. */
export interface InstalledEntry {
  identity: Identity;
  path: string;
  requires: string[];
}

export interface InstalledPackage {
  name: string;
  path: string;
  metadata: Metadata;
  entries: InstalledEntry[];
}

type Description = Pick<InstalledPackage, "metadata" | "entries">;

export function isPackageFolder(folder: string): boolean {
  return holds(folder, "META") || holds(folder, "dune-package");
}

/** Reads the `META` or `dune-package` file of the folder `path`. `standard` is what `+` means in it. */
export function readInstalledPackage(
  disk: FileTree,
  path: string,
  standard: () => string | undefined,
): InstalledPackage | undefined {
  const name = basename(path);
  // `META` says as much in far fewer bytes, as long as there are compiled files to tell the rest.
  const prefersMeta = disk.list(path).files.has("META") && compiledFilesIn(disk, path).length > 0;
  const dune = prefersMeta ? undefined : disk.readIn(path, "dune-package");
  const described = dune && fromDunePackage(dune, path, disk.findings);
  if (described?.entries.length) return { name, path, ...described };
  const meta = disk.readIn(path, "META");
  return meta && { name, path, ...fromMeta(meta, path, standard, disk.findings) };
}

function identityOf(name: string, declaredIn: string): Identity {
  const [home = name] = name.split(".");
  return { name, package: home, folder: home, declaredIn };
}

function fromDunePackage(source: Source, path: string, findings: Finding[]): Description {
  const items = parseSexps(source, findings);
  const entries = listsOf(items, "library").flatMap((stanza): InstalledEntry[] => {
    const name = textField(stanza, "name") ?? "";
    if (!isPlainName(name)) return [];
    const identity = { ...identityOf(name, source.path), wrapper: textField(stanza, "main_module_name") };
    const requires = textsOf(everyPart(field(stanza, "requires"))).filter((word) => word !== "re_export");
    return [{ identity, path: join(path, ...name.split(".").slice(1)), requires }];
  });
  return { metadata: { version: textField({ items }, "version") }, entries };
}

function fromMeta(source: Source, path: string, standard: () => string | undefined, findings: Finding[]): Description {
  /** A package's files lie in its own folder, in a sibling's or in the standard library's, and nowhere else. */
  const folderOf = (directory: string, parent: string): string | undefined => {
    const base = /^[+^]/.test(directory) ? standard() : undefined;
    const folder = base === undefined ? resolve(parent, directory) : join(base, directory.slice(1));
    return isWithin(dirname(path), folder) || isWithin(standard() ?? path, folder) ? folder : undefined;
  };
  const entriesOf = (name: string, { variables, subpackages }: Meta, parent: string): InstalledEntry[] => {
    const folder = folderOf(variables.get("directory") ?? "", parent);
    if (folder === undefined || !isPlainName(name)) return [];
    const requires = variables.get("requires")?.match(/[^\s,]+/g) ?? [];
    const below = [...subpackages].flatMap(([subname, meta]) => entriesOf(`${name}.${subname}`, meta, folder));
    return [{ identity: identityOf(name, source.path), path: folder, requires }, ...below];
  };
  const meta = parseMeta(source, findings);
  const metadata = { version: meta.variables.get("version"), synopsis: meta.variables.get("description") };
  return { metadata, entries: entriesOf(basename(path), meta, path) };
}

/** A switch keeps a package's pages in `doc/NAME`, beside `lib/NAME`. */
export function describePackage(disk: FileTree, { name, path, metadata }: InstalledPackage): Package {
  const described = packageFrom(name, [opamMetadata(disk.readIn(path, "opam"), disk.findings), metadata]);
  const shelf = new Shelf(described);
  const docs = resolve(path, "../../doc", name);
  for (const base of [join(docs, "odoc-pages"), join(docs, "odoc-assets"), docs]) {
    const files = base === docs ? disk.filesIn(base) : disk.filesBelow(base);
    for (const file of files) if (isPageFile(file) || isMediaFile(file)) shelf.add(file, segmentsFrom(base, file));
  }
  return described;
}
