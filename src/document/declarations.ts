// One declaration of the model as a block of a page.
import { type Place, placeIn } from "../diagnostics/finding.js";
import type { Address } from "../model/address.js";
import { commentsOn, isShownBriefly, preambleOf } from "../model/documentation.js";
import {
  type ClassMember,
  type Container,
  type Entity,
  type Exception,
  isClass,
  isContainer,
  type MemberEntity,
  shownKindOf,
  type TypeEntity,
  type Value,
} from "../model/entities.js";
import { bodyOf, signatureOf } from "../model/expansion.js";
import { type Implementation, implementationOf, placeOfDefinition } from "../model/implementations.js";
import { isPartial } from "../model/inference/values.js";
import type { Links } from "../model/links.js";
import { baseOf, ELIDED, Presenter } from "../model/present/items.js";
import type { Scope } from "../model/scope.js";
import type { Entry } from "../model/signature.js";
import { mapDeclaration, partsOf } from "../model/types.js";
import { appended } from "../source/lists.js";
import { docOf, GENERATED, UNKNOWN } from "../syntax/attributes.js";
import { pathText } from "../syntax/paths.js";
import type { Attribute, ClassField, ClassType, Item, Node, Type } from "../syntax/tree.js";
import { alertsIn, deriverIn, innerComments, isPlainType } from "./annotations.js";
import { phraseOf } from "./bindings.js";
import type { Layout } from "./layout.js";
import type { Declaration, DeclarationKind, Member, Prose } from "./page.js";
import type { Printed, PrintedMember, Printer } from "./print/printer.js";
import type { ProseWriter } from "./prose.js";
import { adopt, type Originals, Repetition, Twins } from "./twins.js";

/** Gives a member its anchor, if it is to have one. */
type MemberAnchors = (node: PrintedMember["node"]) => string | undefined;

export class DeclarationWriter {
  readonly presenter: Presenter;
  private readonly twins: Twins;
  private readonly implementation: Implementation | undefined;

  constructor(
    private readonly links: Links,
    private readonly page: Container,
    private readonly printer: Printer,
    private readonly prose: ProseWriter,
    originals: Originals,
  ) {
    this.presenter = new Presenter(links, page);
    this.twins = new Twins(originals, this.presenter, page.page ?? "");
    this.implementation = implementationOf(page);
  }

  entity(entity: Exclude<Entity, MemberEntity>, continues: boolean): Declaration {
    const declaration = entity.kind === "value" ? this.value(entity) : this.other(entity, continues);
    if (this.implementation) declaration.place = placeOfDefinition(entity, this.implementation) ?? declaration.place;
    return declaration;
  }

  private other(entity: Exclude<Entity, MemberEntity | Value>, continues: boolean): Declaration {
    if ("field" in entity) return this.classMember(entity);
    const declaration = isContainer(entity) ? this.container(entity, continues) : this.leaf(entity, continues);
    if (entity.status === "local") declaration.kind = "other";
    return declaration;
  }

  private value(entity: Value): Declaration {
    const { node, scope } = entity;
    const docs = this.docsIn(node.attributes, scope);
    const likeness = scope.signature.copied ? this.twins.likenessOf(entity, docs) : undefined;
    if (likeness?.traits) return new Repetition(likeness.traits, docs, placeOf(this.links, node, scope), entity, this);
    const declaration = this.inFull(entity, docs);
    if (likeness && declaration.annotations.length === 0) adopt(likeness, declaration);
    return declaration;
  }

  inFull(value: Value, docs: Prose[]): Declaration {
    const { name, node, scope, address } = value;
    const item = this.presenter.value(value);
    const printed = this.printer.item(item);
    const declaration = this.declaration("value", name, address?.anchor, printed, node, scope, [item.type], docs);
    declaration.type = item.type;
    return declaration;
  }

  private docsIn(attributes: readonly Attribute[], scope: Scope): Prose[] {
    let docs: Prose[] = [];
    for (const attribute of attributes) {
      const text = docOf(attribute);
      const prose = text && this.prose.comment(text, scope);
      if (prose && prose.nodes.length > 0) docs = appended(docs, prose);
    }
    return docs;
  }

  private leaf(entity: TypeEntity | Exception, continues: boolean): Declaration {
    const item = this.presenter.entity(entity);
    const printed = this.printer.item(item, { continues });
    const anchor = entity.address?.anchor;
    const kind = entity.kind === "extension" ? "exception" : entity.kind;
    const declaration = this.declaration(kind, entity.name, anchor, printed, entity.node, entity.scope, typesIn(item));
    declaration.continues = continues;
    if (printed.members.length > 0) declaration.members = this.members(printed, entity.scope, this.anchorsFor(entity));
    return declaration;
  }

  extension({ item, scope, constructors }: Extract<Entry, { kind: "extension" }>): Declaration {
    const shown = this.presenter.extension(item, scope);
    const printed = this.printer.item(shown);
    const anchor = this.prose.anchors.claim(`extension-decl-${constructors[0]?.name}`);
    const declaration = this.declaration(
      "extension",
      pathText(item.path),
      anchor,
      printed,
      item,
      scope,
      typesIn(shown),
    );
    const anchors = new Map(constructors.map(({ name, address }) => [name, address?.anchor]));
    declaration.members = this.members(printed, scope, (node) =>
      "result" in node ? anchors.get(node.name) : undefined,
    );
    return declaration;
  }

  extensionNode(item: Item, scope: Scope): Declaration {
    return this.declaration("other", "", undefined, this.printer.item(item), item, scope, []);
  }

  field(field: ClassField, scope: Scope): Declaration {
    const shown = this.presenter.classField(field, scope);
    const types = "name" in shown ? [shown.type ?? UNKNOWN] : [];
    return this.declaration("other", "", undefined, whole(this.printer.classField(shown)), field, scope, types);
  }

  /** How the parent's page declares `container`. */
  signatureOf(container: Container, continues = false, expansion?: Address): Layout {
    if (container.kind === "module" && container.role === "parameter") {
      const type = this.presenter.definition(container) ?? ELIDED;
      return this.printer.parameter(container.name, type, expansion);
    }
    const parameters =
      container.page && !isClass(container)
        ? bodyOf(container).parameters.map((each) => this.links.linkTo(each, this.page))
        : [];
    return this.printer.item(this.presenter.entity(container), { continues, parameters, expansion }).head;
  }

  private container(container: Container, continues: boolean): Declaration {
    const { name, node, scope, page } = container;
    const expansion = page ? { page, anchor: undefined } : this.sharedPage(container);
    const kind = shownKindOf(container);
    const printed = whole(this.signatureOf(container, continues, expansion));
    const types = isClass(container) ? typesIn(this.presenter.entity(container)) : [];
    const isBrief = isShownBriefly(container);
    const declaration = this.declaration(
      kind,
      name,
      container.address?.anchor,
      printed,
      node,
      scope,
      types,
      isBrief ? [] : undefined,
    );
    const synopsis = isBrief ? this.prose.synopsis(container, (page ? preambleOf : commentsOn)(container)) : undefined;
    if (synopsis) [declaration.docs, declaration.synopsis] = [[synopsis], phraseOf(synopsis)];
    if (page) declaration.alerts = alertsIn(attributesOf(container));
    declaration.continues = continues;
    declaration.expansion = expansion;
    return declaration;
  }

  /** Past the expansion budget, a module leads to the page of its module type. */
  private sharedPage(container: Container): Address | undefined {
    const definition = container.kind === "module" ? container.definition() : undefined;
    const base = definition?.type.kind !== "type-of" && definition && baseOf(definition.type, definition.scope);
    const link = base && this.links.linkTo(base, this.page);
    return link && "page" in link && link.anchor === undefined ? link : undefined;
  }

  /** An inherited member seldom has an anchor here: it has one on its own class's page. */
  private classMember({ kind, name, field, scope, address }: ClassMember): Declaration {
    const declaration = this.field(field, scope);
    const type = "name" in field && field.type ? this.presenter.type(field.type, scope) : undefined;
    return address ? Object.assign(declaration, { kind, name, anchor: address.anchor, type }) : declaration;
  }

  private declaration(
    kind: DeclarationKind,
    name: string,
    anchor: string | undefined,
    printed: Printed,
    node: Node,
    scope: Scope,
    types: Type[],
    docs = this.docsIn(node.attributes, scope),
  ): Declaration {
    const { attributes } = node;
    const isPlain = types.every(isPlainType);
    return {
      kind,
      name,
      anchor,
      signature: printed.head,
      members: [],
      closing: printed.closing,
      continues: false,
      docs,
      synopsis: phraseOf(docs[0]),
      annotations: isPlain ? [] : this.annotationsIn(types, scope),
      alerts: alertsIn(attributes),
      partial: !isPlain && types.some(isPartial),
      derivedBy: deriverIn(attributes),
      copied: scope.signature.copied,
      twin: undefined,
      expansion: undefined,
      type: undefined,
      place: placeOf(this.links, node, scope),
    };
  }

  private annotationsIn(types: Type[], scope: Scope): Declaration["annotations"] {
    return innerComments(types, this.printer).map(({ subject, texts }) => ({
      subject,
      docs: this.prose.comments(texts.map((text) => ({ text, scope }))),
    }));
  }

  private members({ members }: Printed, scope: Scope, anchorOf: MemberAnchors): Member[] {
    if (members.length === 0) return [];
    return members.map((printed): Member => {
      const { node, head, closing } = printed;
      return {
        kind: "mutable" in node ? "field" : "constructor",
        name: "name" in node ? node.name : "",
        anchor: anchorOf(node),
        signature: head,
        members: this.members(printed, scope, anchorOf),
        closing,
        docs: this.docsIn(node.attributes, scope),
        alerts: alertsIn(node.attributes),
      };
    });
  }

  /** Rows that only the page's own substitutions brought have no entity, and claim their anchors here. */
  private anchorsFor(entity: Entity): MemberAnchors {
    if (entity.kind !== "type") return () => undefined;
    const unused = new Map(
      entity.members.flatMap(({ name, address }) => (address ? [[name, address.anchor] as const] : [])),
    );
    return (node) => {
      const name = "name" in node ? node.name : node.type.kind === "named" ? pathText(node.type.path) : undefined;
      if (name === undefined) return undefined;
      const anchor = unused.get(name);
      return unused.delete(name) ? anchor : this.prose.anchors.claimIfFree(`${entity.address?.anchor}.${name}`);
    };
  }
}

export function placeOf(links: Links, node: Node, scope: Scope): Place | undefined {
  const source = links.documentedSourceOf(scope.signature.origin);
  return source && node.end > 0 ? placeIn(source, node) : undefined;
}

/** A container's own attributes, and the floating ones of a file. */
export function attributesOf(container: Container): readonly Attribute[] {
  const signature = signatureOf(container);
  return signature && !signature.copied
    ? [...container.node.attributes, ...signature.attributes]
    : container.node.attributes;
}

function whole(head: Layout): Printed {
  return { head, members: [], closing: undefined };
}

/** The types that an item shows, less the rows that stand on lines of their own. */
function typesIn(item: Item): Type[] {
  if (item.kind === "class" || item.kind === "class-type")
    return item.declarations.flatMap(({ type }) => argumentsOf(type));
  const types: Type[] = [];
  for (const declaration of item.kind === "type" ? item.declarations : []) {
    mapDeclaration(declaration, (type) => {
      for (const part of type === declaration.manifest && type.kind === "variant" ? partsOf(type) : [type])
        types.push(part);
      return type;
    });
  }
  return types;
}

function argumentsOf(type: ClassType | undefined): Type[] {
  if (type?.kind !== "arrow") return [];
  const { label, argument } = type;
  return [
    { kind: "arrow", label, argument, result: { kind: "any", ...GENERATED }, ...GENERATED },
    ...argumentsOf(type.result),
  ];
}
