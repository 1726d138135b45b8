// From a path to the entity that it names, by OCaml's rules.

import { remember } from "../source/memo.js";
import { GENERATED } from "../syntax/attributes.js";
import { pathText } from "../syntax/paths.js";
import type { ModuleExpression, Path } from "../syntax/tree.js";
import { createModule, type Entity, type Module, type Namespace } from "./entities.js";
import { signatureOf } from "./expansion.js";
import { findInScope, type Scope, scopeOfPath } from "./scope.js";

export function findEntity(namespace: Namespace, path: Path, within: Scope): Entity | undefined {
  const scope = scopeOfPath(path, within);
  if (path.kind === "name") return findInScope(scope, namespace, path.name);
  if (path.kind === "apply") return application(path, scope);
  const parent = findModule(path.parent, scope);
  return parent && signatureOf(parent)?.findEvenRemoved(namespace, path.name);
}

export function findModule(path: Path, scope: Scope): Module | undefined {
  const entity = findEntity("module", path, scope);
  return entity?.kind === "module" ? entity : undefined;
}

/** The right side of `module M = path`, if `module` is such an alias. */
export function aliasOf(module: Module): { path: Path; scope: Scope } | undefined {
  // Asking a unit for its definition would read its file.
  const definition = module.role === "unit" ? undefined : module.definition();
  return definition?.type.kind === "alias" ? { path: definition.type.path, scope: definition.scope } : undefined;
}

export function aliasTarget(module: Module): Module | undefined {
  const alias = aliasOf(module);
  return alias && findModule(alias.path, alias.scope);
}

/** `module`, its target if it is an alias, and so on. A cycle of aliases ends where it would repeat. */
export function aliasChain(module: Module): Module[] {
  const chain = new Set<Module>();
  const { guard } = module.scope.signature.origin;
  for (let link: Module | undefined = module; link && !chain.has(link); ) {
    const current: Module = link;
    chain.add(current);
    link = aliasOf(current) && guard.enter(current, () => aliasTarget(current));
  }
  return [...chain];
}

const applications = new WeakMap<Module, Map<Module | undefined, Module>>();

/** Functors are applicative: `F(X)` is one module, however often it is written. */
function application(path: Extract<Path, { kind: "apply" }>, scope: Scope): Module | undefined {
  const functor = findModule(path.functor, scope);
  if (!functor) return undefined;
  const known = remember(applications, functor, () => new Map<Module | undefined, Module>());
  return remember(known, findModule(path.argument, scope), () => {
    const module = anonymousModule(pathText(path), expressionOf(path), scope);
    module.applies = functor;
    return module;
  });
}

export function anonymousModule(name: string, module: ModuleExpression, scope: Scope): Module {
  const definition = { type: { ...GENERATED, kind: "type-of" as const, module }, scope };
  const entity = createModule("anonymous", {
    name,
    node: module,
    scope,
    parent: undefined,
    definition: () => definition,
  });
  entity.status = "hidden";
  return entity;
}

function expressionOf(path: Path): ModuleExpression {
  if (path.kind !== "apply") return { ...GENERATED, kind: "named", path };
  return { ...GENERATED, kind: "apply", functor: expressionOf(path.functor), argument: expressionOf(path.argument) };
}
