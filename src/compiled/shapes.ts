// One step into the compiler's type graph. A node's identity matters, so a shape's parts stay raw nodes.
import { compareText } from "../diagnostics/report.js";
import type { Label } from "../syntax/tree.js";
import type { Context } from "./context.js";
import { damaged } from "./limits.js";
import { type Block, block, field, list, option, tagOf, text, type Value } from "./values.js";

const Tag = {
  variable: 0,
  arrow: 1,
  tuple: 2,
  named: 3,
  object: 4,
  method: 5,
  link: 6,
  variant: 8,
  universal: 9,
  poly: 10,
  package: 11,
};

export interface Application {
  path: Value;
  arguments: Value[];
}

interface Method {
  name: string;
  type: Value;
  public: boolean;
}

interface VariantTag {
  name: string;
  /** The type has this tag for certain, rather than at most. */
  present: boolean;
  constant: boolean;
  arguments: Value[];
}

/** `row` stands for the methods or tags not yet known. Two types with one row are the same type. */
export type Shape =
  | { kind: "variable"; name: string | undefined }
  | { kind: "arrow"; label: Label | undefined; argument: Value; result: Value }
  | { kind: "tuple"; elements: Value[] }
  | ({ kind: "named" | "class" } & Application & { row?: Block })
  | { kind: "object"; methods: Method[]; row: Block | undefined }
  | { kind: "variant"; tags: VariantTag[]; closed: boolean; name: Application | undefined; row: Block | undefined }
  | { kind: "poly"; body: Value; variables: Value[] }
  | { kind: "package"; path: Value; constraints: { name: Value; type: Value }[] };

/** The node that `type` stands for, past the links that unification leaves. */
export function nodeOf(type: Value, { budget }: Context): Block {
  let node = block(type);
  for (; tagOf(field(node, 0)) === Tag.link; node = block(field(field(node, 0), 0))) budget.spend(1);
  return node;
}

export function isVariable(node: Block): boolean {
  const tag = tagOf(field(node, 0));
  return tag === Tag.variable || tag === Tag.universal;
}

/** The name that the author gave to a variable. */
export function givenName(node: Block): string | undefined {
  const name = isVariable(node) ? option(field(field(node, 0), 0)) : undefined;
  return name === undefined ? undefined : text(name);
}

export function labelOf(label: Value): Label | undefined {
  return label === 0 ? undefined : { name: text(field(label, 0)), optional: tagOf(label) === 1 };
}

export function shapeOf(node: Block, context: Context): Shape {
  const description = field(node, 0);
  const first = field(description, 0);
  switch (tagOf(description)) {
    case Tag.variable:
    case Tag.universal:
      return { kind: "variable", name: givenName(node) };
    case Tag.arrow:
      return { kind: "arrow", label: labelOf(first), argument: field(description, 1), result: field(description, 2) };
    case Tag.tuple:
      return { kind: "tuple", elements: list(first) };
    case Tag.named:
      return { kind: "named", path: first, arguments: list(field(description, 1)) };
    case Tag.object:
      return objectShape(description, context);
    case Tag.variant:
      return variantShape(first, context);
    case Tag.poly:
      return { kind: "poly", body: first, variables: list(field(description, 1)) };
    case Tag.package: {
      const constraints = list(field(description, 1)).map((pair) => ({ name: field(pair, 0), type: field(pair, 1) }));
      return { kind: "package", path: first, constraints };
    }
    default:
      return damaged();
  }
}

export function applicationOf(pair: Value): Application {
  return { path: field(pair, 0), arguments: list(field(pair, 1)) };
}

function byName(a: { name: string }, b: { name: string }): number {
  return compareText(a.name, b.name);
}

/** All the methods of an object type, private ones too, and its row if it is open. */
export function methodsOf(description: Value, context: Context): { methods: Method[]; row: Block | undefined } {
  const methods: Method[] = [];
  let rest = nodeOf(field(description, 0), context);
  for (let cell = field(rest, 0); tagOf(cell) === Tag.method; cell = field(rest, 0)) {
    context.budget.spend(1);
    const name = text(field(cell, 0));
    // While it checks a class, the compiler keeps the type of self open with a method named `*dummy method*`.
    if (!name.startsWith("*")) {
      methods.push({ name, type: field(cell, 2), public: field(cell, 1) === context.layout.publicMethod });
    }
    rest = nodeOf(field(cell, 3), context);
  }
  return { methods: methods.sort(byName), row: field(rest, 0) === 0 ? undefined : rest };
}

/** An object type remembers the class that it was written as. The first argument there is its row. */
function objectShape(description: Value, context: Context): Shape {
  const { methods, row } = methodsOf(description, context);
  const abbreviation = option(field(field(description, 1), 0));
  if (abbreviation !== undefined) {
    const { path, arguments: all } = applicationOf(abbreviation);
    const namedRow = nodeOf(all[0] ?? damaged(), context);
    if (isVariable(namedRow)) return { kind: "class", path, arguments: all.slice(1), row: namedRow };
    if (field(namedRow, 0) === 0) return { kind: "named", path, arguments: all.slice(1) };
  }
  return { kind: "object", methods: methods.filter((method) => method.public), row };
}

function variantShape(row: Value, context: Context): Shape {
  const { rowClosedField } = context.layout;
  const closed = field(row, rowClosedField) !== 0;
  const tags = list(field(row, 0)).flatMap(variantTag).sort(byName);
  context.budget.spend(tags.length);
  const abbreviation = option(field(row, rowClosedField + 2));
  const fitsName = tags.every((tag) => tag.present || (closed && tag.arguments.length === (tag.constant ? 0 : 1)));
  const isExact = closed && tags.every((tag) => tag.present);
  return {
    kind: "variant",
    tags,
    closed,
    name: abbreviation !== undefined && fitsName ? applicationOf(abbreviation) : undefined,
    row: isExact ? undefined : nodeOf(field(row, 1), context),
  };
}

/** None for a tag that has been ruled out. */
function variantTag(pair: Value): VariantTag[] {
  const name = text(field(pair, 0));
  const state = field(pair, 1);
  if (state === 0) return [];
  if (tagOf(state) === 1) {
    return [{ name, present: false, constant: field(state, 0) !== 0, arguments: list(field(state, 1)) }];
  }
  const argument = option(field(state, 0));
  return [{ name, present: true, constant: argument === undefined, arguments: argument ? [argument] : [] }];
}

/** The types that show when `shape` is printed. */
export function partsOf(shape: Shape): Value[] {
  switch (shape.kind) {
    case "variable":
      return [];
    case "arrow":
      return [shape.argument, shape.result];
    case "tuple":
      return shape.elements;
    case "named":
    case "class":
      return shape.arguments;
    case "object":
      return shape.methods.map((method) => method.type);
    case "variant":
      return shape.name?.arguments ?? shape.tags.flatMap((tag) => tag.arguments);
    case "poly":
      return [shape.body];
    case "package":
      return shape.constraints.map((constraint) => constraint.type);
  }
}
