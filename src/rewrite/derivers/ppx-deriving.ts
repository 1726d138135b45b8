import { freshNames } from "../../syntax/names.js";
import type { Field, Item, Type } from "../../syntax/tree.js";
import { arrows, bare, labelled, type Parameter, value, variable } from "../builders.js";
import { declare, payloads } from "../declarations.js";
import type { Context, Declaration, Derivation, Deriver, FileContext, Plugin } from "../plugin.js";
import { forRecords, lifted, prefixed, suffixed, withoutAnonymous } from "./common.js";

/** The deriver of one value, named by `word`, whose type has the same shape for the type as for its parameters. */
function uniform(word: string, shape: (subject: Type, file: FileContext) => Type): Deriver {
  return (derivation, file) => [
    lifted(prefixed(word, derivation), withoutAnonymous(derivation), (t) => shape(t, file)),
  ];
}

function show(derivation: Derivation, { type }: FileContext): Item[] {
  const printer = (t: Type): Type => type`Format.formatter -> ${t} -> unit`;
  const named = withoutAnonymous(derivation);
  return [
    lifted(prefixed("pp", named), named, printer),
    lifted(prefixed("show", named), named, printer, (t) => type`${t} -> string`),
  ];
}

function enumerate(derivation: Derivation, { type }: FileContext): Item[] {
  return [
    value(prefixed("min", derivation), type`int`),
    value(prefixed("max", derivation), type`int`),
    value(suffixed("to_enum", derivation), type`${derivation.self} -> int`),
    value(suffixed("of_enum", derivation), type`int -> ${derivation.self} option`),
  ];
}

function freshVariables({ parameters }: Derivation): () => Type {
  const fresh = freshNames(parameters.map((parameter) => (parameter.kind === "variable" ? parameter.name : undefined)));
  return () => variable(fresh());
}

function map(derivation: Derivation): Item[] {
  const { parameters, self } = derivation;
  const fresh = freshVariables(derivation);
  const pairs = parameters.map((from) => ({ from, to: fresh() }));
  const mapped = { ...self, arguments: pairs.map(({ to }) => to) };
  const functions = pairs.map(({ from, to }) => arrows([from], to));
  return [value(prefixed("map", derivation), arrows([...functions, self], mapped))];
}

function fold(derivation: Derivation): Item[] {
  const state = freshVariables(derivation)();
  return [lifted(prefixed("fold", derivation), withoutAnonymous(derivation), (t) => arrows([state, t], state))];
}

/** An attribute of `make` may stand on the field or on its type. */
function makeAttribute(name: string): [Declaration<"field">, Declaration<"type">] {
  const on = <Where extends Context>(where: Where): Declaration<Where> =>
    declare(`deriving.make.${name}`, where, payloads.any);
  return [on("field"), on("type")];
}

const MAKE_ATTRIBUTES = {
  main: makeAttribute("main"),
  default: makeAttribute("default"),
  split: makeAttribute("split"),
};

function has(field: Field, name: keyof typeof MAKE_ATTRIBUTES, file: FileContext): boolean {
  const [onField, onType] = MAKE_ATTRIBUTES[name];
  return (file.read(onField, field) ?? file.read(onType, field.type)) !== undefined;
}

function elementOf(container: string, type: Type): Type | undefined {
  const isContainer = type.kind === "named" && type.path.kind === "name" && type.path.name === container;
  return isContainer ? type.arguments[0] : undefined;
}

function parametersFor(field: Field, file: FileContext): Parameter[] {
  const { name } = field;
  const type = bare(field.type);
  if (has(field, "default", file) || elementOf("list", type)) return [labelled(name, type, true)];
  const [first, rest] = type.kind === "tuple" && has(field, "split", file) ? type.elements : [];
  if (first && rest) return [labelled(name.slice(0, -1), first.type), labelled(name, rest.type, true)];
  const optional = elementOf("option", type);
  return [labelled(name, optional ?? type, optional !== undefined)];
}

function make(fields: Field[], derivation: Derivation, file: FileContext): Item[] {
  const main = fields.find((field) => has(field, "main", file));
  const parameters = fields.filter((field) => field !== main).flatMap((field) => parametersFor(field, file));
  if (main) parameters.push({ type: bare(main.type) });
  else if (parameters.some(({ label }) => label?.optional)) parameters.push({ type: file.type`unit` });
  return [value(prefixed("make", derivation), arrows(parameters, derivation.self))];
}

export const ppxDeriving: Plugin = {
  name: "ppx_deriving",
  attributes: Object.values(MAKE_ATTRIBUTES).flat(),
  derivers: {
    show,
    eq: uniform("equal", (t, { type }) => type`${t} -> ${t} -> bool`),
    ord: uniform("compare", (t, { type }) => type`${t} -> ${t} -> int`),
    enum: enumerate,
    iter: uniform("iter", (t, { type }) => type`${t} -> unit`),
    map,
    fold,
    make: forRecords("make", make),
  },
};
