import type { Span } from "../source/source.js";
import { mapClassDeclaration, mapClassExpression, mapClassField, mapClassType } from "./mapper/classes.js";
import { mapBinding, mapExpression, mapPattern } from "./mapper/expressions.js";
import { mapItem, mapModuleDeclaration, mapModuleExpression, mapModuleType } from "./mapper/items.js";
import { mapAttribute, mapPayload } from "./mapper/payloads.js";
import { each } from "./mapper/sharing.js";
import { mapConstructor, mapField, mapObjectField, mapRow, mapType, mapTypeDeclaration } from "./mapper/types.js";
import type * as tree from "./tree.js";

/** What a path names. */
export type Namespace = "value" | "constructor" | "field" | "type" | "module" | "module-type" | "class" | "class-type";

/**
 * The identity over the tree, by open recursion: a subclass overrides the kinds of node that it cares about, and
 * calls `super` to go on into the children. Nothing is mutated, and a node in which nothing changed is the same object.
 */
export class Mapper {
  items(items: tree.Item[]): tree.Item[] {
    return each(items, (item) => this.item(item));
  }

  item(node: tree.Item): tree.Item {
    return mapItem(this, node);
  }

  type(node: tree.Type): tree.Type {
    return mapType(this, node);
  }

  typeDeclaration(node: tree.TypeDeclaration): tree.TypeDeclaration {
    return mapTypeDeclaration(this, node);
  }

  constructorDeclaration(node: tree.Constructor): tree.Constructor {
    return mapConstructor(this, node);
  }

  field(node: tree.Field): tree.Field {
    return mapField(this, node);
  }

  row(node: tree.Row): tree.Row {
    return mapRow(this, node);
  }

  objectField(node: tree.ObjectField): tree.ObjectField {
    return mapObjectField(this, node);
  }

  moduleDeclaration(node: tree.ModuleDeclaration): tree.ModuleDeclaration {
    return mapModuleDeclaration(this, node);
  }

  moduleType(node: tree.ModuleType): tree.ModuleType {
    return mapModuleType(this, node);
  }

  moduleExpression(node: tree.ModuleExpression): tree.ModuleExpression {
    return mapModuleExpression(this, node);
  }

  classDeclaration(node: tree.ClassDeclaration): tree.ClassDeclaration {
    return mapClassDeclaration(this, node);
  }

  classType(node: tree.ClassType): tree.ClassType {
    return mapClassType(this, node);
  }

  classExpression(node: tree.ClassExpression): tree.ClassExpression {
    return mapClassExpression(this, node);
  }

  classField(node: tree.ClassField): tree.ClassField {
    return mapClassField(this, node);
  }

  expression(node: tree.Expression): tree.Expression {
    return mapExpression(this, node);
  }

  pattern(node: tree.Pattern): tree.Pattern {
    return mapPattern(this, node);
  }

  binding(node: tree.Binding): tree.Binding {
    return mapBinding(this, node);
  }

  attributes(attributes: readonly tree.Attribute[]): readonly tree.Attribute[] {
    return each(attributes, (attribute) => this.attribute(attribute));
  }

  attribute(attribute: tree.Attribute): tree.Attribute {
    return mapAttribute(this, attribute);
  }

  extension(extension: tree.Extension): tree.Extension {
    return mapAttribute(this, extension);
  }

  payload(payload: tree.Payload): tree.Payload {
    return mapPayload(this, payload);
  }

  path(path: tree.Path, _namespace: Namespace): tree.Path {
    return path;
  }

  /** Where a node, an attribute or an extension stands. */
  span(span: Span): Span {
    return span;
  }
}
