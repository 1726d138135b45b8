import type { Mapper } from "../mapper.js";
import type { Constraint, FunctorParameter, Item, ModuleDeclaration, ModuleExpression, ModuleType } from "../tree.js";
import { descend } from "./chains.js";
import { mapBindings } from "./expressions.js";
import { each, rebuild, update } from "./sharing.js";
import { mapConstructors } from "./types.js";

export function mapItem(m: Mapper, node: Item): Item {
  switch (node.kind) {
    case "value":
      return rebuild(m, node, { type: m.type(node.type) });
    case "let":
      return rebuild(m, node, { bindings: mapBindings(m, node.bindings) });
    case "type":
      return rebuild(m, node, { declarations: each(node.declarations, (member) => m.typeDeclaration(member)) });
    case "extension":
      return rebuild(m, node, { path: m.path(node.path, "type"), constructors: mapConstructors(m, node.constructors) });
    case "exception":
      return rebuild(m, node, { declaration: m.constructorDeclaration(node.declaration) });
    case "module":
      return rebuild(m, node, { declarations: each(node.declarations, (member) => m.moduleDeclaration(member)) });
    case "module-substitution":
      return rebuild(m, node, { path: m.path(node.path, "module") });
    case "module-type":
      return rebuild(m, node, { type: node.type && innerType(m, node.type) });
    case "include":
      return rebuild(m, node, { type: innerType(m, node.type) });
    case "open":
    case "include-module":
      return rebuild(m, node, { module: innerModule(m, node.module) });
    case "class":
    case "class-type":
      return rebuild(m, node, { declarations: each(node.declarations, (member) => m.classDeclaration(member)) });
    case "attribute":
      return rebuild(m, node, { attribute: m.attribute(node.attribute) });
    case "extension-node":
      return rebuild(m, node, { extension: m.extension(node.extension) });
    case "expression":
      return rebuild(m, node, { expression: m.expression(node.expression) });
  }
}

export function mapModuleDeclaration(m: Mapper, node: ModuleDeclaration): ModuleDeclaration {
  return rebuild(m, node, {
    type: node.type && innerType(m, node.type),
    module: node.module && innerModule(m, node.module),
  });
}

function innerType(m: Mapper, node: ModuleType): ModuleType {
  return descend(m, node, (inner) => m.moduleType(inner));
}

function innerModule(m: Mapper, node: ModuleExpression): ModuleExpression {
  return descend(m, node, (inner) => m.moduleExpression(inner));
}

export function mapModuleType(m: Mapper, node: ModuleType): ModuleType {
  switch (node.kind) {
    case "named":
      return rebuild(m, node, { path: m.path(node.path, "module-type") });
    case "alias":
      return rebuild(m, node, { path: m.path(node.path, "module") });
    case "signature":
      return rebuild(m, node, { items: m.items(node.items) });
    case "functor":
      return rebuild(m, node, { parameter: mapParameter(m, node.parameter), result: m.moduleType(node.result) });
    case "with":
      return rebuild(m, node, {
        type: m.moduleType(node.type),
        constraints: each(node.constraints, (constraint) => mapConstraint(m, constraint)),
      });
    case "type-of":
      return rebuild(m, node, { module: m.moduleExpression(node.module) });
    case "extension":
      return rebuild(m, node, { extension: m.extension(node.extension) });
  }
}

export function mapModuleExpression(m: Mapper, node: ModuleExpression): ModuleExpression {
  switch (node.kind) {
    case "named":
      return rebuild(m, node, { path: m.path(node.path, "module") });
    case "structure":
      return rebuild(m, node, { items: m.items(node.items) });
    case "functor":
      return rebuild(m, node, { parameter: mapParameter(m, node.parameter), body: m.moduleExpression(node.body) });
    case "apply":
      return rebuild(m, node, {
        functor: m.moduleExpression(node.functor),
        argument: node.argument && m.moduleExpression(node.argument),
      });
    case "constraint":
      return rebuild(m, node, { module: m.moduleExpression(node.module), type: m.moduleType(node.type) });
    case "unpack":
      return rebuild(m, node, { expression: m.expression(node.expression) });
    case "extension":
      return rebuild(m, node, { extension: m.extension(node.extension) });
  }
}

function mapParameter(m: Mapper, parameter: FunctorParameter): FunctorParameter {
  return update(parameter, { type: parameter.type && m.moduleType(parameter.type) });
}

/** A constraint's own path is a name inside the module type, and so is not mapped. */
function mapConstraint(m: Mapper, constraint: Constraint): Constraint {
  switch (constraint.kind) {
    case "type":
      return update(constraint, { declaration: m.typeDeclaration(constraint.declaration) });
    case "module":
      return update(constraint, { target: m.path(constraint.target, "module") });
    case "module-type":
      return update(constraint, { type: m.moduleType(constraint.type) });
  }
}
