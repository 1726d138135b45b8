import { Mapper } from "../syntax/mapper.js";
import type * as tree from "../syntax/tree.js";
import type { Context, Nodes } from "./plugin.js";

export type Inner = Exclude<Context, "item">;

/** A mapper that treats every kind of node below an item alike, and leaves payloads as they were written. */
export abstract class NodeMapper extends Mapper {
  /** `descend` maps the children of a node. */
  protected abstract node<Where extends Inner>(
    context: Where,
    node: Nodes[Where],
    descend: (node: Nodes[Where]) => Nodes[Where],
  ): Nodes[Where];

  override payload(payload: tree.Payload): tree.Payload {
    return payload;
  }

  override type(node: tree.Type): tree.Type {
    return this.node("type", node, (next) => super.type(next));
  }

  override typeDeclaration(node: tree.TypeDeclaration): tree.TypeDeclaration {
    return this.node("typeDeclaration", node, (next) => super.typeDeclaration(next));
  }

  override constructorDeclaration(node: tree.Constructor): tree.Constructor {
    return this.node("constructorDeclaration", node, (next) => super.constructorDeclaration(next));
  }

  override field(node: tree.Field): tree.Field {
    return this.node("field", node, (next) => super.field(next));
  }

  override row(node: tree.Row): tree.Row {
    return this.node("row", node, (next) => super.row(next));
  }

  override objectField(node: tree.ObjectField): tree.ObjectField {
    return this.node("objectField", node, (next) => super.objectField(next));
  }

  override moduleDeclaration(node: tree.ModuleDeclaration): tree.ModuleDeclaration {
    return this.node("moduleDeclaration", node, (next) => super.moduleDeclaration(next));
  }

  override moduleType(node: tree.ModuleType): tree.ModuleType {
    return this.node("moduleType", node, (next) => super.moduleType(next));
  }

  override moduleExpression(node: tree.ModuleExpression): tree.ModuleExpression {
    return this.node("moduleExpression", node, (next) => super.moduleExpression(next));
  }

  override classDeclaration(node: tree.ClassDeclaration): tree.ClassDeclaration {
    return this.node("classDeclaration", node, (next) => super.classDeclaration(next));
  }

  override classType(node: tree.ClassType): tree.ClassType {
    return this.node("classType", node, (next) => super.classType(next));
  }

  override classExpression(node: tree.ClassExpression): tree.ClassExpression {
    return this.node("classExpression", node, (next) => super.classExpression(next));
  }

  override classField(node: tree.ClassField): tree.ClassField {
    return this.node("classField", node, (next) => super.classField(next));
  }

  override expression(node: tree.Expression): tree.Expression {
    return this.node("expression", node, (next) => super.expression(next));
  }

  override pattern(node: tree.Pattern): tree.Pattern {
    return this.node("pattern", node, (next) => super.pattern(next));
  }

  override binding(node: tree.Binding): tree.Binding {
    return this.node("binding", node, (next) => super.binding(next));
  }
}

/** The extension node that `node` is. A type declaration counts as one when that is its whole right side. */
export function extensionOf(node: Nodes[Context]): tree.Extension | undefined {
  if ("manifest" in node) return node.manifest && extensionOf(node.manifest);
  return "extension" in node ? node.extension : undefined;
}
