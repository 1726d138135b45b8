// What differs between OCaml and Reason. The printers walk the tree and hand a notation the parts, already laid out.
import type { Attribute, Label, Type } from "../../syntax/tree.js";
import type { Layout } from "../layout.js";

/** How tightly a type binds. It needs parentheses where a tighter one is expected. */
export const Level = { poly: 0, alias: 1, arrow: 2, tuple: 3, atom: 4 } as const;
export type Level = (typeof Level)[keyof typeof Level];

/** What stands left of an arrow. */
export interface Operand {
  label: Label | undefined;
  kind: Type["kind"];
  layout: Layout;
}

/** What stands before and after something else. */
export type Around = [before: Layout, after: Layout];

export interface Notation {
  /** Between a name and its type, with any space before it. */
  colon: string;
  itemEnd: string;
  fieldEnd: string;
  valueKeyword: string;
  privateKeyword: string;
  /** A body whose content is on another page. */
  elided: Record<"signature" | "object", Layout>;
  structure: Around;
  /** Whether attributes stand before what they are about. */
  attributesFirst: boolean;
  /** Whether `module F (X : S) : R` may stand for a module of a functor's type. */
  parametersAfterName: boolean;
  /** What is expected of an operand, of a tuple's or constructor's component, and of a type's only argument. */
  levels: Record<"operand" | "component" | "onlyArgument", Level>;
  /** How tightly a tuple binds, which may depend on a label at its start. */
  tupleLevel(labelled: boolean): Level;

  identifier(name: string): string;
  valueName(name: string): string;
  methodKeyword(isPrivate: boolean): string;
  attribute(attribute: Attribute): string;

  /** A type's name with its arguments or parameters, of which there is at least one. */
  applied(name: Layout, typeArguments: Layout[]): Layout;
  appliedClass(name: Layout, typeArguments: Layout[]): Layout;
  operand(operand: Operand): Layout;
  arrow(operands: Operand[], result: Layout): Layout;
  tuple(elements: { label: string | undefined; layout: Layout }[]): Layout;
  object(fields: Layout[], open: boolean): Layout;
  /** `constant` is the `&` before the first argument. */
  tag(name: Layout, tagArguments: Layout[], constant: boolean): Layout;
  /** `variables` and `result` are a GADT's. */
  constructorOf(name: Layout, variables: Layout, components: Layout[], result: Layout | undefined): Layout;
  recordConstructorOf(name: Layout, variables: Layout, result: Layout | undefined): Around;
  functor(parameters: Layout[], result: Layout): Layout;
}
