// odoc's names for pages and anchors.
import { memoised } from "../source/memo.js";
import { isOperator } from "../syntax/names.js";
import { type Container, type Entity, isMember } from "./entities.js";

/** Memoised, since a site has many copies of few names, and the atlas would hash each anew. */
const anchorOfValue = memoised((name: string) => (isOperator(name) ? `val-(${name})` : `val-${name}`));

export function anchorOf(entity: Entity): string {
  if (entity.kind === "value") return anchorOfValue(entity.name);
  if (isMember(entity)) return `${anchorOf(entity.parent)}.${entity.name}`;
  if (entity.kind === "instance-variable") return `val-${entity.name}`;
  if (entity.kind === "module" && entity.role === "parameter") return `argument-${entity.index}-${entity.name}`;
  return `${entity.kind}-${entity.name}`;
}

export function folderOf(container: Container): string {
  return container.kind === "module" && container.role !== "parameter" ? container.name : anchorOf(container);
}
