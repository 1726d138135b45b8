// The tree as signatures. A printer knows no scope: whoever calls it says where each path leads.
import type { Link } from "../../model/address.js";
import type { ClassField, Constructor, Field, Item, ModuleType, Path, Row, Type } from "../../syntax/tree.js";
import type { Layout } from "../layout.js";

export type Syntax = "ocaml" | "reason";

/** Where a path in the tree leads, by the identity of its `Path` object. */
export type Linker = (path: Path) => Link | undefined;

/** A declaration cut where a page puts comments: `head`, then a line for each member, then `closing`. */
export interface Printed {
  head: Layout;
  members: PrintedMember[];
  closing: Layout | undefined;
}

export interface PrintedMember extends Printed {
  node: Constructor | Field | Row;
}

export interface DeclarationOptions {
  /** Print `and` for the keyword. */
  continues?: boolean;
  /** Where the declared name leads: its own page. */
  expansion?: Link | undefined;
  /** Where the names of a functor's parameters lead, in order; `()` has no entry. */
  parameters?: readonly (Link | undefined)[];
}

/**
 * Bodies (`sig ... end`, `object ... end`) are elided. Attributes that a reader needs
 * (`[@@deriving]`, `[@@unboxed]`, `[@@immediate]`) and an external's primitives are `extra` tokens.
 */
export interface Printer {
  type(type: Type): Layout;
  /**
   * An item that declares one thing: of a group, its first member. The members are a variant's or extension's
   * constructors, a record's fields, or the rows of a manifest polymorphic variant. An exception has only its
   * inline record's fields.
   */
  item(item: Item, options?: DeclarationOptions): Printed;
  classField(field: ClassField): Layout;
  /** `module Name : type`, as a functor's page lists its parameter. */
  parameter(name: string, type: ModuleType, expansion: Link | undefined): Layout;
  /** What a comment inside a type is about: `?label:type`, `` `Tag `` or a method's name. */
  argument(label: { name: string; optional: boolean } | undefined, type: Type): Layout;
}
