// Where a declaration of an interface is defined in the implementation beside it, for a link to its source.
import { type Place, placeIn } from "../diagnostics/finding.js";
import { remember } from "../source/memo.js";
import type { Source, Span } from "../source/source.js";
import { variablesIn } from "../syntax/patterns.js";
import type { Item, ModuleExpression } from "../syntax/tree.js";
import { type Container, type Entity, NAMESPACES, type Namespace } from "./entities.js";
import { signatureOf } from "./expansion.js";

interface Definition extends Span {
  items: Item[] | undefined;
}

const indexes = new WeakMap<Item[], Map<string, Definition>>();

/** The structure that implements a module. */
export interface Implementation {
  source: Source;
  items: Item[];
}

/** None where the `.ml` gets it by an include or a functor, or where there is no `.ml` to read. */
export function implementationOf(container: Container | undefined): Implementation | undefined {
  if (container?.kind !== "module") return undefined;
  const signature = signatureOf(container);
  if (signature?.isFile && !signature.copied) {
    const { source, items } = signature.origin.implementation() ?? {};
    return source && items && { source, items };
  }
  const outer = implementationOf(container.parent);
  const items = outer && definitionOf(container, outer)?.items;
  return items && { source: outer.source, items };
}

export function placeOfDefinition(entity: Entity, within: Implementation): Place | undefined {
  const definition = definitionOf(entity, within);
  return definition && placeIn(within.source, definition);
}

function definitionOf({ kind, name }: Entity, { items }: Implementation): Definition | undefined {
  return definitionsIn(items).get(`${NAMESPACES[kind]} ${name}`);
}

/** The last definition of each name, which is the one exported. */
function definitionsIn(items: Item[]): Map<string, Definition> {
  return remember(indexes, items, () => {
    const index = new Map<string, Definition>();
    const add = (namespace: Namespace, name: string | undefined, { start, end }: Span, inner?: Item[]): void => {
      index.set(`${namespace} ${name}`, { start, end, items: inner });
    };
    for (const item of items) {
      if (item.kind === "let") {
        for (const binding of item.bindings)
          for (const name of variablesIn(binding.pattern)) add("value", name, binding);
      } else if (item.kind === "value" || item.kind === "module-type") add(item.kind, item.name, item);
      else if (item.kind === "exception") add("constructor", item.declaration.name, item);
      else if (item.kind === "module")
        for (const each of item.declarations) add("module", each.name, each, itemsOf(each.module));
      else if ("declarations" in item) for (const each of item.declarations) add("type", each.name, each);
    }
    return index;
  });
}

function itemsOf(module: ModuleExpression | undefined): Item[] | undefined {
  if (module?.kind === "functor") return itemsOf(module.body);
  if (module?.kind === "constraint") return itemsOf(module.module);
  return module?.kind === "structure" ? module.items : undefined;
}
