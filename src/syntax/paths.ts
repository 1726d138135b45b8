import type { Path } from "./tree.js";

/** `pathOf("List", "t")` is `List.t`. */
export function pathOf(first: string, ...rest: string[]): Path {
  let path: Path = { kind: "name", name: first };
  for (const name of rest) path = { kind: "dot", parent: path, name };
  return path;
}

/** `parent.name`, or `name` alone. */
export function extendPath(parent: Path | undefined, name: string): Path {
  return parent ? { kind: "dot", parent, name } : { kind: "name", name };
}

export function pathText(path: Path): string {
  if (path.kind === "name") return path.name;
  if (path.kind === "dot") return `${pathText(path.parent)}.${path.name}`;
  return `${pathText(path.functor)}(${pathText(path.argument)})`;
}

export function firstName(path: Path): string {
  return path.kind === "name" ? path.name : firstName(path.kind === "dot" ? path.parent : path.functor);
}

export function lastName(path: Path): string {
  return path.kind === "apply" ? lastName(path.functor) : path.name;
}
