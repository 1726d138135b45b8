// The parts of writing an abbreviation out that need no page.
import { GENERATED } from "../../syntax/attributes.js";
import type { Row, Type } from "../../syntax/tree.js";
import type { Entity } from "../entities.js";
import { partsOf, renamed, variable, withAttributesOf } from "../types.js";

/** It belongs to a `struct ... end` that has no name. */
export function isNameless({ parent }: Entity): boolean {
  if (parent?.kind !== "module") return false;
  return parent.role === "anonymous" ? parent.applies === undefined : isNameless(parent);
}

export function usesOf(name: string, type: Type): number {
  if (type.kind === "variable") return type.name === name ? 1 : 0;
  return partsOf(type).reduce((sum, part) => sum + usesOf(name, part), 0);
}

/** Two copies of `_` are two variables, unless a name ties them together. */
export function withName(type: Type, name: string): Type {
  return type.kind === "any" ? variable(name) : { kind: "alias", type, name, ...GENERATED };
}

/** A variant that was written out in place of its name gives its tags to the one around it. */
export function inheritedRows(row: Row): Row[] | undefined {
  const isBare = row.kind === "inherit" && row.attributes.length === 0;
  return isBare && row.type.kind === "variant" && row.type.bound === "exact" ? row.type.rows : undefined;
}

/** The usual body, such as `('a, 'b) t`, needs no walk: none unless it is a name whose arguments are all parameters. */
export function withArguments(body: Type, replacements: ReadonlyMap<string, Type>): Type | undefined {
  if (body.kind !== "named") return undefined;
  const replaced = body.arguments.slice();
  let at = 0;
  for (const argument of body.arguments) {
    const replacement = argument.kind === "variable" && replacements.get(argument.name);
    if (!replacement) return undefined;
    replaced[at++] = withAttributesOf(argument, replacement);
  }
  return renamed(body, body.path, replaced);
}

/** Parts are shared, so an unfolding can be small in memory and still enormous in print. */
const MAX_UNFOLDED_SIZE = 5_000;

export function isTooLarge(type: Type): boolean {
  return roomAfter(type, MAX_UNFOLDED_SIZE) < 0;
}

function roomAfter(type: Type, room: number): number {
  let left = room - 1;
  if (type.kind === "variable") return left;
  for (const part of partsOf(type)) if (left >= 0) left = roomAfter(part, left);
  return left;
}
