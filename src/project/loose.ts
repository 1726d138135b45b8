import { basename, dirname } from "node:path";
import type { Finding } from "../diagnostics/finding.js";
import { remember } from "../source/memo.js";
import { STDLIB } from "../syntax/names.js";
import { commonFolder, realPathOf, segmentsFrom } from "./paths.js";
import type { Library } from "./project.js";
import { findingOn } from "./read.js";
import { bareLibrary, isStandardFolder, looseUnits, moduleNameOf } from "./units.js";

/**
 * Files that no build system describes make one library with no name, whatever folders they lie in.
 * A folder that would repeat a module's name becomes a library of its own, so that nothing is lost.
 */
export function looseLibraries(files: Iterable<string>, findings: Finding[]): Library[] {
  const byFolder = filesByFolder(files);
  const root = commonFolder([...byFolder.keys()]);
  const apart: Library[] = [];
  const shared = new Map<string, string[]>();
  for (const [folder, own] of byFolder) {
    if (isStandardFolder(new Set(own.map((file) => basename(file))))) {
      const units = looseUnits(own, findings).filter(({ name }) => name !== "Std_exit");
      apart.push(bareLibrary("stdlib", units, { folder: "", wrapper: STDLIB }));
      continue;
    }
    const repeated = own.find((file) => shared.get(moduleNameOf(file))?.some((other) => isRival(file, other)));
    if (repeated === undefined) {
      for (const file of own) remember(shared, moduleNameOf(file), () => []).push(file);
      continue;
    }
    const name = segmentsFrom(root, folder).join(".");
    const message = `another folder has a module \`${moduleNameOf(repeated)}\` too, so this folder's modules go under \`${name}/\`.`;
    findings.push(findingOn(repeated, "duplicate-module", message));
    apart.push(bareLibrary(name, looseUnits(own, findings)));
  }
  return shared.size > 0 ? [bareLibrary("", looseUnits([...shared.values()].flat(), findings)), ...apart] : apart;
}

/** In order of path, so that the order of the command's arguments decides nothing. */
function filesByFolder(files: Iterable<string>): Map<string, string[]> {
  const sorted = [...files].sort();
  const byFolder = new Map([...new Set(sorted.map(dirname))].sort().map((folder): [string, string[]] => [folder, []]));
  for (const file of sorted) byFolder.get(dirname(file))?.push(file);
  return byFolder;
}

/** A symbolic link may show one file in two folders. */
function isRival(file: string, other: string): boolean {
  return realPathOf(dirname(file)) !== realPathOf(dirname(other)) && realPathOf(file) !== realPathOf(other);
}
