// A key is a namespace and a name: what a declaration in the source and its compiled counterpart have in common.
import { variablesIn } from "../../syntax/patterns.js";
import type { Item } from "../../syntax/tree.js";

type Namespace = "value" | "type" | "constructor" | "module" | "module-type" | "class" | "class-type";

export function keyOf(namespace: Namespace, name: string | undefined): string {
  return `${namespace} ${name ?? "_"}`;
}

export function keysOf(item: Item): string[] {
  switch (item.kind) {
    case "value":
      return [keyOf("value", item.name)];
    case "let":
      return item.bindings.flatMap(({ pattern }) => variablesIn(pattern).map((name) => keyOf("value", name)));
    case "type":
      return item.destructive ? [] : item.declarations.map(({ name }) => keyOf("type", name));
    case "extension":
      return item.constructors.map(({ name }) => keyOf("constructor", name));
    case "exception":
      return [keyOf("constructor", item.declaration.name)];
    case "module-type":
      return item.destructive ? [] : [keyOf("module-type", item.name)];
    case "module":
    case "class":
    case "class-type":
      return item.declarations.map(({ name }) => keyOf(item.kind, name));
    default:
      return [];
  }
}

/** The part of a compiled item that `keeps` accepts; none if that is nothing. */
export function restricted(item: Item, keeps: (key: string) => boolean): Item | undefined {
  const kept = keysOf(item).map(keeps);
  if (!kept.includes(true)) return undefined;
  if (!kept.includes(false)) return item;
  const filter = <Member>(members: Member[]): Member[] => members.filter((_, index) => kept[index]);
  switch (item.kind) {
    case "extension":
      return { ...item, constructors: filter(item.constructors) };
    case "type":
      return { ...item, declarations: filter(item.declarations) };
    case "module":
      return { ...item, declarations: filter(item.declarations) };
    case "class":
    case "class-type":
      return { ...item, declarations: filter(item.declarations) };
    default:
      return item;
  }
}
