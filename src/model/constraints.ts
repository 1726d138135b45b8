// `with` and strengthening change an instance in place. That is safe: it is fresh, and nobody else has seen it.
import { GENERATED } from "../syntax/attributes.js";
import { firstName, pathOf } from "../syntax/paths.js";
import type { Constraint, ModuleType, Path, Type, TypeDeclaration } from "../syntax/tree.js";
import {
  type Bond,
  createModule,
  type Entity,
  type Module,
  type ModuleTypeEntity,
  type Refinement,
  type TypeEntity,
} from "./entities.js";
import { aliasOf, findModule } from "./lookup.js";
import { closePath, type Scope, scopeOfPath } from "./scope.js";
import type { Signature } from "./signature.js";
import { closeType, substituteVariables, variable } from "./types.js";

export function refine(signature: Signature, refinement: Refinement): void {
  if ("path" in refinement) strengthen(signature, refinement.path, refinement.scope, refinement.bond);
  else constrain(signature, refinement.constraint, refinement.scope);
}

export function constrain(signature: Signature, constraint: Constraint, scope: Scope): void {
  const { path, kind } = constraint;
  const entity = signature.find(path.kind === "name" ? kind : "module", firstName(path));
  if (!entity) return;
  if (entity.kind === "module") keepFormer(entity, signature);
  if (path.kind !== "name") {
    if (entity.kind !== "module") return;
    spellOut(entity);
    if (!aliasOf(entity)) defer(entity, { constraint: { ...constraint, path: withoutFirstName(path) }, scope });
    return;
  }
  if (entity.kind === "type" && kind === "type") equate(entity, constraint.declaration, scope);
  if (entity.kind === "module" && kind === "module")
    redefine(entity, { kind: "alias", path: constraint.target, ...GENERATED }, scope);
  if (entity.kind === "module-type" && kind === "module-type") redefine(entity, constraint.type, scope);
  if (constraint.destructive) entity.status = "substituted";
}

/** The items beside a module that took its type, with `module type of` or `include`, keep the one that it had then. */
function keepFormer(module: Module, within: Signature): void {
  if (module.former?.within === within) return;
  const former = createModule(module.role, module);
  former.refinements = module.refinements.slice();
  former.former = module.former;
  module.former = { module: former, within };
}

/** `with module` has made it an alias, which is only short for a copy of the target. */
export function isEquated(entity: Entity): boolean {
  return entity.kind === "module" && entity.former !== undefined && !aliasOf(entity.former.module) && !!aliasOf(entity);
}

function spellOut(module: Module): void {
  const alias = isEquated(module) && aliasOf(module);
  if (!alias) return;
  const { path, scope } = alias;
  redefine(module, { kind: "type-of", module: { kind: "named", path, ...GENERATED }, ...GENERATED }, scope);
  defer(module, { path, scope, bond: "copy" });
}

function defer(module: Module, refinement: Refinement): void {
  module.refinements.push(refinement);
  if (module.shape?.kind === "signature") refine(module.shape, refinement);
}

function withoutFirstName(path: Path): Path {
  if (path.kind !== "dot") return path;
  return path.parent.kind === "name" ? pathOf(path.name) : { ...path, parent: withoutFirstName(path.parent) };
}

function equate(entity: TypeEntity, equation: TypeDeclaration, scope: Scope): void {
  const original = entity.declaration;
  const close = (type: Type): Type => closeType(type, scope);
  const manifest = equation.manifest && close(equation.manifest);
  if (original.representation.kind === "abstract") {
    const constraints = equation.constraints.map(([left, right]): [Type, Type] => [close(left), close(right)]);
    entity.declaration = {
      ...original,
      parameters: equation.parameters,
      private: equation.private,
      manifest,
      constraints,
    };
    if (entity.members.length > 0) hideTagsNotIn(manifest, entity);
    return;
  }
  // The constructors speak of the original's parameters, so the equation takes on their names.
  const parameters = namedParameters(original);
  const renaming = new Map(
    equation.parameters.map(({ name = "" }, i) => [name, variable(parameters[i]?.name ?? name)]),
  );
  entity.declaration = { ...original, parameters, manifest: manifest && substituteVariables(manifest, renaming) };
}

/** The page shows the new manifest, so the old one's tags have no place there unless it repeats them. */
function hideTagsNotIn(manifest: Type | undefined, { members }: TypeEntity): void {
  const rows = manifest?.kind === "variant" ? manifest.rows : [];
  const kept = new Set(rows.flatMap((row) => (row.kind === "tag" ? row.name : [])));
  for (const member of members) if (!kept.has(member.name)) member.status = "hidden";
}

function redefine(entity: Module | ModuleTypeEntity, type: ModuleType, scope: Scope): void {
  const definition = { type, scope };
  entity.definition = () => definition;
  entity.refinements = [];
  entity.shape = undefined;
  entity.body = undefined;
}

/** Makes each member equal to the member of `module` that it is a copy of. */
export function strengthen(signature: Signature, module: Path, scope: Scope, bond: Bond): void {
  const canAlias = bond === "alias";
  for (const entity of signature.exports()) {
    if (entity.kind === "value") continue;
    const path = closePath({ kind: "dot", parent: module, name: entity.name }, scope);
    if (entity.kind === "type") strengthenType(entity, path, bond);
    else if (entity.kind === "module" && canAlias) redefine(entity, { kind: "alias", path, ...GENERATED }, scope);
    else if (entity.kind === "module") {
      keepFormer(entity, signature);
      defer(entity, { path, scope, bond });
    } else if (entity.kind === "module-type" && canAlias)
      redefine(entity, { kind: "named", path, ...GENERATED }, scope);
  }
}

/** A private abbreviation tells readers more than an equation would, but a parameter's is not the argument's. */
function strengthenType(entity: TypeEntity, path: Path, bond: Bond): void {
  const { declaration } = entity;
  const yields = bond === "argument" && declaration.private && declaration.representation.kind === "abstract";
  if (declaration.manifest && !yields) return;
  const parameters = namedParameters(declaration);
  const typeArguments = parameters.map(({ name = "" }) => variable(name));
  const manifest: Type = { kind: "named", path, arguments: typeArguments, ...GENERATED };
  entity.declaration = { ...declaration, parameters, manifest, private: declaration.private && !yields };
  if (yields) hideTagsNotIn(manifest, entity);
}

/** What a functor is given or makes cannot be aliased, so its modules are strengthened inside instead. */
export function isAliasable(path: Path, scope: Scope): boolean {
  if (path.kind !== "name") return path.kind === "dot" && isAliasable(path.parent, scopeOfPath(path, scope));
  const module = findModule(path, scope);
  return module?.role !== "argument" && module?.role !== "anonymous";
}

/** An equation has to name the parameters that were written as `_`. */
function namedParameters({ parameters }: TypeDeclaration): TypeDeclaration["parameters"] {
  if (parameters.every(({ name }) => name !== undefined)) return parameters;
  const taken = new Set(parameters.map(({ name }) => name));
  const spare = [..."abcdefghijklmnopqrstuvwxyz"].filter((name) => !taken.has(name));
  return parameters.map((parameter, i) => ({ ...parameter, name: parameter.name ?? spare.shift() ?? `a${i}` }));
}
