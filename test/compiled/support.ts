import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect } from "vitest";
import { Source } from "../../src/source/source.js";
import { Mapper } from "../../src/syntax/mapper.js";
import { parse } from "../../src/syntax/parse.js";
import { pathOf } from "../../src/syntax/paths.js";
import type { ClassField, Item, Path } from "../../src/syntax/tree.js";

export const FIXTURES = join(import.meta.dirname, "fixtures");

export function fixture(name: string) {
  return new Uint8Array(readFileSync(join(FIXTURES, name)));
}

export function treeOf(text: string, kind: "interface" | "implementation" = "interface") {
  const tree = parse(new Source(kind === "interface" ? "a.mli" : "a.ml", text), kind);
  expect(tree.errors.map(({ message }) => message)).toEqual([]);
  return tree;
}

/** `Stdlib__List.t` and `Stdlib.List.t` as `List.t`, which is how the compiler prints them. */
function unqualified(path: Path): Path {
  if (path.kind === "name") return pathOf(path.name.replace(/^Stdlib__/, ""));
  if (path.kind === "apply")
    return { ...path, functor: unqualified(path.functor), argument: unqualified(path.argument) };
  const parent = unqualified(path.parent);
  return parent.kind === "name" && parent.name === "Stdlib" ? pathOf(path.name) : { ...path, parent };
}

class Bare extends Mapper {
  override items(items: Item[]) {
    return super.items(items.filter(({ kind }) => kind !== "attribute"));
  }
  /** The compiler leaves a method's quantifier unsaid. */
  override classField(field: ClassField) {
    const isQuantified = field.kind === "method" && field.type?.kind === "poly";
    return super.classField(isQuantified ? { ...field, type: field.type.body } : field);
  }
  override attributes() {
    return [];
  }
  override span() {
    return { start: 0, end: 0 };
  }
  override path(path: Path) {
    return unqualified(path);
  }
}

/** What items declare, without their places and attributes. */
export function bare(items: Item[]) {
  return new Bare().items(items);
}
