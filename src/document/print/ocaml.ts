import { isKeyword, isOperator } from "../../syntax/names.js";
import { box, CUT, fill, flatText, hang, join, keyword, type Layout, SPACE, token } from "../layout.js";
import { Level, type Notation, type Operand } from "./notation.js";

const ARROW: Layout = [" ->", SPACE];
const COMMA: Layout = [",", SPACE];
const STAR: Layout = [SPACE, "* "];
const OF: Layout = [" ", keyword("of")];

export const OCAML: Notation = {
  colon: " :",
  itemEnd: "",
  fieldEnd: ";",
  valueKeyword: "val",
  privateKeyword: "private",
  elided: {
    signature: [keyword("sig"), " ... ", keyword("end")],
    object: [keyword("object"), " ... ", keyword("end")],
  },
  structure: [keyword("struct"), keyword("end")],
  attributesFirst: false,
  parametersAfterName: true,
  levels: { operand: Level.tuple, component: Level.atom, onlyArgument: Level.atom },
  // In `low:int * int -> t` the label would be the arrow's.
  tupleLevel: (labelled) => (labelled ? Level.arrow : Level.tuple),

  identifier,
  valueName: (name) => (isOperator(name) ? `( ${name} )` : identifier(name)),
  methodKeyword: (isPrivate) => (isPrivate ? "method private" : "method"),
  attribute: ({ written }) => written,

  applied(name, typeArguments) {
    if (typeArguments.length === 1) return [typeArguments[0] ?? "", " ", name];
    return ["(", box(0, join(typeArguments, COMMA)), ") ", name];
  },

  appliedClass(name, typeArguments) {
    const list = fill(0, join(typeArguments, COMMA));
    // `[<` and `>]` are tokens of their own.
    return /^<|>$/.test(flatText(list)) ? ["[ ", list, " ] ", name] : ["[", list, "] ", name];
  },

  operand,

  arrow(operands, result) {
    const parts: Layout[] = [];
    for (const each of operands) parts.push(operand(each), " ->", SPACE);
    parts.push(result);
    return box(0, parts);
  },

  tuple(elements) {
    const parts = elements.map(({ label, layout }) => (label ? [labelled("", label), layout] : layout));
    return fill(0, join(parts, STAR));
  },

  object(fields, open) {
    const parts = open ? [...fields, ".."] : fields;
    return parts.length === 0 ? "< >" : box(2, ["< ", join(parts, [";", SPACE]), " >"]);
  },

  tag(name, tagArguments, constant) {
    if (tagArguments.length === 0) return name;
    return hang([name, OF], fill(0, [constant ? "& " : "", join(tagArguments, [SPACE, "& "])]));
  },

  constructorOf(name, variables, components, result) {
    const product = fill(0, join(components, STAR));
    if (!result) return components.length === 0 ? name : hang([name, OF], product);
    const type = components.length === 0 ? result : box(0, [product, ARROW, result]);
    return hang([name, " :"], [variables, type]);
  },

  recordConstructorOf: (name, variables, result) =>
    result ? [[name, " : ", variables, "{"], hang("} ->", result)] : [[name, OF, " {"], "}"],

  functor: (parameters, result) => hang([fill(2, [keyword("functor"), SPACE, join(parameters, SPACE)]), " ->"], result),
};

function identifier(name: string): string {
  return isKeyword(name) ? `\\#${name}` : name;
}

function operand({ label, layout }: Operand): Layout {
  return label ? box(2, [labelled(label.optional ? "?" : "", label.name), CUT, layout]) : layout;
}

function labelled(mark: string, name: string): Layout {
  return [token("label", mark + identifier(name)), ":"];
}
