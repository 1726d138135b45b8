// From a path to the entity that it names, by OCaml's rules.

import { remember } from "../source/memo.js";
import { GENERATED } from "../syntax/attributes.js";
import { pathText } from "../syntax/paths.js";
import type { ModuleExpression, Path } from "../syntax/tree.js";
import { createModule, type Entity, type Expandable, type Module, NAMESPACES, type Namespace } from "./entities.js";
import { signatureOf } from "./expansion.js";
import { MAX_DEPTH } from "./guard.js";
import { findInScope, isInside, type Scope, scopeOfPath } from "./scope.js";

export function findEntity(namespace: Namespace, path: Path, within: Scope): Entity | undefined {
  const scope = scopeOfPath(path, within);
  if (path.kind === "name") return findInScope(scope, namespace, path.name);
  if (path.kind === "apply") return application(path, scope);
  const parent = (namespace === "value" ? findContent : findModule)(path.parent, scope);
  return parent && signatureOf(parent)?.findEvenRemoved(namespace, path.name);
}

export function findModule(path: Path, scope: Scope): Module | undefined {
  const entity = findEntity("module", path, scope);
  return entity?.kind === "module" ? entity : undefined;
}

/** The module whose members `path` brings. Inside a functor, an argument has only those of its parameter. */
export function findContent(path: Path, scope: Scope): Module | undefined {
  return findStandIn(path, scope, viewOf) ?? findModule(path, scope);
}

/** The module that `path` named when it was written, if a constraint on a signature around it has since changed that. */
export function findFormer(path: Path, scope: Scope): Module | undefined {
  return findStandIn(path, scope, formerOf);
}

type StandIn = (module: Module, scope: Scope) => Module | undefined;

/** What `path` names when its first module gives way to a stand-in. None if that module has none. */
function findStandIn(path: Path, within: Scope, standIn: StandIn): Module | undefined {
  const scope = scopeOfPath(path, within);
  if (path.kind !== "dot") {
    const first = path.kind === "name" ? findModule(path, scope) : undefined;
    return first && standIn(first, scope);
  }
  const parent = findStandIn(path.parent, scope, standIn);
  const member = parent && signatureOf(parent)?.find("module", path.name);
  return member?.kind === "module" ? member : undefined;
}

function viewOf({ view }: Module): Module | undefined {
  return view;
}

function formerOf(module: Module, scope: Scope): Module | undefined {
  let earliest: Module | undefined;
  for (let { former } = module; former; former = former.module.former) {
    if (isInside(scope, former.within)) earliest = former.module;
  }
  return earliest;
}

/** The right side of `module M = path` or of `module type S = path`, if `entity` is such an alias. */
export function aliasOf(entity: Entity): { path: Path; scope: Scope } | undefined {
  // Asking a unit for its definition would read its file.
  const canBeAlias = entity.kind === "module-type" || (entity.kind === "module" && entity.role !== "unit");
  const definition = canBeAlias ? entity.definition() : undefined;
  if (!definition) return undefined;
  const { type, scope } = definition;
  return type.kind === "alias" || (type.kind === "named" && entity.kind === "module-type")
    ? { path: type.path, scope }
    : undefined;
}

export function aliasTarget(entity: Entity): Expandable | undefined {
  const alias = aliasOf(entity);
  const target = alias && findEntity(NAMESPACES[entity.kind], alias.path, alias.scope);
  return target?.kind === "module" || target?.kind === "module-type" ? target : undefined;
}

/** `entity`, its target if it is an alias, and so on. A cycle of aliases ends where it would repeat. */
export function aliasChain<Start extends Entity>(entity: Start): (Start | Expandable)[] {
  const chain: (Start | Expandable)[] = [];
  const { guard } = entity.scope.signature.origin;
  for (let link: Start | Expandable | undefined = entity; link && !chain.includes(link) && chain.length < MAX_DEPTH; ) {
    const current: Entity = link;
    chain.push(link);
    link = aliasOf(current) && guard.enter(current, () => aliasTarget(current));
  }
  return chain;
}

/** What a chain of aliases ends in. */
export function finalTarget<Start extends Entity>(entity: Start): Start | Expandable {
  return (aliasOf(entity) && aliasChain(entity).at(-1)) ?? entity;
}

const applications = new WeakMap<Module | Scope, Map<Module | Path, Module>>();

/** Functors are applicative: `F(X)` is one module, however often it is written. */
function application(path: Extract<Path, { kind: "apply" }>, scope: Scope): Module | undefined {
  const functor = findModule(path.functor, scope);
  if (!functor) return undefined;
  const argument = findModule(path.argument, scope);
  // Nothing says that two absent arguments are the same, so each such application is known by where it is written.
  const known = remember(applications, argument ? functor : scope, () => new Map<Module | Path, Module>());
  return remember(known, argument ?? path, () => {
    const module = anonymousModule(pathText(path), expressionOf(path), scope);
    module.applies = functor;
    return module;
  });
}

export function anonymousModule(name: string, module: ModuleExpression, scope: Scope): Module {
  const definition = { type: { kind: "type-of" as const, module, ...GENERATED }, scope };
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
  if (path.kind !== "apply") return { kind: "named", path, ...GENERATED };
  return { kind: "apply", functor: expressionOf(path.functor), argument: expressionOf(path.argument), ...GENERATED };
}
