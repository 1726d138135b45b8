import type { Link } from "../../model/address.js";
import type { Constraint, FunctorParameter, Item, ModuleExpression, ModuleType } from "../../syntax/tree.js";
import { box, fill, hang, join, keyword, type Layout, SPACE, token } from "../layout.js";
import type { DefinitionPrinter } from "./definitions.js";
import type { Notation } from "./notation.js";
import type { TypePrinter } from "./types.js";

type Links = readonly (Link | undefined)[];

/** Module types, and the module expressions inside `module type of`. */
export class ModulePrinter {
  constructor(
    private readonly notation: Notation,
    private readonly types: TypePrinter,
    private readonly definitions: DefinitionPrinter,
  ) {}

  /** `left : type`, where `left` is `module M`. `links` are for a functor's parameters. */
  declaration(left: Layout, type: ModuleType | undefined, links: Links = []): Layout {
    const { colon, elided, parametersAfterName } = this.notation;
    if (!type) return hang([left, colon], elided.signature);
    if (type.kind === "alias") return hang([left, " ="], this.types.path(type.path));
    if (type.kind !== "functor" || !parametersAfterName) return hang([left, colon], this.print(type, links));
    const { parameters, result } = this.uncurried(type, links);
    return hang([box(4, join([left, ...parameters], SPACE)), colon], this.print(result));
  }

  print(type: ModuleType, links: Links = []): Layout {
    switch (type.kind) {
      case "named":
        return this.types.path(type.path);
      case "alias":
        return ["(", keyword("module"), " ", this.types.path(type.path), ")"];
      case "signature":
        return this.notation.elided.signature;
      case "functor": {
        const { parameters, result } = this.uncurried(type, links);
        return this.notation.functor(parameters, this.print(result));
      }
      case "with":
        return this.constrained(type.type, type.constraints);
      case "type-of":
        return hang(keyword("module type of"), this.expression(type.module));
      case "extension":
        return type.extension.written;
    }
  }

  expression(module: ModuleExpression): Layout {
    switch (module.kind) {
      case "named":
        return this.types.path(module.path);
      case "structure":
        return this.structure(module.items);
      case "functor":
        return this.notation.functor([this.parameter(module.parameter, undefined)], this.expression(module.body));
      case "apply": {
        const functor = enclosedIf(module.functor.kind === "functor", this.expression(module.functor));
        return [functor, "(", module.argument ? this.expression(module.argument) : "", ")"];
      }
      case "constraint":
        return ["(", hang([this.expression(module.module), this.notation.colon], this.print(module.type)), ")"];
      case "unpack":
        return ["(", keyword("val"), " ...)"];
      case "extension":
        return module.extension.written;
    }
  }

  private uncurried(type: ModuleType, links: Links): { parameters: Layout[]; result: ModuleType } {
    const parameters: Layout[] = [];
    let result = type;
    for (let index = 0; result.kind === "functor"; result = result.result) {
      parameters.push(this.parameter(result.parameter, result.parameter.type && links[index++]));
    }
    return { parameters, result };
  }

  private parameter({ name = "_", type }: FunctorParameter, link: Link | undefined): Layout {
    return type ? ["(", hang([token("path", name, link), this.notation.colon], this.print(type)), ")"] : "()";
  }

  private constrained(base: ModuleType, constraints: Constraint[]): Layout {
    // These would take the `with` for their own last part.
    const isGreedy =
      base.kind === "functor" || (base.kind === "with" && base.constraints.at(-1)?.kind === "module-type");
    const clauses = constraints.map((constraint, index) => this.constraint(index === 0 ? "with" : "and", constraint));
    return box(2, join([enclosedIf(isGreedy, this.print(base)), ...clauses], SPACE));
  }

  private constraint(conjunction: string, constraint: Constraint): Layout {
    const name = this.types.path(constraint.path);
    const binder = constraint.destructive ? ":=" : "=";
    const lead = keyword(`${conjunction} ${constraint.kind.replace("-", " ")}`);
    if (constraint.kind === "type") return this.definitions.inline(lead, name, binder, constraint.declaration);
    const left = [lead, " ", name, " ", binder];
    if (constraint.kind === "module") return hang(left, this.types.path(constraint.target));
    const { type } = constraint;
    return hang(left, enclosedIf(type.kind === "functor" || type.kind === "with", this.print(type)));
  }

  /** `struct include M end` says something that `M` alone does not, so it is shown in full. */
  private structure(items: Item[]): Layout {
    const [opening, closing] = this.notation.structure;
    const [first] = items;
    if (items.length !== 1 || first?.kind !== "include-module") return [opening, " ... ", closing];
    const included = [keyword("include"), " ", this.expression(first.module), this.notation.itemEnd];
    return fill(2, [opening, SPACE, included, " ", closing]);
  }
}

function enclosedIf(needed: boolean, layout: Layout): Layout {
  return needed ? ["(", layout, ")"] : layout;
}
