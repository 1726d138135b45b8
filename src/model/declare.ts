// Items to entities. Only an include is expanded at once, since the items after it need its names.

import { fallbackOf } from "../compiled/fallback.js";
import { lazy } from "../source/memo.js";
import { docsOf, isBuiltin, isStop, textOf } from "../syntax/attributes.js";
import type {
  ClassDeclaration,
  Item,
  ItemOf,
  ModuleDeclaration,
  ModuleExpression,
  Node,
  TypeDeclaration,
} from "../syntax/tree.js";
import { findTag } from "./comments.js";
import {
  type Container,
  createModule,
  createModuleType,
  type Entity,
  type Exception,
  type MemberEntity,
  type Module,
  type ModuleTypeEntity,
  type Namespace,
  type Shape,
  type TypeEntity,
  type Value,
} from "./entities.js";
import { instantiate, instantiateExpression, signatureOf } from "./expansion.js";
import { anonymousModule, findContent } from "./lookup.js";
import { typeOfExpression } from "./module-expressions.js";
import type { Scope } from "./scope.js";
import type { Entry, Signature } from "./signature.js";
import { letValues } from "./values.js";

export function declareItems(signature: Signature, owner: Container, items: readonly Item[]): Signature {
  const declarer = new Declarer(signature, owner);
  for (const item of items) declarer.item(item);
  return signature;
}

/** Fills a signature, minding stop comments. Classes use it for their fields too. */
export class Declarer {
  private stopped = false;
  private atTop = true;
  /** No type can name a value, so a run of `val`s shares a scope, and what a page has looked up in it. */
  private scopeOfValues: Scope | undefined = undefined;

  constructor(
    readonly signature: Signature,
    readonly parent: Container,
  ) {}

  item(item: Item): void {
    const { signature, parent } = this;
    if (item.kind === "value") {
      this.scopeOfValues ??= signature.here();
      this.value(item.name, item, this.scopeOfValues, item);
      return;
    }
    if (item.kind !== "attribute") this.scopeOfValues = undefined;
    switch (item.kind) {
      case "attribute":
        this.attribute(item);
        break;
      case "open":
        this.open(item);
        break;
      case "let": {
        const scope = signature.here();
        for (const { name, node, item: infer } of letValues(item, scope)) this.value(name, node, scope, infer);
        break;
      }
      case "type":
        this.types(item);
        break;
      case "exception": {
        const { declaration } = item;
        const node = { ...item, attributes: [...declaration.attributes, ...item.attributes] };
        this.declare({ kind: "exception", ...this.common(declaration.name, node, signature.here()), declaration });
        break;
      }
      case "extension":
        this.extension(item);
        break;
      case "module":
        this.modules(item.declarations, item.recursive ? signature.hereRecursively() : signature.here());
        break;
      case "module-substitution": {
        const scope = signature.here();
        const definition = { type: { ...item, kind: "alias" as const }, scope };
        this.substitute(
          createModule("declared", { name: item.name, node: item, scope, parent, definition: () => definition }),
        );
        break;
      }
      case "module-type": {
        const scope = signature.here();
        const definition = item.type && { type: item.type, scope };
        const entity = createModuleType({ name: item.name, node: item, scope, parent, definition: () => definition });
        if (item.destructive) this.substitute(entity);
        else this.declare(entity);
        break;
      }
      case "include":
      case "include-module":
        this.include(item);
        break;
      case "class":
      case "class-type":
        this.classes(item.kind, item.declarations);
        break;
      case "extension-node":
        this.extensionNode(item);
        break;
      case "expression":
        break;
    }
  }

  attribute(item: Pick<ItemOf<"attribute">, "kind" | "attribute">): void {
    const text = textOf(item);
    if (!text) this.signature.attributes.push(item.attribute);
    else if (isStop(text)) [this.stopped, this.atTop] = [!this.stopped, false];
    else if (this.atTop) [this.signature.top, this.atTop] = [text, false];
    else this.show({ kind: "text", text, scope: this.signature.whole });
  }

  common(
    name: string,
    node: Node,
    scope: Scope,
  ): Pick<TypeEntity, "name" | "node" | "scope" | "parent" | "status" | "address"> {
    return { name, node, scope, parent: this.parent, status: "shown", address: undefined };
  }

  declare(entity: Exclude<Entity, MemberEntity>, continues = false): void {
    // Text between the members of a group is an attribute of the member after it.
    const { attributes } = entity.node;
    if (continues) {
      for (const attribute of attributes) {
        if (isBuiltin(attribute, "text")) this.attribute({ kind: "attribute", attribute });
      }
    }
    if (this.stopped || isHiddenByName(entity) || findTag(attributes, "hidden")) entity.status = "hidden";
    this.signature.bind(entity);
    this.show({ kind: "declaration", entity, continues });
  }

  show(entry: Entry): void {
    this.atTop = false;
    if (!this.stopped) this.signature.entries.push(entry);
  }

  /** Takes in what an `include` or an `inherit` brings. What it lacks may be `supplied` from a compiled file. */
  absorb(content: Signature | undefined, supplied = false): void {
    for (const entity of content?.exports() ?? []) this.signature.bind(entity);
    if (!supplied && (!content || content.incomplete)) this.signature.leaveGap();
    if (this.stopped) for (const entity of content?.exports() ?? []) entity.status = "hidden";
  }

  private value(name: string, node: Node, scope: Scope, item: Value["item"]): void {
    this.declare({ kind: "value", name, node, scope, parent: this.parent, status: "shown", address: undefined, item });
  }

  private substitute(entity: Module | ModuleTypeEntity | TypeEntity): void {
    entity.status = this.stopped ? "substituted" : "local";
    this.signature.bind(entity);
    this.show({ kind: "declaration", entity, continues: false });
  }

  private open(item: ItemOf<"open">): void {
    const scope = this.signature.here();
    this.signature.open(lazy(() => openedSignature(item.module, scope)));
    for (const text of docsOf(item.attributes)) this.show({ kind: "text", text, scope });
  }

  private types(item: ItemOf<"type">): void {
    const { signature } = this;
    const scope = item.nonrec || item.destructive ? signature.here() : signature.hereRecursively();
    item.declarations.forEach((declaration, index) => {
      const entity: TypeEntity = {
        kind: "type",
        name: declaration.name,
        node: declaration,
        scope,
        parent: this.parent,
        status: "shown",
        address: undefined,
        declaration,
        nonrec: item.nonrec,
        members: [],
      };
      if (item.destructive) this.substitute(entity);
      else this.declare(entity, index > 0);
      entity.members = membersOf(declaration, entity);
      for (const member of entity.members) signature.bind(member);
    });
  }

  private extension(item: ItemOf<"extension">): void {
    const scope = this.signature.here();
    const constructors = item.constructors.map(
      (declaration): Exception => ({
        kind: "extension",
        ...this.common(declaration.name, declaration, scope),
        declaration,
      }),
    );
    for (const entity of constructors) {
      if (this.stopped) entity.status = "hidden";
      this.signature.bind(entity);
    }
    this.show({ kind: "extension", item, scope, constructors });
  }

  private modules(declarations: ModuleDeclaration[], scope: Scope): void {
    declarations.forEach((node, index) => {
      if (node.name === undefined) return;
      const type = node.type ?? (node.module && typeOfExpression(node.module));
      const definition = type && { type, scope };
      this.declare(
        createModule("declared", { name: node.name, node, scope, parent: this.parent, definition: () => definition }),
        index > 0,
      );
    });
  }

  private classes(kind: "class" | "class-type", declarations: ClassDeclaration[]): void {
    const scope = this.signature.hereRecursively();
    declarations.forEach((declaration, index) => {
      const common = this.common(declaration.name, declaration, scope);
      this.declare({ kind, ...common, declaration, signature: undefined, page: undefined }, index > 0);
    });
  }

  private include(item: ItemOf<"include" | "include-module">): void {
    const { signature, parent } = this;
    const scope = signature.here();
    const shape = signature.origin.guard.admitsInclude(parent) ? this.expand(item, scope) : undefined;
    const content = shape?.kind === "signature" ? shape : undefined;
    const type = item.kind === "include" ? item.type : typeOfExpression(item.module);
    const compiled = fallbackOf(item.attributes);
    this.absorb(content, compiled !== undefined);
    this.show({ kind: "include", item, type, scope, content });
    for (const each of compiled ?? []) {
      const [namespace, name] = firstNameIn(each) ?? [];
      if (namespace && name && !signature.find(namespace, name)) this.item(each);
    }
  }

  private expand(item: ItemOf<"include" | "include-module">, scope: Scope): Shape | undefined {
    const { parent, signature } = this;
    return item.kind === "include"
      ? instantiate(item.type, scope, parent, signature.copied)
      : instantiateExpression(item.module, scope, parent, signature.copied);
  }

  private extensionNode(item: ItemOf<"extension-node">): void {
    const { payload, written } = item.extension;
    // `let%test` and its like are code, which a signature would not show.
    if (payload.kind === "structure" && !/^(\[%%|\{%%|type\b)/.test(written)) return;
    this.show({ kind: "item", item, scope: this.signature.here() });
    this.signature.leaveGap();
  }
}

function firstNameIn(item: Item): [Namespace, string | undefined] | undefined {
  if (item.kind === "value" || item.kind === "module-type") return [item.kind, item.name];
  if (item.kind === "exception") return ["constructor", item.declaration.name];
  if (item.kind === "extension") return ["constructor", item.constructors[0]?.name];
  return "declarations" in item ? [item.kind === "module" ? "module" : "type", item.declarations[0]?.name] : undefined;
}

/** A double underscore marks a module as an implementation detail. */
function isHiddenByName(entity: Entity): boolean {
  return entity.kind === "module" && entity.name.includes("__");
}

function openedSignature(expression: ModuleExpression, scope: Scope): Signature | undefined {
  const module =
    expression.kind === "named" ? findContent(expression.path, scope) : anonymousModule("_", expression, scope);
  return module && signatureOf(module);
}

function membersOf({ representation, manifest }: TypeDeclaration, parent: TypeEntity): MemberEntity[] {
  const member = (kind: MemberEntity["kind"], node: Node & { name: string }): MemberEntity => {
    return { kind, name: node.name, node, scope: parent.scope, parent, status: "shown", address: undefined };
  };
  if (representation.kind === "record") return representation.fields.map((field) => member("field", field));
  if (representation.kind === "variant") {
    return representation.constructors.flatMap((node) => [
      member("constructor", node),
      ...(node.arguments.kind === "record" ? node.arguments.fields.map((field) => member("field", field)) : []),
    ]);
  }
  return manifest?.kind === "variant"
    ? manifest.rows.flatMap((row) => (row.kind === "tag" ? [member("tag", row)] : []))
    : [];
}
