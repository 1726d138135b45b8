// Module types are evaluated, not rewritten: a definition and its scope give a fresh instance for each owner.
import { fallbackOf } from "../compiled/fallback.js";
import { docsOf, GENERATED } from "../syntax/attributes.js";
import { pathOf } from "../syntax/paths.js";
import type { ModuleExpression, ModuleType, TextPayload } from "../syntax/tree.js";
import { classSignature } from "./classes.js";
import { constrain, isAliasable, refine, strengthen } from "./constraints.js";
import { declareItems } from "./declare.js";
import {
  type Body,
  type Container,
  createModule,
  type Definition,
  type Expandable,
  type Functor,
  isClass,
  type Module,
  type Shape,
} from "./entities.js";
import {
  aliasOf,
  aliasTarget,
  anonymousModule,
  finalTarget,
  findContent,
  findEntity,
  findFormer,
  findModule,
} from "./lookup.js";
import { pathOfExpression, subjectOfTypeOf, typeOfExpression } from "./module-expressions.js";
import { closePath, type Scope } from "./scope.js";
import { type Signature, scopeWith, signatureWithin } from "./signature.js";
import { typeOfUnpacked } from "./unpacked.js";

/** An alias shares its target's shape, unless the site has given it a copy to show. */
export function shapeOf(entity: Expandable): Shape | undefined {
  if (entity.shape !== undefined) return entity.shape ?? undefined;
  if (aliasOf(entity)) return shapeOfTarget(entity);
  const shape = copy(entity, entity, entity.scope.signature.copied);
  entity.shape = shape ?? null;
  return shape;
}

function shapeOfTarget(alias: Expandable): Shape | undefined {
  return alias.scope.signature.origin.guard.enter(alias, () => {
    const target = aliasTarget(alias);
    return target && shapeOf(target);
  });
}

/** The members of a container; of a functor, those of its result. */
export function signatureOf(container: Container): Signature | undefined {
  if (container.kind === "module" && container.shape?.kind === "signature") return container.shape;
  if (isClass(container)) return classSignature(container);
  const shape = shapeOf(container);
  return shape?.kind === "functor" ? bodyOf(container).signature : shape;
}

export function bodyOf(entity: Expandable): Body {
  if (entity.body) return entity.body;
  if (entity.shape === undefined) {
    const target = shapeOf(entity) && aliasTarget(entity);
    if (target) return bodyOf(target);
  }
  const shape = shapeOf(entity);
  const { guard } = entity.scope.signature.origin;
  const applied = shape?.kind === "functor" ? guard.enter(entity, () => appliedToParameters(shape, entity)) : undefined;
  entity.body = applied ?? { parameters: [], signature: shape?.kind === "signature" ? shape : undefined };
  return entity.body;
}

function appliedToParameters(functor: Functor, owner: Expandable): Body {
  const parameters: Module[] = [];
  let shape: Shape | undefined = functor;
  for (let index = 1; shape?.kind === "functor" && index <= MAX_PARAMETERS; index++) {
    const parameter = parameterOf(shape, owner, index);
    if (parameter) parameters.push(parameter);
    shape = applyFunctor(shape, parameter, owner, shape.copied);
  }
  return { parameters, signature: shape?.kind === "signature" ? shape : undefined };
}

/** Two files can define a functor type as its own result. */
const MAX_PARAMETERS = 100;

/** A new instance of what `entity` is defined as, whose members belong to `owner`. */
export function copy(entity: Expandable, owner: Container, copied: boolean): Shape | undefined {
  return entity.scope.signature.origin.guard.enter(entity, () => {
    const definition = entity.definition();
    let shape = definition && instantiate(definition.type, definition.scope, owner, copied);
    const compiled = !shape || (shape.kind === "signature" && shape.incomplete) ? compiledType(entity) : undefined;
    if (compiled) shape = instantiate(compiled, entity.scope, owner, copied) ?? shape;
    if (shape?.kind !== "signature") return shape;
    for (const refinement of entity.refinements) refine(shape, refinement);
    if (definition) shape.top ??= commentBroughtBy(definition);
    return shape;
  });
}

/** `module type of M` brings M's comment along. */
function commentBroughtBy({ type, scope }: Definition): TextPayload | undefined {
  const path = subjectOfTypeOf(type);
  const module = path && findModule(path, scope);
  return module && docsOf(finalTarget(module).node.attributes)[0];
}

/** What the compiler made of a definition that the source cannot wholly expand. */
function compiledType({ node }: Expandable): ModuleType | undefined {
  const [item] = fallbackOf(node.attributes) ?? [];
  return item?.kind === "module" ? item.declarations[0]?.type : item?.kind === "module-type" ? item.type : undefined;
}

export function instantiate(type: ModuleType, scope: Scope, owner: Container, copied: boolean): Shape | undefined {
  switch (type.kind) {
    case "signature":
      return declareItems(signatureWithin(scope, owner, copied), owner, type.items);
    case "functor":
      return {
        kind: "functor",
        parameter: type.parameter,
        result: { type: type.result, scope },
        copied,
      };
    case "named": {
      const named = findEntity("module-type", type.path, scope);
      return named?.kind === "module-type" ? copy(named, owner, true) : undefined;
    }
    case "alias": {
      const target = findContent(type.path, scope);
      return target && copy(target, owner, copied);
    }
    case "with": {
      const shape = instantiate(type.type, scope, owner, copied);
      if (shape?.kind === "signature") for (const constraint of type.constraints) constrain(shape, constraint, scope);
      return shape;
    }
    case "type-of":
      return instantiateTypeOf(type.module, scope, owner, copied);
    case "extension":
      return undefined;
  }
}

/** The abstract types of a named module stay abstract, unless the name is an alias: then they are its target's. */
function instantiateTypeOf(
  module: ModuleExpression,
  scope: Scope,
  owner: Container,
  copied: boolean,
): Shape | undefined {
  if (module.kind === "apply") return instantiateExpression(module, scope, owner, copied);
  const shape = evaluate(module, scope, owner, copied);
  if (module.kind === "named" && shape?.kind === "signature") {
    const named = findFormer(module.path, scope) ?? findContent(module.path, scope);
    if (named && aliasOf(named)) strengthen(shape, module.path, scope, "copy");
  }
  return shape;
}

/** As a structure sees a module: where it has a path, its abstract types are equal to that path's. */
export function instantiateExpression(
  module: ModuleExpression,
  scope: Scope,
  owner: Container,
  copied: boolean,
): Shape | undefined {
  const path = pathOfExpression(module);
  const shape = evaluate(module, scope, owner, copied);
  if (shape?.kind !== "signature") return shape;
  if (module.kind === "named") shape.copyOf = findModule(module.path, scope);
  if (path) strengthen(shape, path, scope, isAliasable(path, scope) ? "alias" : "copy");
  return shape;
}

function evaluate(module: ModuleExpression, scope: Scope, owner: Container, copied: boolean): Shape | undefined {
  const former = module.kind === "named" ? findFormer(module.path, scope) : undefined;
  if (former) return copy(former, owner, true);
  if (module.kind !== "apply") {
    const written = typeOfExpression(module);
    const isBare = module.kind === "unpack" && written.kind === "type-of";
    const type = isBare ? typeOfUnpacked(module.expression, scope) : written;
    return type && instantiate(type, scope, owner, copied || module.kind === "named");
  }
  const functor = evaluate(module.functor, scope, owner, true);
  if (functor?.kind !== "functor") return undefined;
  const { name } = functor.parameter;
  const argument = name && module.argument ? argumentOf(functor, name, module.argument, scope) : undefined;
  const result = applyFunctor(functor, argument, owner, true);
  if (result?.kind === "signature") result.applied = true;
  return result;
}

function applyFunctor(
  functor: Functor,
  argument: Module | undefined,
  owner: Container,
  copied: boolean,
): Shape | undefined {
  const { type } = functor.result;
  const scope = argument ? scopeWith(functor.result.scope, argument) : functor.result.scope;
  if (type.kind !== "alias") return instantiate(type, scope, owner, copied);
  return instantiateExpression({ kind: "named", path: type.path, ...GENERATED }, scope, owner, true);
}

/** A functor's own parameter, which stands for any argument. None for `()`. */
export function parameterOf(
  functor: Pick<Functor, "parameter" | "result">,
  parent: Container | undefined,
  index: number,
): Module | undefined {
  const { name = "_", type } = functor.parameter;
  if (!type) return undefined;
  const { scope } = functor.result;
  const parameter = createModule("parameter", { name, node: type, scope, parent, definition: () => ({ type, scope }) });
  parameter.index = index;
  return parameter;
}

/** The parameter's name, bound so that it reads as the argument. */
function argumentOf(functor: Functor, name: string, module: ModuleExpression, scope: Scope): Module {
  const path =
    pathOfExpression(module) ?? closePath(pathOf(name), scopeWith(scope, anonymousModule(name, module, scope)));
  const definition: Definition = { type: { kind: "alias", path, ...GENERATED }, scope };
  const argument = createModule("argument", {
    name,
    node: module,
    scope,
    parent: undefined,
    definition: () => definition,
  });
  argument.status = "substituted";
  argument.view = parameterOf(functor, undefined, 0);
  if (argument.view) {
    argument.view.status = "hidden";
    argument.view.refinements.push({ path, scope, bond: "argument" });
  }
  return argument;
}
