import type { Mapper } from "../mapper.js";
import type { ClassDeclaration, ClassExpression, ClassField, ClassType } from "../tree.js";
import { mapArguments, mapBindings, mapClassFields, mapParameter } from "./expressions.js";
import { rebuild } from "./sharing.js";
import { mapTypes } from "./types.js";

export function mapClassDeclaration(m: Mapper, node: ClassDeclaration): ClassDeclaration {
  return rebuild(m, node, {
    type: node.type && m.classType(node.type),
    body: node.body && m.classExpression(node.body),
  });
}

export function mapClassType(m: Mapper, node: ClassType): ClassType {
  switch (node.kind) {
    case "named":
      return rebuild(m, node, { arguments: mapTypes(m, node.arguments), path: m.path(node.path, "class-type") });
    case "object":
      return rebuild(m, node, { self: node.self && m.type(node.self), fields: mapClassFields(m, node.fields) });
    case "arrow":
      return rebuild(m, node, { argument: m.type(node.argument), result: m.classType(node.result) });
    case "open":
      return rebuild(m, node, { path: m.path(node.path, "module"), body: m.classType(node.body) });
    case "extension":
      return rebuild(m, node, { extension: m.extension(node.extension) });
  }
}

export function mapClassExpression(m: Mapper, node: ClassExpression): ClassExpression {
  switch (node.kind) {
    case "named":
      return rebuild(m, node, { arguments: mapTypes(m, node.arguments), path: m.path(node.path, "class") });
    case "object":
      return rebuild(m, node, { self: node.self && m.pattern(node.self), fields: mapClassFields(m, node.fields) });
    case "function":
      return rebuild(m, node, { parameter: mapParameter(m, node.parameter), body: m.classExpression(node.body) });
    case "apply":
      return rebuild(m, node, { callee: m.classExpression(node.callee), arguments: mapArguments(m, node.arguments) });
    case "let":
      return rebuild(m, node, { bindings: mapBindings(m, node.bindings), body: m.classExpression(node.body) });
    case "constraint":
      return rebuild(m, node, { body: m.classExpression(node.body), type: m.classType(node.type) });
    case "open":
      return rebuild(m, node, { path: m.path(node.path, "module"), body: m.classExpression(node.body) });
    case "extension":
      return rebuild(m, node, { extension: m.extension(node.extension) });
  }
}

export function mapClassField(m: Mapper, node: ClassField): ClassField {
  switch (node.kind) {
    case "method":
    case "instance-variable":
      return rebuild(m, node, { type: node.type && m.type(node.type), body: node.body && m.expression(node.body) });
    case "inherit":
      return rebuild(m, node, { type: m.classType(node.type) });
    case "inherit-class":
      return rebuild(m, node, { body: m.classExpression(node.body) });
    case "constraint":
      return rebuild(m, node, { left: m.type(node.left), right: m.type(node.right) });
    case "initializer":
      return rebuild(m, node, { body: m.expression(node.body) });
    case "attribute":
      return rebuild(m, node, { attribute: m.attribute(node.attribute) });
    case "extension-node":
      return rebuild(m, node, { extension: m.extension(node.extension) });
  }
}
