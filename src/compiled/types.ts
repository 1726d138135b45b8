// A compiled type is a graph, and a written one is a tree. A first pass finds the nodes that a tree can only show
// with `as 'a`: those that contain themselves, and open objects and variants that occur twice. A second one writes.
import { GENERATED, UNKNOWN } from "../syntax/attributes.js";
import { pathOf } from "../syntax/paths.js";
import type { Label, ObjectField, Path, Row, Type, TypeParameter } from "../syntax/tree.js";
import type { Context } from "./context.js";
import { type Application, givenName, isVariable, nodeOf, partsOf, type Shape, shapeOf } from "./shapes.js";
import { type Block, field, tagOf, text, type Value } from "./values.js";
import { VariableNames } from "./variables.js";

type ShapeOf<Kind extends Shape["kind"]> = Extract<Shape, { kind: Kind }>;

interface Visit {
  shape: Shape;
  row: Block | undefined;
  /** What an alias names: the row if there is one, else the node. */
  identity: Block;
}

/** Reads the types of one declaration, which share their variables. `survey` all of them before any `read`. */
export class TypeReader {
  private readonly names = new VariableNames();
  private readonly enclosing = new Set<Block>();
  /** The variables and rows met so far, and those met again or inside themselves. */
  private readonly seen = new Set<Block>();
  private readonly repeated = new Set<Block>();
  /** Aliases that have been written out once, and are only a variable from then on. */
  private readonly introduced = new Set<Block>();

  constructor(private readonly context: Context) {}

  survey(types: Value[]): this {
    for (const type of types) this.context.budget.nested(() => this.surveyOne(type));
    return this;
  }

  /** Counts a class's self as met, without its methods: the class lists those itself. */
  surveySelf(self: Value): void {
    this.meet(this.visit(self).identity);
  }

  mentionsSelf(self: Value): boolean {
    return this.repeated.has(this.visit(self).identity);
  }

  /** The variable that stands for a class's self, if anything mentions it. */
  self(self: Value): Type | undefined {
    if (!this.mentionsSelf(self)) return undefined;
    const { identity } = this.visit(self);
    this.introduced.add(identity);
    return this.variable(identity);
  }

  /** Names the parameters of a declaration. One that is more than a variable of its own gets a constraint. */
  parameters(types: Value[]): { parameters: TypeParameter[]; constraints: () => [Type, Type][] } {
    const constrained: (() => [Type, Type])[] = [];
    const parameters = types.map((type): TypeParameter => {
      const { shape, identity } = this.visit(type);
      if (givenName(identity) === "_" && !this.repeated.has(identity)) return { name: undefined, variance: "" };
      const isRepeat = this.introduced.has(identity);
      const variable: Block = isRepeat ? { tag: 0, fields: [0] } : identity;
      this.introduced.add(identity);
      if (isRepeat) constrained.push(() => [this.variable(variable), this.variable(identity)]);
      else if (shape.kind !== "variable") {
        constrained.push(() => [this.variable(variable), this.write(shape, identity)]);
      }
      return { name: this.names.nameOf(variable), variance: "" };
    });
    return { parameters, constraints: () => constrained.map((constraint) => constraint()) };
  }

  read(type: Value): Type {
    const { shape, identity } = this.visit(type);
    if (shape.kind === "variable" || this.introduced.has(identity)) return this.variable(identity);
    if (!this.repeated.has(identity)) return this.write(shape, identity);
    this.introduced.add(identity);
    const name = this.names.nameOf(identity);
    return { kind: "alias", type: this.write(shape, identity), name, ...GENERATED };
  }

  /** An optional argument is an `option` to the compiler, but not in writing. */
  argument(label: Label | undefined, type: Value): Type {
    if (!label?.optional) return this.read(type);
    const { shape } = this.visit(type);
    const [content] = shape.kind === "named" ? shape.arguments : [];
    return content === undefined ? UNKNOWN : this.read(content);
  }

  private visit(type: Value): Visit {
    const node = nodeOf(type, this.context);
    const shape = shapeOf(node, this.context);
    const row = "row" in shape ? shape.row : undefined;
    return { shape, row, identity: row ?? node };
  }

  private surveyOne(type: Value): void {
    const { shape, row, identity } = this.visit(type);
    if (this.enclosing.has(identity) && shape.kind !== "poly") this.repeated.add(identity);
    else if (!(row || shape.kind === "variable") || this.meet(identity)) {
      // A quantified row has to be named even where it occurs once.
      if (shape.kind === "poly") for (const bound of shape.variables) this.repeated.add(nodeOf(bound, this.context));
      this.enclosing.add(identity);
      this.survey(partsOf(shape));
      this.enclosing.delete(identity);
    }
  }

  /** True the first time. */
  private meet(identity: Block): boolean {
    const isNew = !this.seen.has(identity);
    (isNew ? this.seen : this.repeated).add(identity);
    this.names.reserve(identity);
    return isNew;
  }

  private variable(identity: Block): Type {
    return { kind: "variable", name: this.names.nameOf(identity), ...GENERATED };
  }

  private write(shape: Shape, identity: Block): Type {
    return this.context.budget.nested((): Type => {
      switch (shape.kind) {
        case "variable":
          return this.variable(identity);
        case "arrow": {
          const argument = this.argument(shape.label, shape.argument);
          return { kind: "arrow", label: shape.label, argument, result: this.read(shape.result), ...GENERATED };
        }
        case "tuple": {
          const elements = shape.elements.map((type) => ({ label: undefined, type: this.read(type) }));
          return { kind: "tuple", elements, ...GENERATED };
        }
        case "named":
        case "class":
          return this.application(shape.kind, shape);
        case "object":
          return this.object(shape);
        case "variant":
          return this.variant(shape);
        case "poly":
          return this.poly(shape);
        case "package":
          return this.package(shape);
      }
    });
  }

  private application(kind: "named" | "class", application: Application): Type {
    const path = this.context.scope.exactPath("type", application.path);
    const types = application.arguments.map((type) => this.read(type));
    return path ? { kind, path, arguments: types, ...GENERATED } : UNKNOWN;
  }

  private object({ methods, row }: ShapeOf<"object">): Type {
    const fields = methods.map(
      ({ name, type }): ObjectField => ({ kind: "method", name, type: this.read(type), ...GENERATED }),
    );
    return { kind: "object", fields, open: row !== undefined, ...GENERATED };
  }

  private variant({ tags, closed, name, row }: ShapeOf<"variant">): Type {
    if (name && !row) return this.application("named", name);
    const rows: Row[] = name
      ? [{ kind: "inherit", type: this.application("named", name), ...GENERATED }]
      : tags.map(({ name, constant, arguments: types }) => {
          return { kind: "tag", name, constant, arguments: types.map((type) => this.read(type)), ...GENERATED };
        });
    const bound = !row ? "exact" : closed ? "upper" : "lower";
    const present = bound === "upper" ? tags.filter((tag) => tag.present).map((tag) => tag.name) : [];
    return { kind: "variant", bound, rows, present, ...GENERATED };
  }

  private poly(shape: ShapeOf<"poly">): Type {
    const quantified = shape.variables.map((variable) => nodeOf(variable, this.context)).filter(isVariable);
    const variables = quantified.map((variable) => this.names.nameOf(variable));
    const body = this.read(shape.body);
    for (const variable of quantified) {
      this.names.release(variable);
      this.introduced.delete(variable);
    }
    return variables.length === 0 ? body : { kind: "poly", variables, abstract: false, body, ...GENERATED };
  }

  private package(shape: ShapeOf<"package">): Type {
    const path = this.context.scope.exactPath("module-type", shape.path);
    const constraints = shape.constraints.map(({ name, type }) => ({ path: this.dotted(name), type: this.read(type) }));
    return path ? { kind: "package", package: { path, constraints }, ...GENERATED } : UNKNOWN;
  }

  /** A name as it was written, which no scope applies to. */
  private dotted(name: Value): Path {
    if (tagOf(name) === 0) return pathOf(text(field(name, 0)));
    const parent = this.context.budget.nested(() => this.dotted(field(name, 0)));
    return { kind: "dot", parent, name: text(field(name, 1)) };
  }
}
