import { memoised } from "../../source/memo.js";
import type { Label, ObjectField, PackageType, Path, Row, Type, TypeParameter } from "../../syntax/tree.js";
import { box, fill, hang, join, keyword, type Layout, SPACE, token } from "../layout.js";
import { type Around, Level, type Notation, type Operand } from "./notation.js";
import type { Linker } from "./printer.js";

type TypeOf<Kind extends Type["kind"]> = Extract<Type, { kind: Kind }>;

const UNKNOWN = token("unknown", "_");
const OPENING_BRACKETS = { exact: "[", lower: "[>", upper: "[<" };

/** Type expressions, with the parentheses that their place needs and no others. */
export class TypePrinter {
  constructor(
    private readonly notation: Notation,
    private readonly linker: Linker,
  ) {}

  /** `level` is how tightly a type must bind to stand bare at this place. */
  print(type: Type, level: Level = Level.alias): Layout {
    if (type.kind === "named") return this.applied(this.path(type.path), type.arguments);
    if (type.kind === "variable") return this.variable(type.name);
    const layout = this.bare(type);
    return this.levelOf(type) < level ? ["(", layout, ")"] : layout;
  }

  path(path: Path): Layout {
    return token("path", this.pathText(path), this.linker(path));
  }

  /** `name : type` */
  annotated(name: Layout, type: Type): Layout {
    return hang([name, this.notation.colon], this.print(type, Level.poly));
  }

  /** `left = right` */
  equation(left: Type, right: Type): Layout {
    return hang([keyword("constraint"), " ", this.print(left), " ="], this.print(right));
  }

  operand(label: Label | undefined, type: Type): Operand {
    return { label, kind: type.kind, layout: this.print(type, this.notation.levels.operand) };
  }

  parameters(parameters: TypeParameter[]): Layout[] {
    return parameters.map(({ name, variance }) => [variance, name === undefined ? "_" : this.variable(name)]);
  }

  /** A declared type's name with its parameters. */
  parameterized(name: Layout, parameters: TypeParameter[]): Layout {
    return parameters.length === 0 ? name : this.notation.applied(name, this.parameters(parameters));
  }

  /** `'a 'b.` */
  quantifier(variables: string[]): Layout {
    const names = variables.map((name) => this.variable(name));
    return [join(names, " "), "."];
  }

  row(row: Row): Layout {
    if (row.kind === "inherit") return this.print(row.type);
    const tagArguments = row.arguments.map((argument) => this.print(argument));
    return this.notation.tag(this.tag(row.name), tagArguments, row.constant);
  }

  brackets({ bound, present }: TypeOf<"variant">): Around {
    const tags = present.map((name) => [this.tag(name), SPACE]);
    return [OPENING_BRACKETS[bound], present.length === 0 ? "]" : fill(2, ["> ", tags, "]"])];
  }

  private levelOf(type: Type): Level {
    switch (type.kind) {
      case "arrow":
      case "dependent-arrow":
        return Level.arrow;
      case "poly":
        return Level.poly;
      case "alias":
        return Level.alias;
      case "tuple":
        return this.notation.tupleLevel(type.elements[0]?.label !== undefined);
      default:
        return Level.atom;
    }
  }

  private bare(type: Exclude<Type, { kind: "named" | "variable" }>): Layout {
    switch (type.kind) {
      case "arrow":
      case "dependent-arrow":
        return this.arrow(type);
      case "tuple":
        return this.tuple(type);
      case "any":
        return "_";
      case "unknown":
        return UNKNOWN;
      case "class":
        return this.applied(["#", this.path(type.path)], type.arguments);
      case "object":
        return this.object(type);
      case "variant":
        return this.variant(type);
      case "alias":
        return [this.print(type.type), " ", keyword("as"), " ", this.variable(type.name)];
      case "poly":
        return this.poly(type);
      case "package":
        return this.package("", type.package);
      case "open":
        return this.open(type);
      case "extension":
        return type.extension.written;
    }
  }

  private pathText(path: Path): string {
    if (path.kind === "apply") return `${this.pathText(path.functor)}(${this.pathText(path.argument)})`;
    const name = this.notation.identifier(path.name);
    return path.kind === "name" ? name : `${this.pathText(path.parent)}.${name}`;
  }

  /** Without the space, `'a'` would be a character. */
  private readonly variable = memoised((name: string) =>
    token("variable", (name[1] === "'" ? "' " : "'") + this.notation.identifier(name)),
  );

  private tag(name: string): Layout {
    return token("constructor", `\`${this.notation.identifier(name)}`);
  }

  private applied(name: Layout, typeArguments: Type[]): Layout {
    if (typeArguments.length === 0) return name;
    const level = typeArguments.length === 1 ? this.notation.levels.onlyArgument : Level.alias;
    return this.notation.applied(name, this.each(typeArguments, level));
  }

  private each(types: Type[], level: Level): Layout[] {
    return types.map((type) => this.print(type, level));
  }

  private arrow(type: Type): Layout {
    const operands: Operand[] = [];
    let rest = type;
    for (; rest.kind === "arrow" || rest.kind === "dependent-arrow"; rest = rest.result) {
      if (rest.kind === "arrow") operands.push(this.operand(rest.label, rest.argument));
      else {
        const layout = this.package(`${rest.name}${this.notation.colon} `, rest.package);
        operands.push({ label: rest.label, kind: "package", layout });
      }
    }
    return this.notation.arrow(operands, this.print(rest, Level.arrow));
  }

  private tuple({ elements }: TypeOf<"tuple">): Layout {
    const level = this.notation.levels.component;
    return this.notation.tuple(elements.map(({ label, type }) => ({ label, layout: this.print(type, level) })));
  }

  private object({ fields, open }: TypeOf<"object">): Layout {
    const printed = fields.map((field) => this.objectField(field));
    return this.notation.object(printed, open);
  }

  private objectField(field: ObjectField): Layout {
    if (field.kind === "inherit") return this.print(field.type, Level.atom);
    return this.annotated(this.notation.identifier(field.name), field.type);
  }

  private variant(type: TypeOf<"variant">): Layout {
    const [opening, closing] = this.brackets(type);
    if (type.rows.length === 0) return [opening, " ", closing];
    // `[ t ]` would be the start of a class's arguments.
    const needsBar = type.bound === "exact" && type.rows.length === 1 && type.rows[0]?.kind === "inherit";
    const rows = type.rows.map((row) => this.row(row));
    const beforeClosing = type.present.length === 0 ? " " : SPACE;
    return box(0, [opening, needsBar ? " | " : " ", join(rows, [SPACE, "| "]), beforeClosing, closing]);
  }

  private poly({ variables, abstract, body }: TypeOf<"poly">): Layout {
    const names = variables.map(this.notation.identifier).join(" ");
    return box(0, [abstract ? [keyword("type"), ` ${names}.`] : this.quantifier(variables), SPACE, this.print(body)]);
  }

  /** `binder` is the `M : ` of a modular explicit. */
  private package(binder: string, { path, constraints }: PackageType): Layout {
    const equations = constraints.map((constraint, index) => {
      const left = [keyword(index === 0 ? "with type" : "and type"), " ", this.path(constraint.path), " ="];
      return [SPACE, hang(left, this.print(constraint.type))];
    });
    return box(3, ["(", keyword("module"), " ", binder, this.path(path), equations, ")"]);
  }

  private open({ path, type }: TypeOf<"open">): Layout {
    const delimited = type.kind === "variant" || type.kind === "package";
    return [this.path(path), ".", delimited ? this.print(type) : ["(", this.print(type), ")"]];
  }
}
