import type { Link } from "../../model/address.js";
import type { Attribute, ClassField, Item, ItemOf, Label, ModuleType, Type } from "../../syntax/tree.js";
import { fill, hang, keyword, type Layout, SPACE, token } from "../layout.js";
import { ClassPrinter } from "./classes.js";
import { DefinitionPrinter, quoted, whole } from "./definitions.js";
import { ModulePrinter } from "./modules.js";
import { Level, type Notation } from "./notation.js";
import { OCAML } from "./ocaml.js";
import type { DeclarationOptions, Linker, Printed, Printer, Syntax } from "./printer.js";
import { REASON } from "./reason.js";
import { TypePrinter } from "./types.js";

export function createPrinter(syntax: Syntax, linker: Linker): Printer {
  return new ItemPrinter(syntax === "reason" ? REASON : OCAML, linker);
}

class ItemPrinter implements Printer {
  private readonly types: TypePrinter;
  private readonly definitions: DefinitionPrinter;
  private readonly modules: ModulePrinter;
  private readonly classes: ClassPrinter;

  constructor(
    private readonly notation: Notation,
    linker: Linker,
  ) {
    this.types = new TypePrinter(notation, linker);
    this.definitions = new DefinitionPrinter(notation, this.types);
    this.modules = new ModulePrinter(notation, this.types, this.definitions);
    this.classes = new ClassPrinter(notation, this.types);
  }

  type(type: Type): Layout {
    return this.types.print(type, Level.poly);
  }

  item(item: Item, options: DeclarationOptions = {}): Printed {
    return this.definitions.finished(this.unfinished(item, options), attributesOf(item), this.notation.itemEnd);
  }

  classField(field: ClassField): Layout {
    return [this.classes.field(field), this.notation.itemEnd];
  }

  parameter(name: string, type: ModuleType, expansion: Link | undefined): Layout {
    const left = [keyword("module"), " ", this.name(name, expansion)];
    return [this.modules.declaration(left, type), this.notation.itemEnd];
  }

  argument(label: Label | undefined, type: Type): Layout {
    return this.notation.operand(this.types.operand(label, type));
  }

  private unfinished(item: Item, options: DeclarationOptions): Printed {
    switch (item.kind) {
      case "value":
        return whole(this.value(item));
      case "type": {
        const declaration = first(item.declarations);
        const lead = keyword(options.continues ? "and" : item.nonrec && !item.destructive ? "type nonrec" : "type");
        const name = this.name(declaration.name, options.expansion);
        return this.definitions.definition(lead, name, item.destructive ? ":=" : "=", declaration);
      }
      case "extension":
        return this.definitions.extension(item);
      case "exception":
        return this.definitions.exception(item.declaration);
      default:
        return whole(this.memberless(item, options));
    }
  }

  private memberless(item: Item, { continues, expansion, parameters }: DeclarationOptions): Layout {
    switch (item.kind) {
      case "module": {
        const { name = "_", type, module } = first(item.declarations);
        const lead = keyword(continues ? "and" : item.recursive ? "module rec" : "module");
        const left = [lead, " ", this.name(name, expansion)];
        return module
          ? hang([left, " ="], this.modules.expression(module))
          : this.modules.declaration(left, type, parameters);
      }
      case "module-substitution":
        return hang([keyword("module"), " ", this.name(item.name, expansion), " :="], this.types.path(item.path));
      case "module-type": {
        const left = [keyword("module type"), " ", this.name(item.name, expansion)];
        if (!item.type) return left;
        return hang([left, item.destructive ? " :=" : " ="], this.modules.print(item.type, parameters));
      }
      case "include":
        return [keyword("include"), " ", this.modules.print(item.type)];
      case "include-module":
      case "open":
        return [keyword(item.kind === "open" ? "open" : "include"), " ", this.modules.expression(item.module)];
      case "class":
      case "class-type": {
        const declaration = first(item.declarations);
        const [lead, binder] = item.kind === "class" ? ["class", this.notation.colon] : ["class type", " ="];
        const name = this.name(declaration.name, expansion);
        return this.classes.declaration(continues ? "and" : lead, name, binder, declaration);
      }
      case "attribute":
        return item.attribute.written;
      case "extension-node":
        return item.extension.written;
      default:
        throw new Error(`A signature has no item of kind ${item.kind}.`);
    }
  }

  private value({ name, type, primitives }: ItemOf<"value">): Layout {
    const lead = keyword(primitives.length === 0 ? this.notation.valueKeyword : "external");
    const value = this.types.annotated([lead, " ", token("name", this.notation.valueName(name))], type);
    if (primitives.length === 0) return value;
    return fill(2, [value, SPACE, token("extra", `= ${primitives.map(quoted).join(" ")}`)]);
  }

  private name(name: string, link: Link | undefined): Layout {
    return token("name", name === "_" ? name : this.notation.identifier(name), link);
  }
}

function first<Member>(group: Member[]): Member {
  const [member] = group;
  if (!member) throw new Error("A group has at least one member.");
  return member;
}

function attributesOf(item: Item): readonly Attribute[] {
  return "declarations" in item ? first<Pick<Item, "attributes">>(item.declarations).attributes : item.attributes;
}
