// Which files an edit to code can affect, told as ocamldep tells it: by the module names that each file mentions.
// The model is too lazy to ask, since what one page has worked out, the next page uses without asking again.

import type { Model } from "../../model/model.js";
import type { Library, Unit } from "../../project/project.js";
import { remember } from "../../source/memo.js";
import type { Source } from "../../source/source.js";
import { STDLIB } from "../../syntax/names.js";
import type { Tree } from "../../syntax/parse.js";
import { compiledFileFor } from "../compiled.js";
import type { Files } from "../files.js";

/** For each file, the files that depend on it directly. */
export type Dependents = Map<string, Set<string>>;

interface Node {
  path: string;
  library: Library;
  unit: Unit;
}

/** `Lib__Sub` mentions both `Lib` and `Sub`, and so does `Lib__sub`; case is ignored. */
const mentions = new WeakMap<Source, Set<string>>();

function mentionsIn(source: Source): Set<string> {
  return remember(mentions, source, () => {
    const names = source.text.match(/\p{Lu}[\p{L}\p{N}_']*/gu) ?? [];
    return new Set(names.flatMap((name) => [name, ...name.split("__")].map((part) => part.toLowerCase())));
  });
}

/** `read` are the files that builds have read so far, of any library. */
export function dependentsIn(model: Model, files: Files, read: Iterable<string>): Dependents {
  const dependents: Dependents = new Map();
  const depend = (path: string, on: string): void => void remember(dependents, on, () => new Set<string>()).add(path);
  const nodes = new Map(model.project.libraries.flatMap(nodesOf).map((node) => [node.path, node]));
  const all = [...nodes.values()];
  const byName = new Map<string, Node[]>();
  for (const node of all) {
    const { unit, library } = node;
    for (const name of [unit.name, ...unit.group, ...unit.name.split("__"), library.wrapper ?? []].flat()) {
      remember(byName, name.toLowerCase(), (): Node[] => []).push(node);
    }
  }
  for (const path of read) {
    const tree = files.parsedIfKept(path)?.tree;
    if (!tree) continue;
    const node = nodes.get(path);
    const mentioned = [...mentionsIn(tree.source), ...(node ? implicitNames(node) : [])];
    const named = mentioned.flatMap((name) =>
      (byName.get(name) ?? []).filter(({ library }) => library === node?.library || isKnownOutside(library, name)),
    );
    for (const { path: on } of node ? [...named, ...unnamedUses(node, tree, all)] : named) {
      // We do not know who names another library's file, so what that mentions may reach any page.
      for (const dependent of node ? [path] : nodes.keys()) depend(dependent, on);
    }
  }
  // A hidden module's names lead to the page that shows it, and so do those of every file that uses it.
  for (const [shown, around] of model.atlas.showings()) for (const on of around) depend(shown, on);
  return dependents;
}

/** Others know a wrapped library by its main module alone. */
function isKnownOutside({ wrapper }: Library, name: string): boolean {
  return wrapper === undefined || wrapper.toLowerCase() === name || name.startsWith("camlinternal");
}

/** The libraries whose modules the derivers' code names. */
const DERIVERS_RUNTIME = /ppx|sexplib|bin_prot|yojson|fieldslib|variantslib/;

/** A compiled file may use any module, and derived code its runtime, though the text names none. */
function unnamedUses({ unit }: Node, tree: Tree, nodes: Node[]): Node[] {
  if (compiledFileFor(unit, tree) !== undefined) return nodes;
  return tree.source.text.includes("deriving")
    ? nodes.filter(({ library }) => DERIVERS_RUNTIME.test(library.name))
    : [];
}

function nodesOf(library: Library): Node[] {
  return library.units.flatMap((unit) => {
    const path = unit.interface ?? unit.implementation;
    return path === undefined ? [] : { path, library, unit };
  });
}

/** The modules that a unit sees unasked, and the written ones that decide its public name. */
function implicitNames({ library, unit }: Node): string[] {
  const written = library.units.filter(({ name }) => name === library.wrapper || unit.group.includes(name));
  const names = [STDLIB, ...library.opens.flatMap((dotted) => dotted.split(".")), ...written.map(({ name }) => name)];
  return names.map((name) => name.toLowerCase());
}

/** `edited`, and all that depends on them in any of `graphs`. */
export function affectedBy(edited: Iterable<string>, ...graphs: Dependents[]): Set<string> {
  const affected = new Set(edited);
  for (const path of affected) {
    for (const graph of graphs) for (const dependent of graph.get(path) ?? []) affected.add(dependent);
  }
  return affected;
}
