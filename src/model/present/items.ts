// Declarations as a page shows them: items in signature form, ready for a printer.
import { GENERATED } from "../../syntax/attributes.js";
import type {
  ClassField,
  ClassType,
  Constraint,
  FunctorParameter,
  Item,
  ItemOf,
  ModuleExpression,
  ModuleType,
  Path,
} from "../../syntax/tree.js";
import { typeOfClass } from "../classes.js";
import {
  type Class,
  type ClassMember,
  type Entity,
  type Expandable,
  itemOf,
  type MemberEntity,
  type Module,
  readsAsDefinition,
  type Value,
} from "../entities.js";
import { bodyOf, parameterOf } from "../expansion.js";
import { finalTarget, findEntity, findModule } from "../lookup.js";
import { soleInclude, subjectOfTypeOf } from "../module-expressions.js";
import { isRecursive, type Scope } from "../scope.js";
import { scopeWith } from "../signature.js";
import { typeOfUnpacked } from "../unpacked.js";
import { isHiddenBy, isHiddenPath } from "../visibility.js";
import { TypePresenter } from "./types.js";

export const ELIDED: ModuleType = { kind: "signature", items: [], ...GENERATED };

export class Presenter extends TypePresenter {
  value(value: Value): ItemOf<"value"> {
    const { kind, name, type, primitives, start, end, attributes } = itemOf(value);
    return { kind, name, type: this.type(type, value.scope), primitives, start, end, attributes };
  }

  entity(entity: Exclude<Entity, MemberEntity | ClassMember>): Item {
    if (entity.kind === "value") return this.value(entity);
    const { name, node, scope } = entity;
    const { start, end, attributes } = node;
    const destructive = entity.status === "local";
    switch (entity.kind) {
      case "type": {
        const declaration = this.declaration(entity.declaration, scope, entity);
        return { kind: "type", nonrec: entity.nonrec, destructive, declarations: [declaration], ...GENERATED };
      }
      case "exception":
      case "extension":
        return {
          start,
          end,
          attributes,
          kind: "exception",
          declaration: { ...this.constructorOf(entity.declaration, scope), attributes: [] },
        };
      case "module": {
        const type = this.definition(entity) ?? ELIDED;
        if (destructive && type.kind === "alias")
          return { start, end, attributes, kind: "module-substitution", name, path: type.path };
        // `module M = F (X)` reads better as written than as `module type of` itself.
        const isApplied = "module" in node && node.module !== undefined && type.kind === "type-of";
        const module = isApplied && type.module.kind === "apply" ? type.module : undefined;
        const declaration = { start, end, attributes, name, type: module ? undefined : type, module };
        return {
          kind: "module",
          recursive: isRecursive(scope) && type.kind !== "alias",
          declarations: [declaration],
          ...GENERATED,
        };
      }
      case "module-type":
        return { start, end, attributes, kind: "module-type", name, destructive, type: this.definition(entity) };
      case "class":
      case "class-type":
        return {
          kind: entity.kind,
          declarations: [{ ...entity.declaration, type: this.typeOfClass(entity), body: undefined }],
          ...GENERATED,
        };
    }
  }

  /** `type` is what `item` includes, said as a module type. */
  include(item: Item, type: ModuleType, scope: Scope): Item {
    const shown = this.moduleType(type, scope);
    if (shown.kind === "alias") return { kind: "include-module", module: { ...shown, kind: "named" }, ...GENERATED };
    if (shown.kind === "type-of" && item.kind === "include-module") return { ...item, module: shown.module };
    return { kind: "include", type: shown, ...GENERATED };
  }

  extension(item: ItemOf<"extension">, scope: Scope): Item {
    const constructors = item.constructors.map((each) => this.constructorOf(each, scope));
    return { ...item, path: this.extended(item.path, scope), constructors };
  }

  /** The name before `+=`, or what a `:=` has put for it. */
  private extended(path: Path, scope: Scope): Path {
    const entity = findEntity("type", path, scope);
    const substitute = entity?.kind === "type" && readsAsDefinition(entity) ? entity.declaration.manifest : undefined;
    const shown =
      entity &&
      substitute?.kind === "named" &&
      scope.signature.origin.guard.attempt(entity, () => this.extended(substitute.path, entity.scope));
    return shown || this.namer.path("type", path, scope);
  }

  /** An alias that has a page reads as the declaration of what it shows. */
  definition(entity: Expandable): ModuleType | undefined {
    const shown = entity.page ? finalTarget(entity) : entity;
    const definition = shown.definition();
    if (!definition) return undefined;
    const type = this.moduleType(definition.type, definition.scope, entity.page ? bodyOf(entity).parameters : []);
    if (shown.refinements.length === 0 || (type.kind !== "named" && type.kind !== "with")) return type;
    // `with type M.t = u` on the signature around a module reads as `with type t = u` on the module.
    const base = baseOf(definition.type, definition.scope);
    const added = shown.refinements.flatMap((each) =>
      "constraint" in each ? this.constraint(each.constraint, base, each.scope) : [],
    );
    if (added.length === 0) return type;
    return type.kind === "with"
      ? { ...type, constraints: [...type.constraints, ...added] }
      : { kind: "with", type, constraints: added, ...GENERATED };
  }

  /** `parameters` are the functor's own, which have pages to link to. */
  moduleType(type: ModuleType, scope: Scope, parameters: Module[] = []): ModuleType {
    switch (type.kind) {
      case "named": {
        const named = findEntity("module-type", type.path, scope);
        if (named?.kind === "module-type" && (readsAsDefinition(named) || isHiddenBy(type.path, scope, named))) {
          const definition = named.definition();
          const shown =
            definition &&
            scope.signature.origin.guard.enter(named, () =>
              this.moduleType(definition.type, definition.scope, parameters),
            );
          if (shown) return shown;
        }
        return { ...type, path: this.namer.path("module-type", type.path, scope) };
      }
      case "alias":
        return { ...type, path: this.namer.path("module", type.path, scope) };
      case "functor": {
        const { parameter, inner, rest } = this.functor(type, scope, parameters);
        return { ...type, parameter, result: this.moduleType(type.result, inner, rest) };
      }
      case "with": {
        const base = this.moduleType(type.type, scope);
        if (base.kind === "signature") return base;
        const constrained = baseOf(type.type, scope);
        return {
          ...type,
          type: base,
          constraints: type.constraints.map((each) => this.constraint(each, constrained, scope)),
        };
      }
      case "type-of": {
        const unpacked = type.module.kind === "unpack" && typeOfUnpacked(type.module.expression, scope);
        if (unpacked) return this.moduleType(unpacked, scope);
        const module = this.moduleExpression(type.module, scope);
        return module ? { ...type, module } : ELIDED;
      }
      case "signature":
        return ELIDED;
      case "extension":
        return type;
    }
  }

  classField(field: ClassField, scope: Scope): ClassField {
    switch (field.kind) {
      case "method":
      case "instance-variable":
        return { ...field, type: field.type && this.type(field.type, scope) };
      case "constraint":
        return { ...field, left: this.type(field.left, scope), right: this.type(field.right, scope) };
      case "inherit":
        return { ...field, type: this.classType(field.type, scope) };
      default:
        return field;
    }
  }

  private functor(
    type: Extract<ModuleType, { kind: "functor" }>,
    scope: Scope,
    parameters: Module[],
  ): { parameter: FunctorParameter; inner: Scope; rest: Module[] } {
    const { name, type: given } = type.parameter;
    if (!given) return { parameter: type.parameter, inner: scope, rest: parameters };
    const [
      own = parameterOf({ parameter: type.parameter, result: { type: type.result, scope } }, undefined, 0),
      ...rest
    ] = parameters;
    const nested = own?.page ? bodyOf(own).parameters : [];
    return {
      parameter: { name, type: this.moduleType(given, scope, nested) },
      inner: own ? scopeWith(scope, own) : scope,
      rest,
    };
  }

  private constraint(constraint: Constraint, base: Entity | undefined, scope: Scope): Constraint {
    const path = this.fragment(constraint.kind, constraint.path, base);
    switch (constraint.kind) {
      case "type":
        return { ...constraint, path, declaration: this.declaration(constraint.declaration, scope) };
      case "module":
        return { ...constraint, path, target: this.namer.path("module", constraint.target, scope) };
      case "module-type":
        return { ...constraint, path, type: this.moduleType(constraint.type, scope) };
    }
  }

  /** None where it would show nothing but a hidden name or `struct ... end`. */
  private moduleExpression(module: ModuleExpression, scope: Scope): ModuleExpression | undefined {
    const included = soleInclude(module);
    if (module.kind === "structure" && included) {
      const inner = this.moduleExpression(included, scope);
      return inner && { ...module, items: [{ kind: "include-module", module: inner, ...GENERATED }] };
    }
    if (module.kind === "named") {
      return isHiddenPath("module", module.path, scope)
        ? undefined
        : { ...module, path: this.namer.path("module", module.path, scope) };
    }
    if (module.kind !== "apply") return undefined;
    const functor = this.moduleExpression(module.functor, scope);
    const elided: ModuleExpression = { kind: "structure", items: [], ...GENERATED };
    return (
      functor && {
        ...module,
        functor,
        argument: module.argument && (this.moduleExpression(module.argument, scope) ?? elided),
      }
    );
  }

  private typeOfClass({ declaration, scope }: Class): ClassType {
    const type = typeOfClass(declaration, scope);
    return type ? this.classType(type, scope) : { kind: "object", self: undefined, fields: [], ...GENERATED };
  }

  private classType(type: ClassType, scope: Scope): ClassType {
    switch (type.kind) {
      case "named":
        return {
          ...type,
          path: this.namer.path("type", type.path, scope),
          arguments: type.arguments.map((each) => this.type(each, scope)),
        };
      case "arrow":
        return { ...type, argument: this.type(type.argument, scope), result: this.classType(type.result, scope) };
      default:
        return type;
    }
  }
}

/** The module type or module whose members a `with` constrains. */
export function baseOf(type: ModuleType, scope: Scope): Entity | undefined {
  if (type.kind === "with") return baseOf(type.type, scope);
  if (type.kind === "named") return findEntity("module-type", type.path, scope);
  const path = subjectOfTypeOf(type);
  return path && findModule(path, scope);
}
