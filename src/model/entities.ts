// What a name can stand for. An entity is one declaration at one place: a module type that is used twice is
// instantiated twice, over the same syntax, so each use has entities of its own to constrain and to link to.
import type {
  ClassDeclaration,
  ClassField,
  Constraint,
  Constructor,
  FunctorParameter,
  ItemOf,
  ModuleType,
  Node,
  Path,
  TypeDeclaration,
} from "../syntax/tree.js";
import type { Address } from "./address.js";
import type { Scope } from "./scope.js";
import type { Signature } from "./signature.js";

interface Declared {
  name: string;
  /** Has its comments and its span. */
  node: Node;
  /** Where its syntax was written. */
  scope: Scope;
  /**
   * `hidden` by a stop comment or by its name; `shadowed` by a later declaration; `substituted` by a `with ... :=`
   * or a functor's argument; `local` to its signature, as `type t := ...` is.
   */
  status: "shown" | "hidden" | "shadowed" | "substituted" | "local";
  /** Set once the site has a place for it. */
  address: Address | undefined;
}

/** A module type with the scope that gives its names their meaning. */
export interface Definition {
  type: ModuleType;
  scope: Scope;
}

/** What to do to every instance of a module: constrain one of its parts, or make them all equal to those of `path`. */
export type Refinement = { scope: Scope } & ({ constraint: Constraint } | { path: Path; bond: Bond });

/** How an instance stands to the module that it equals. As an `alias`, its submodules are aliases too. */
export type Bond = "alias" | "copy" | "argument";

export type Shape = Signature | Functor;

export interface Functor {
  kind: "functor";
  parameter: FunctorParameter;
  result: Definition;
  copied: boolean;
}

/** A shape as its page shows it: a functor applied to its own parameters. */
export interface Body {
  parameters: Module[];
  signature: Signature | undefined;
}

interface ModuleLike extends Declared {
  parent: Container | undefined;
  /** None for an abstract module type, or a module that the source does not describe. */
  definition(): Definition | undefined;
  refinements: Refinement[];
  /** Memos: null is "worked out, and there is none". */
  shape: Shape | null | undefined;
  body: Body | undefined;
  /** Its own page. */
  page: string | undefined;
}

export interface Module extends ModuleLike {
  kind: "module";
  /** A `unit` is a file, or a module that dune generates. An `anonymous` one is `struct ... end` or `F(X)`. */
  role: "declared" | "unit" | "parameter" | "argument" | "anonymous";
  /** A parameter's position, from 1. */
  index: number;
  /** The functor that `F(X)` applies, whose page stands for it. */
  applies: Module | undefined;
  /** An argument as the functor's body sees it: with only what the parameter's type has. */
  view: Module | undefined;
  /** What it was before the latest constraint or strengthening, and the signature to which that was applied. */
  former: { module: Module; within: Signature } | undefined;
}

export interface ModuleTypeEntity extends ModuleLike {
  kind: "module-type";
}

export interface TypeEntity extends Declared {
  kind: "type";
  parent: Container;
  /** With any constraint applied. */
  declaration: TypeDeclaration;
  nonrec: boolean;
  members: MemberEntity[];
}

/** A constructor, a record's field or a polymorphic tag. */
export interface MemberEntity extends Declared {
  kind: "constructor" | "field" | "tag";
  parent: TypeEntity;
}

export interface Value extends Declared {
  kind: "value";
  parent: Container;
  /** As written, or for a `let`, inferred on demand. */
  item: ItemOf<"value"> | (() => ItemOf<"value">);
}

export function itemOf({ item }: Value): ItemOf<"value"> {
  return typeof item === "function" ? item() : item;
}

export interface Exception extends Declared {
  kind: "exception" | "extension";
  parent: Container;
  declaration: Constructor;
}

export interface Class extends Declared {
  kind: "class" | "class-type";
  parent: Container;
  declaration: ClassDeclaration;
  signature: Signature | null | undefined;
  page: string | undefined;
}

export interface ClassMember extends Declared {
  kind: "method" | "instance-variable";
  parent: Container;
  field: ClassField;
}

export type Expandable = Module | ModuleTypeEntity;

/** What has members, and may have a page. */
export type Container = Module | ModuleTypeEntity | Class;

export type Entity = Container | TypeEntity | MemberEntity | Value | Exception | ClassMember;

/** Names clash and shadow within a namespace. */
export type Namespace = (typeof NAMESPACES)[Entity["kind"]];

export const NAMESPACES = {
  module: "module",
  "module-type": "module-type",
  type: "type",
  class: "type",
  "class-type": "type",
  constructor: "constructor",
  exception: "constructor",
  extension: "constructor",
  tag: "tag",
  field: "field",
  value: "value",
  method: "method",
  "instance-variable": "instance-variable",
} as const;

/** Its name means nothing to a reader, so its uses are shown as its definition. */
export function readsAsDefinition({ status, address }: Entity): boolean {
  return status === "substituted" || (status === "local" && !address);
}

export function isContainer(entity: Entity): entity is Container {
  return "page" in entity;
}

/** What a reader calls it: a functor's parameter is a module, but is shown as a kind of its own. */
export function shownKindOf(container: Container): Container["kind"] | "parameter" {
  return container.kind === "module" && container.role === "parameter" ? "parameter" : container.kind;
}

export function isClass(entity: Entity): entity is Class {
  return entity.kind === "class" || entity.kind === "class-type";
}

export function isMember(entity: Entity): entity is MemberEntity {
  return entity.kind === "constructor" || entity.kind === "field" || entity.kind === "tag";
}

interface ModuleParts {
  name: string;
  node: Node;
  scope: Scope;
  parent: Container | undefined;
  definition(): Definition | undefined;
}

// Both list every field, so that V8 makes each in one step.
export function createModule(role: Module["role"], { name, node, scope, parent, definition }: ModuleParts): Module {
  return {
    kind: "module",
    name,
    node,
    scope,
    parent,
    status: "shown",
    address: undefined,
    definition,
    refinements: [],
    shape: undefined,
    body: undefined,
    page: undefined,
    role,
    index: 0,
    applies: undefined,
    view: undefined,
    former: undefined,
  };
}

export function createModuleType({ name, node, scope, parent, definition }: ModuleParts): ModuleTypeEntity {
  return {
    kind: "module-type",
    name,
    node,
    scope,
    parent,
    status: "shown",
    address: undefined,
    definition,
    refinements: [],
    shape: undefined,
    body: undefined,
    page: undefined,
  };
}
