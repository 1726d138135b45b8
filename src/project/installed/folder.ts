// The names of a folder's `.cmi` files tell what it holds, whichever build system installed it:
// `lib__Sub.cmi` is `Sub` of the wrapped library `Lib`.

import { basename, join } from "node:path";
import { lazy, remember } from "../../source/memo.js";
import { capitalised, uncapitalised } from "../../source/words.js";
import { STDLIB } from "../../syntax/names.js";
import type { FileTree } from "../file-tree.js";
import { fileIn } from "../paths.js";
import type { Library, Unit } from "../project.js";
import { bareLibrary, isSourceFile, looseUnits, moduleNameOf } from "../units.js";

/** What a library's metadata says of it. */
export type Identity = Pick<Library, "name" | "package" | "folder" | "declaredIn"> & Partial<Pick<Library, "wrapper">>;

const WRAPPING = /__(?=\p{Lu})/u;

export function compiledFilesIn(disk: FileTree, folder: string): string[] {
  return [...disk.list(folder).files].filter((name) => name.endsWith(".cmi")).map((name) => fileIn(folder, name));
}

/** Most folders hold one library. Modules that lie beside a wrapped one, outside it, make another. */
export function librariesInFolder(disk: FileTree, folder: string, identity: Identity): Library[] {
  const visible = compiledFilesIn(disk, folder);
  if (visible.length === 0) {
    const units = looseUnits(disk.filesIn(folder).filter(isSourceFile), []).filter(({ name }) => !name.endsWith("__"));
    return units.length > 0 ? [bareLibrary(identity.name, units, identity)] : [];
  }
  const hidden = new Set(
    disk.list(folder).folders.includes(".private") ? compiledFilesIn(disk, join(folder, ".private")) : [],
  );
  const compiled = new Map([...hidden, ...visible].map((file) => [moduleNameOf(file), file]));
  const groups = new Set([...compiled.keys()].map((name) => name.split(WRAPPING).slice(0, -1).join("__")));
  const findSource = sourceFinder(disk, folder);
  const byWrapper = new Map<string | undefined, Unit[]>();
  for (const [objectName, file] of compiled) {
    const path = objectName.split(WRAPPING);
    const isGroup = groups.has(objectName);
    const wrapper = path.length > 1 || isGroup ? path[0] : undefined;
    const name = path.at(-1) ?? "";
    const group = path.slice(1, isGroup ? undefined : -1);
    const sources = { interface: findSource(group, name, ".mli"), implementation: findSource(group, name, ".ml") };
    // Dune compiles its aliases as `lib__` when the author wrote `lib`, and as `lib` otherwise.
    const isGenerated = name.endsWith("__") || (isGroup && !compiled.has(`${objectName}__`) && !sources.interface);
    if (isGenerated) continue;
    const unit = { name, group, ...sources, private: hidden.has(file), compiled: () => file };
    remember(byWrapper, wrapper, () => []).push(unit);
  }
  return [...byWrapper].map(([wrapper, units]) => bareLibrary(identity.name, units, { ...identity, wrapper }));
}

/** Sources lie beside the compiled files, or in subfolders when the library was built with `include_subdirs`. */
function sourceFinder(
  disk: FileTree,
  folder: string,
): (group: string[], name: string, extension: string) => string | undefined {
  const below = lazy(() => {
    const files = disk.filesBelow(folder, (subfolder) => compiledFilesIn(disk, subfolder).length === 0);
    return new Map(
      files
        .filter(isSourceFile)
        .reverse()
        .map((file) => [capitalised(basename(file)), file]),
    );
  });
  return (group, name, extension) => {
    const home = group.length === 0 ? folder : join(folder, ...group.map(uncapitalised));
    const found = [uncapitalised(name), name].find((stem) => disk.list(home).files.has(stem + extension));
    if (found) return fileIn(home, found + extension);
    return group.length === 0 ? below().get(name + extension) : undefined;
  };
}

/** `list.mli` is compiled to `stdlib__List.cmi`. Older installations keep other libraries in the same folder. */
export function standardLibraryIn(disk: FileTree, folder: string): Library | undefined {
  const { files } = disk.list(folder);
  const compiled = new Map(compiledFilesIn(disk, folder).map((file) => [moduleNameOf(file).toLowerCase(), file]));
  const interfaces = [...files].filter((file) => /^\w+\.(?:mli|cmi)$/.test(file));
  const names = new Set(
    interfaces.map((file) => capitalised(file.slice(0, -".mli".length).replace(/^stdlib__(?=.)/, ""))),
  );
  const source = (name: string): string | undefined =>
    files.has(uncapitalised(name)) ? fileIn(folder, uncapitalised(name)) : undefined;
  const units = [...names].sort().flatMap((name): Unit[] => {
    const file = compiled.get((/^(Stdlib$|Camlinternal)/.test(name) ? name : `stdlib__${name}`).toLowerCase());
    if (name === "Std_exit" || (compiled.has("stdlib") && !file)) return [];
    // Before OCaml 5, `bigarray.mli` is another library's, which only includes the standard module.
    const isAnothers = file !== undefined && (compiled.get(name.toLowerCase()) ?? file) !== file;
    const own = (extension: string): string | undefined => (isAnothers ? undefined : source(name + extension));
    const sources = { interface: own(".mli"), implementation: own(".ml") };
    return [{ name, group: [], ...sources, private: false, compiled: () => file }];
  });
  return names.has(STDLIB) ? bareLibrary("stdlib", units, { package: "stdlib", wrapper: STDLIB }) : undefined;
}

/** What the compiler itself installs in the standard library's folder. */
const COMPILERS_OWN = /^(stdlib|camlinternal|(bigarray|dynlink|profiling|raw_spacetime|str|topdirs|unix(Labels)?)$)/;

/** Those named after the package. One that is not the compiler's also has the rest that are not, as `num` has `Big_int`. */
export function unitsBesideStandard(disk: FileTree, folder: string, packageName: string): Unit[] {
  const stems = compiledFilesIn(disk, folder).map((file) => basename(file, ".cmi"));
  const namesakes = stems.filter((stem) => [packageName, `${packageName}Labels`].includes(uncapitalised(stem)));
  const isGuest = namesakes.length > 0 && !COMPILERS_OWN.test(packageName);
  const own = isGuest ? stems.filter((stem) => !COMPILERS_OWN.test(stem)) : namesakes;
  const interfaces = own.map((stem) => fileIn(folder, `${stem}.mli`)).filter((file) => disk.hasFile(file));
  return looseUnits(interfaces, []);
}
