import { isOperator } from "../../syntax/names.js";
import { type Break, box, CUT, fill, hang, join, type Layout, SPACE, token } from "../layout.js";
import { Level, type Notation, type Operand } from "./notation.js";

const COMMA: Layout = [",", SPACE];
const CLOSING_CUT: Break = { ...CUT, offset: -2 };
const CLOSING_SPACE: Break = { ...SPACE, offset: -2 };

/** The operators that Reason spells another way. */
const OPERATORS = new Map([
  ["=", "=="],
  ["==", "==="],
  ["<>", "!="],
  ["!=", "!=="],
  ["^", "++"],
  ["!", "^"],
  ["not", "!"],
]);

/** Names that are free in OCaml. Reason reaches them with an underscore at the end. */
const RESERVED = new Set(["switch", "pub", "pri"]);

/** An only operand of these kinds would read as something else without the list's parentheses. */
const ENCLOSED = new Set<Operand["kind"]>(["arrow", "dependent-arrow", "tuple"]);

export const REASON: Notation = {
  colon: ":",
  itemEnd: ";",
  fieldEnd: ",",
  valueKeyword: "let",
  privateKeyword: "pri",
  elided: { signature: "{ ... }", object: "{ ... }" },
  structure: ["{", "}"],
  attributesFirst: true,
  parametersAfterName: false,
  levels: { operand: Level.arrow, component: Level.alias, onlyArgument: Level.alias },
  tupleLevel: () => Level.atom,

  identifier,

  valueName(name) {
    const operator = OPERATORS.get(name) ?? (isOperator(name) ? name : undefined);
    if (!operator) return identifier(name);
    // Unescaped, these would open or close a comment.
    const escaped = operator.replace(/\/(?=[*/])|\*(?=\/)/g, "$&\\");
    return /^\*|\*$/.test(escaped) ? `( ${escaped} )` : `(${escaped})`;
  },

  methodKeyword: (isPrivate) => (isPrivate ? "pri" : "pub"),
  attribute: ({ written }) => written.replace(/^\[@+/, "[@"),

  applied,
  appliedClass: applied,
  operand,

  arrow(operands, result) {
    const bare = operands.length === 1 && operands.every(({ label, kind }) => !label && !ENCLOSED.has(kind));
    const parts = operands.map(operand);
    return fill(0, [bare ? parts : applied("", parts), " =>", SPACE, result]);
  },

  tuple(elements) {
    const parts = elements.map(({ label, layout }) => (label ? labelled(label, layout) : layout));
    return applied("", parts);
  },

  object(fields, open) {
    const opening = open ? "{.." : "{.";
    return fields.length === 0 ? `${opening}}` : box(2, [opening, SPACE, join(fields, COMMA), CLOSING_SPACE, "}"]);
  },

  tag(name, tagArguments, constant) {
    if (tagArguments.length === 0) return name;
    const conjuncts = tagArguments.map((argument) => applied("", [argument]));
    return [name, constant ? " &" : "", join(conjuncts, " &")];
  },

  constructorOf(name, _variables, components, result) {
    const constructed = components.length === 0 ? name : applied(name, components);
    return result ? hang([constructed, ":"], result) : constructed;
  },

  recordConstructorOf: (name, _variables, result) => [[name, "({"], result ? hang("}):", result) : "})"],
  functor: (parameters, result) => fill(2, [join(parameters, [" =>", SPACE]), " =>", SPACE, result]),
};

function identifier(name: string): string {
  return RESERVED.has(name) ? `${name}_` : name;
}

function applied(name: Layout, parts: Layout[]): Layout {
  return box(2, [name, "(", CUT, join(parts, COMMA), CLOSING_CUT, ")"]);
}

function operand({ label, layout }: Operand): Layout {
  return label ? [labelled(label.name, layout), label.optional ? "=?" : ""] : layout;
}

function labelled(name: string, layout: Layout): Layout {
  return hang([token("label", `~${identifier(name)}`), ":"], layout);
}
