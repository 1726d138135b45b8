import type { Attribute, Constructor, Field, ItemOf, Row, TypeDeclaration } from "../../syntax/tree.js";
import { fill, hang, join, keyword, type Layout, SPACE, token } from "../layout.js";
import type { Notation } from "./notation.js";
import type { Printed, PrintedMember } from "./printer.js";
import type { TypePrinter } from "./types.js";

/** The attributes that change what a reader can do with a declaration. */
const SHOWN_ATTRIBUTE = /^(ocaml\.)?(deriving|unboxed|immediate|immediate64|noalloc|atomic)$/;

/** Type definitions, extensions and exceptions: the declarations that have members. */
export class DefinitionPrinter {
  constructor(
    private readonly notation: Notation,
    private readonly types: TypePrinter,
  ) {}

  /** `lead` is the keyword, and `binder` is `=` or `:=`. */
  definition(lead: Layout, name: Layout, binder: string, declaration: TypeDeclaration): Printed {
    const left = [lead, " ", this.types.parameterized(name, declaration.parameters)];
    const constraints = declaration.constraints.map(([a, b]) => this.types.equation(a, b));
    return followedBy(this.equations(left, binder, declaration), constraints, "", 2);
  }

  /** The same in one piece, as it stands in a `with` constraint. */
  inline(lead: Layout, name: Layout, binder: string, declaration: TypeDeclaration): Layout {
    const { parameters, manifest, constraints } = declaration;
    const left = [
      lead,
      " ",
      this.types.parameterized(name, parameters),
      " ",
      binder,
      this.privacy(declaration.private),
    ];
    const equations = constraints.map(([a, b]) => [SPACE, this.types.equation(a, b)]);
    return fill(2, [manifest ? hang(left, this.types.print(manifest)) : left, equations]);
  }

  extension(item: ItemOf<"extension">): Printed {
    const name = this.types.parameterized(this.types.path(item.path), item.parameters);
    const head = [keyword("type"), " ", name, " +=", this.privacy(item.private)];
    return { head, members: item.constructors.map((each) => this.case(each)), closing: undefined };
  }

  exception(declaration: Constructor): Printed {
    return this.constructorOf([keyword("exception"), " ", token("name", declaration.name)], declaration);
  }

  /** Adds the attributes that a reader needs, and `end` after everything. */
  finished(printed: Printed, attributes: readonly Attribute[], end: string): Printed {
    const extras: Layout[] = [];
    for (const attribute of attributes) {
      if (attribute.written && SHOWN_ATTRIBUTE.test(attribute.name))
        extras.push(token("extra", this.notation.attribute(attribute)));
    }
    if (!this.notation.attributesFirst) return followedBy(printed, extras, end, 0);
    return followedBy({ ...printed, head: fill(0, join([...extras, printed.head], SPACE)) }, [], end, 0);
  }

  private equations(left: Layout, binder: string, declaration: TypeDeclaration): Printed {
    const { manifest, representation } = declaration;
    const privacy = this.privacy(declaration.private);
    if (representation.kind === "abstract") {
      if (!manifest) return whole(left);
      const head = [left, " ", binder, privacy];
      if (manifest.kind !== "variant" || manifest.rows.length === 0)
        return whole(hang(head, this.types.print(manifest)));
      const [opening, closing] = this.types.brackets(manifest);
      return { head: [head, " ", opening], members: manifest.rows.map((row) => this.row(row)), closing };
    }
    const headWith = (rest: Layout): Layout =>
      manifest
        ? hang([left, " ", binder], [this.types.print(manifest), " =", privacy, rest])
        : [left, " ", binder, privacy, rest];
    switch (representation.kind) {
      case "extensible":
        return whole(headWith(" .."));
      case "external":
        return whole(headWith([" ", keyword("external"), " ", token("string", quoted(representation.name))]));
      case "record":
        return { head: headWith(" {"), members: representation.fields.map((each) => this.field(each)), closing: "}" };
      case "variant": {
        const members = representation.constructors.map((each) => this.case(each));
        return { head: headWith(members.length === 0 ? " |" : ""), members, closing: undefined };
      }
    }
  }

  private privacy(isPrivate: boolean): Layout {
    return isPrivate ? [" ", keyword(this.notation.privateKeyword)] : "";
  }

  private row(node: Row): PrintedMember {
    return { node, head: ["| ", this.types.row(node)], members: [], closing: undefined };
  }

  private case(node: Constructor): PrintedMember {
    const name = token("constructor", node.name === "::" ? "(::)" : node.name);
    const { head, members, closing } = this.constructorOf(name, node);
    return { node, head: ["| ", head], members, closing };
  }

  private field(node: Field): PrintedMember {
    const name = token("name", this.notation.identifier(node.name));
    const field = this.types.annotated(node.mutable ? [keyword("mutable"), " ", name] : name, node.type);
    const { head } = this.finished(whole(field), node.attributes, this.notation.fieldEnd);
    return { node, head, members: [], closing: undefined };
  }

  private constructorOf(name: Layout, node: Constructor): Printed {
    if (node.rebinds) return whole(hang([name, " ="], this.types.path(node.rebinds)));
    const level = this.notation.levels.component;
    const variables = node.variables.length === 0 ? "" : [this.types.quantifier(node.variables), " "];
    const result = node.result && this.types.print(node.result, level);
    if (node.arguments.kind === "record") {
      const [head, closing] = this.notation.recordConstructorOf(name, variables, result);
      return { head, members: node.arguments.fields.map((each) => this.field(each)), closing };
    }
    const components = node.arguments.types.map((type) => this.types.print(type, level));
    return whole(this.notation.constructorOf(name, variables, components, result));
  }
}

/** A declaration with no members. */
export function whole(head: Layout): Printed {
  return { head, members: [], closing: undefined };
}

/** An OCaml string literal. */
export function quoted(text: string): string {
  const decimal = (character: string): string => `\\${String(character.charCodeAt(0)).padStart(3, "0")}`;
  return `"${text.replace(/["\\]/g, "\\$&").replace(/[^ -~\u0080-\uffff]/g, decimal)}"`;
}

/** Puts `words` at the very end, wherever that is, and then `end` with no space before it. */
function followedBy(printed: Printed, words: Layout[], end: string, indent: number): Printed {
  if (words.length === 0 && !end) return printed;
  const { head, members, closing } = printed;
  const last = members.length === 0 ? head : closing;
  const extended = fill(indent, [join(last ? [last, ...words] : words, SPACE), end]);
  return members.length === 0 ? whole(extended) : { head, members, closing: extended };
}
