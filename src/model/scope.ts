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
  /** None for what dune generates, or what only a compiled file gives. */
  source(): Source | undefined;
  /** The `.ml` beside an `.mli`, when source links are wanted. */
  implementation(): UnitContent | undefined;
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
}

export function findInScope(scope: Scope, namespace: Namespace, name: string): Entity | undefined {
  for (let at: Scope | undefined = scope; at; at = at.signature.outer) {
    const found = at.signature.findBefore(at.position, namespace, name);
    if (found) return found;
  }
  return scope.signature.origin.find(namespace, name);
}

/**
 * A path that brings its scope along, so that it means the same wherever it is put. Constraints and inference
 * move types between scopes this way, and so no name is ever captured.
 */
type ClosedPath = Path & { scope?: Scope };

export function closePath(path: ClosedPath, scope: Scope): Path {
  return path.scope ? path : ({ ...path, scope } as ClosedPath);
}

export function scopeOfPath(path: ClosedPath, otherwise: Scope): Scope {
  return path.scope ?? otherwise;
}
