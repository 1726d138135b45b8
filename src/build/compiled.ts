import { readFileSync, statSync } from "node:fs";
import type { Context } from "node:vm";
import { openInterface } from "../compiled/cmi.js";
import { damaged, MAX_BYTES, tooLarge, Unreadable } from "../compiled/limits.js";
import { merge } from "../compiled/merge.js";
import { isRewritable } from "../compiled/rewritable.js";
import type { MayBeHidden } from "../compiled/scope.js";
import type { Finding } from "../diagnostics/finding.js";
import { versionOf } from "../project/paths.js";
import type { Library, Unit } from "../project/project.js";
import { findingOn, reasonOf } from "../project/read.js";
import { lazy, remember } from "../source/memo.js";
import type { Tree } from "../syntax/parse.js";
import { skeletonOf } from "../syntax/skeleton.js";
import type { Item } from "../syntax/tree.js";

/** A backstop: the decompressor can loop for ever on a stream that was made to, checksum and all. */
const MAX_READING_SECONDS = 5;

interface Completed {
  items: Item[] | undefined;
  findings: Finding[];
}

/** What a `.cmi` gave, and all that this depended on. */
export interface Reading {
  items: Item[];
  version: string | undefined;
  hidden: Map<string, boolean>;
}

/** `items` are the unit's own after rewriting; they and `tree` are absent for a unit with no source. */
export function completeFromCompiled(
  unit: Pick<Unit, "compiled">,
  library: Pick<Library, "opens" | "units">,
  tree: Tree | undefined,
  items: Item[] | undefined,
  readings = new Map<string, Reading>(),
): Completed {
  const file = compiledFileFor(unit, tree);
  if (file === undefined) return { items, findings: [] };
  try {
    const compiled = readOnce(file, hidingIn(library, tree), readings);
    return { items: items ? merge(items, compiled) : compiled, findings: [] };
  } catch (error) {
    if (!(error instanceof Unreadable)) throw error;
    const message = `This compiled interface ${error.message}, so ${items ? "the source alone is used" : "its module is left out"}.`;
    return { items, findings: [findingOn(file, "unreadable-compiled", message)] };
  }
}

/** None where the source can lack nothing. */
export function compiledFileFor(unit: Pick<Unit, "compiled">, tree: Tree | undefined): string | undefined {
  if (tree?.kind !== "interface") return unit.compiled();
  const file = isRewritable(tree.source.text) ? unit.compiled() : undefined;
  return file !== undefined && isRewritable(skeletonOf(tree)) ? file : undefined;
}

function hidingIn({ opens, units }: Pick<Library, "opens" | "units">, tree: Tree | undefined): MayBeHidden {
  if (opens.length > 0 || /\bopen\b/.test(tree?.source.text ?? "")) return () => true;
  const siblings = lazy(() => new Set(units.flatMap(({ name, group }) => [name, ...group])));
  return (name) => siblings().has(name);
}

/** `readings` outlive a build, so that watching does not decompress the same files at every save. */
function readOnce(file: string, mayBeHidden: MayBeHidden, readings: Map<string, Reading>): Item[] {
  const version = versionOf(file);
  const kept = readings.get(file);
  if (kept && kept.version === version && [...kept.hidden].every(([name, was]) => mayBeHidden(name) === was)) {
    return kept.items;
  }
  const hidden = new Map<string, boolean>();
  const items = readCompiled(file, (name) => remember(hidden, name, () => mayBeHidden(name)));
  readings.set(file, { items, version, hidden });
  return items;
}

export function readCompiled(file: string, mayBeHidden: MayBeHidden): Item[] {
  const { checksum, read } = openInterface(file, readBytes(file));
  // Node's own modules are fetched on first use, since most runs read no `.cmi` and start-up time counts.
  const digest = process.getBuiltinModule("node:crypto").createHash("md5").update(checksum.of).digest();
  return digest.equals(checksum.digest) ? withinTimeLimit(() => read(mayBeHidden)) : damaged();
}

function readBytes(file: string): Uint8Array {
  try {
    const stats = statSync(file);
    if (!stats.isFile()) throw new Error("it is not a file");
    if (stats.size <= MAX_BYTES) return readFileSync(file);
  } catch (error) {
    throw new Unreadable(`cannot be read (${reasonOf(error)})`);
  }
  return tooLarge();
}

let timedContext: Context | undefined;

function withinTimeLimit(read: () => Item[]): Item[] {
  const vm = process.getBuiltinModule("node:vm");
  timedContext ??= vm.createContext();
  timedContext.read = read;
  try {
    return vm.runInContext("read()", timedContext, { timeout: MAX_READING_SECONDS * 1000, displayErrors: false });
  } catch (error) {
    const timedOut = Object(error).code === "ERR_SCRIPT_EXECUTION_TIMEOUT";
    throw timedOut ? new Unreadable(`takes more than ${MAX_READING_SECONDS} seconds to read`) : error;
  }
}
