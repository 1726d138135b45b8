import type { Library } from "../project/project.js";
import type { Source } from "../source/source.js";
import type { Path } from "../syntax/tree.js";
import type { Entity, Module, Namespace } from "./entities.js";
import type { Guard } from "./guard.js";
import type { UnitContent } from "./libraries.js";
import type { Signature } from "./signature.js";

/** The file that a piece of syntax was written in, and the names that lie beyond it. */
export interface Origin {
  library: Library;
  /** It is one of the lists of aliases that dune generates. */
  isGenerated: boolean;
  /** None for what dune generates, or what only a compiled file gives. */
  source(): Source | undefined;
  /** The `.ml` beside an `.mli`, when source links are wanted. */
  implementation(): UnitContent | undefined;
  /** Whether the file may have `word` in it, which is quicker to tell than what it declares. */
  mayHold(word: string): boolean;
  guard: Guard;
  /** Where its library's wrapper would show the unit: `["Lib", "Sub"]`. */
  publicPath: string[] | undefined;
  /** A top-level module as other libraries name it. */
  root(name: string): Module | undefined;
  /** A unit of the same library, or this one, as a comment may name it. */
  sibling(name: string): Module | undefined;
  /** The modules opened by flags; none in place of one that is unknown. */
  opens(): (Signature | undefined)[];
  find(namespace: Namespace, name: string): Entity | undefined;
}

/** A point in a signature. It sees what was bound there before `position`, and then the enclosing scope. */
export interface Scope {
  signature: Signature;
  position: number;
  /** The types and modules that signatures inside it have asked for. Their names differ in case. */
  asked?: Map<string, Entity | null> | undefined;
}

/** A recursive item stands half a step after its own bindings, and so sees them. */
export function isRecursive({ position }: Scope): boolean {
  return !Number.isInteger(position);
}

export function isInside({ signature }: Scope, outer: Signature): boolean {
  return signature === outer || (signature.outer !== undefined && isInside(signature.outer, outer));
}

export function findInScope({ signature, position }: Scope, namespace: Namespace, name: string): Entity | undefined {
  const found = signature.findBefore(position, namespace, name);
  if (found) return found;
  const { outer } = signature;
  if (!outer) return signature.origin.find(namespace, name);
  if (namespace !== "type" && namespace !== "module") return findInScope(outer, namespace, name);
  // Every instance of a module type asks the same outer scope for `int` and `Format`, past all its opens.
  outer.asked ??= new Map();
  let entity = outer.asked.get(name);
  if (entity === undefined) {
    entity = findInScope(outer, namespace, name) ?? null;
    outer.asked.set(name, entity);
  }
  return entity ?? undefined;
}

/**
 * A path that brings its scope along, so that it means the same wherever it is put. Constraints and inference
 * move types between scopes this way, and so no name is ever captured.
 */
type ClosedPath = Path & { scope?: Scope };

export function closePath(path: ClosedPath, scope: Scope): Path {
  if (path.scope) return path;
  if (path.kind === "name") return { kind: "name", name: path.name, scope } as ClosedPath;
  return (
    path.kind === "dot" ? { kind: "dot", parent: path.parent, name: path.name, scope } : { ...path, scope }
  ) as ClosedPath;
}

export function scopeOfPath(path: ClosedPath, otherwise: Scope): Scope {
  return path.scope ?? otherwise;
}

/** Whether all of a path is read in one scope, so that its text says what it means there. */
export function isPlainPath(path: Path): boolean {
  if (path.kind !== "dot") return path.kind === "name";
  const parent: ClosedPath = path.parent;
  return !parent.scope && isPlainPath(parent);
}
