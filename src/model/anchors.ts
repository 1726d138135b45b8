// odoc's names for pages and anchors.
import { isOperator } from "../syntax/names.js";
import { type Container, type Entity, isMember } from "./entities.js";

export function anchorOf(entity: Entity): string {
  if (isMember(entity)) return `${anchorOf(entity.parent)}.${entity.name}`;
  switch (entity.kind) {
    case "value":
      return isOperator(entity.name) ? `val-(${entity.name})` : `val-${entity.name}`;
    case "instance-variable":
      return `val-${entity.name}`;
    case "module":
      return entity.role === "parameter" ? `argument-${entity.index}-${entity.name}` : `module-${entity.name}`;
    default:
      return `${entity.kind}-${entity.name}`;
  }
}

export function folderOf(container: Container): string {
  return container.kind === "module" && container.role !== "parameter" ? container.name : anchorOf(container);
}
