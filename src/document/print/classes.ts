import type { ClassDeclaration, ClassField, ClassType, Type } from "../../syntax/tree.js";
import { hang, keyword, type Layout, token } from "../layout.js";
import type { Notation, Operand } from "./notation.js";
import type { TypePrinter } from "./types.js";

export class ClassPrinter {
  constructor(
    private readonly notation: Notation,
    private readonly types: TypePrinter,
  ) {}

  /** `lead` is the keyword, and `binder` a class's colon or a class type's equals sign. */
  declaration(lead: string, name: Layout, binder: string, { virtual, parameters, type }: ClassDeclaration): Layout {
    const left = [
      keyword(virtual ? `${lead} virtual` : lead),
      " ",
      this.applied(name, this.types.parameters(parameters)),
    ];
    return hang([left, binder], type ? this.print(type) : this.notation.elided.object);
  }

  field(field: ClassField): Layout {
    switch (field.kind) {
      case "method":
        return this.member(this.notation.methodKeyword(field.private), field);
      case "instance-variable":
        return this.member(field.mutable ? "val mutable" : "val", field);
      case "inherit":
        return hang(keyword("inherit"), this.print(field.type));
      case "inherit-class":
        return [keyword("inherit"), " ..."];
      case "initializer":
        return [keyword("initializer"), " ..."];
      case "constraint":
        return this.types.equation(field.left, field.right);
      case "attribute":
        return this.notation.attribute(field.attribute);
      case "extension-node":
        return field.extension.written;
    }
  }

  private member(lead: string, member: { name: string; virtual: boolean; type: Type | undefined }): Layout {
    const name = token("name", this.notation.identifier(member.name));
    const left = [keyword(member.virtual ? `${lead} virtual` : lead), " ", name];
    return member.type ? this.types.annotated(left, member.type) : left;
  }

  private print(type: ClassType): Layout {
    switch (type.kind) {
      case "named": {
        const typeArguments = type.arguments.map((argument) => this.types.print(argument));
        return this.applied(this.types.path(type.path), typeArguments);
      }
      case "object":
        return this.notation.elided.object;
      case "arrow":
        return this.arrow(type);
      case "open":
        return hang([keyword("let open"), " ", this.types.path(type.path), " ", keyword("in")], this.print(type.body));
      case "extension":
        return type.extension.written;
    }
  }

  private arrow(type: ClassType): Layout {
    const operands: Operand[] = [];
    let rest = type;
    for (; rest.kind === "arrow"; rest = rest.result) operands.push(this.types.operand(rest.label, rest.argument));
    return this.notation.arrow(operands, this.print(rest));
  }

  private applied(name: Layout, typeArguments: Layout[]): Layout {
    return typeArguments.length === 0 ? name : this.notation.appliedClass(name, typeArguments);
  }
}
