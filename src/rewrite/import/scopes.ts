// `[%import]` runs before the model exists, so it finds names in parsed items by itself. It follows aliases,
// named module types, `include` and `open`, and gives up at a functor's application.
import { remember } from "../../source/memo.js";
import { extendPath, pathOf, pathText } from "../../syntax/paths.js";
import type { Item, ModuleExpression, ModuleType, Path } from "../../syntax/tree.js";
import type { Surroundings } from "../plugin.js";

export type Sort = "type" | "module" | "module-type";

/** A point in a signature or structure. */
export interface Scope {
  items: Item[];
  /** How many of the items come before the point. */
  visible: number;
  /** What the importing file calls this module; none when its names need no qualifier there. */
  path: Path | undefined;
  parent: Scope | undefined;
  /** The wrapped library that the unit may be in, whose other units it names bare. */
  wrapper: string | undefined;
}

export interface Found {
  item: Item;
  /** Just before the item. */
  scope: Scope;
}

/** Ends a search that aliases or includes lead in a circle. */
const MOST_STEPS = 1000;

export function innerScope(items: Item[], parent: Scope, path?: Path): Scope {
  return { items, visible: items.length, path, parent, wrapper: parent.wrapper };
}

/** One look-up. */
export class Search {
  private steps = 0;

  constructor(private readonly surroundings: Surroundings) {}

  /** What an unqualified name means at a point, if a declaration of the unit or of an opened module gives it. */
  inScope(scope: Scope | undefined, sort: Sort, name: string): Found | undefined {
    return scope && (this.member(scope, sort, name, true) ?? this.inScope(scope.parent, sort, name));
  }

  member(scope: Scope, sort: Sort, name: string, seesOpens = false): Found | undefined {
    const { declared, borrowed } = remember(indices, scope.items, () => indexOf(scope.items));
    const before = (at: number): Scope => ({ ...scope, visible: at });
    const own = declared.get(`${sort} ${name}`)?.findLast(({ at }) => at < scope.visible);
    for (const { item, at } of borrowed) {
      if (at < (own?.at ?? 0) || this.steps > MOST_STEPS) break;
      if (at >= scope.visible || (item.kind === "open" && !seesOpens)) continue;
      const module = this.borrowedBy(item, before(at));
      const found = module && this.member(module, sort, name);
      if (found) return found;
    }
    return own && { item: own.item, scope: before(own.at) };
  }

  /** The end of the module that `path` names at a point; with no point, from outside any unit. */
  module(path: Path, scope: Scope | undefined): Scope | undefined {
    if (path.kind === "apply" || this.steps++ > MOST_STEPS) return undefined;
    const found = this.find(path, "module", scope);
    if (found?.item.kind !== "module") return this.sibling(path, scope) ?? this.unit(path);
    const { type, module } = found.item.declarations.find(({ name }) => name === path.name) ?? {};
    const own = extendPath(found.scope.path, path.name);
    const inside = type ? this.ofType(type, found.scope, own) : module && this.ofExpression(module, found.scope, own);
    return inside && { ...inside, path: own };
  }

  /** The unit that a wrapped library's units call `path`. */
  sibling(path: Path, scope: Scope | undefined): Scope | undefined {
    return scope?.wrapper && path.kind === "name" ? this.unit(pathOf(scope.wrapper, path.name)) : undefined;
  }

  private find(path: Path, sort: Sort, scope: Scope | undefined): Found | undefined {
    if (path.kind === "name") return this.inScope(scope, sort, path.name);
    const parent = path.kind === "dot" ? this.module(path.parent, scope) : undefined;
    return parent && path.kind === "dot" ? this.member(parent, sort, path.name) : undefined;
  }

  private unit(path: Path): Scope | undefined {
    const name = pathText(path);
    const { unit, findUnit, ownInterface } = this.surroundings;
    const own = name === unit ? ownInterface() : undefined;
    const items = own ?? findUnit(name);
    const [wrapper] = own ? [] : name.split(".");
    return items && { items, visible: items.length, path: own ? undefined : path, parent: undefined, wrapper };
  }

  private borrowedBy(item: Item, scope: Scope): Scope | undefined {
    if (item.kind === "include") return this.ofType(item.type, scope, scope.path);
    return "module" in item ? this.ofExpression(item.module, scope, scope.path) : undefined;
  }

  private ofType(type: ModuleType, scope: Scope, path: Path | undefined): Scope | undefined {
    if (this.steps++ > MOST_STEPS) return undefined;
    switch (type.kind) {
      case "signature":
        return innerScope(type.items, scope, path);
      case "alias":
        return this.module(type.path, scope);
      case "type-of":
        return this.ofExpression(type.module, scope, path);
      case "with":
        return this.ofType(type.type, scope, path);
      case "named": {
        const found = this.find(type.path, "module-type", scope);
        const definition = found?.item.kind === "module-type" ? found.item.type : undefined;
        return found && definition && this.ofType(definition, found.scope, path);
      }
      default:
        return undefined;
    }
  }

  private ofExpression(module: ModuleExpression, scope: Scope, path: Path | undefined): Scope | undefined {
    if (module.kind === "structure") return innerScope(module.items, scope, path);
    if (module.kind === "constraint") return this.ofType(module.type, scope, path);
    return module.kind === "named" ? this.module(module.path, scope) : undefined;
  }
}

interface Entry {
  item: Item;
  at: number;
}

interface Index {
  declared: Map<string, Entry[]>;
  /** The `open`s and `include`s, last first. */
  borrowed: Entry[];
}

const indices = new WeakMap<Item[], Index>();

function indexOf(items: Item[]): Index {
  const index: Index = { declared: new Map(), borrowed: [] };
  items.forEach((item, at) => {
    if (item.kind === "open" || item.kind === "include" || item.kind === "include-module") {
      index.borrowed.push({ item, at });
    }
    for (const key of keysOf(item)) remember(index.declared, key, () => []).push({ item, at });
  });
  index.borrowed.reverse();
  return index;
}

/** A class or a class type is also a type. */
function keysOf(item: Item): string[] {
  if (item.kind === "module-type") return [`module-type ${item.name}`];
  if (!("declarations" in item)) return [];
  return item.declarations.map(({ name }) => `${item.kind === "module" ? "module" : "type"} ${name}`);
}

/** The point from which an item's own text is read: a recursive declaration sees itself. */
export function scopeWithin({ item, scope }: Found): Scope {
  const isRecursive =
    item.kind === "module" ? item.recursive : item.kind === "type" ? !item.nonrec : "declarations" in item;
  return isRecursive ? { ...scope, visible: scope.visible + 1 } : scope;
}
