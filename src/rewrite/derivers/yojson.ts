import { GENERATED } from "../../syntax/attributes.js";
import type { Item, Type } from "../../syntax/tree.js";
import { moduleOf, value } from "../builders.js";
import type { Derivation, Deriver, FileContext, Plugin } from "../plugin.js";
import { isSet, lifted, prefixed, suffixed, together, withoutAnonymous } from "./common.js";
import { reader, writer } from "./converters.js";

const JSON_TYPE = "Yojson.Safe.t";

function toYojson(derivation: Derivation, file: FileContext): Item[] {
  return converter("to_yojson", withoutAnonymous(derivation), (t) => file.type`${t} -> ${JSON_TYPE}`, file);
}

function ofYojson(derivation: Derivation, file: FileContext): Item[] {
  const named = withoutAnonymous(derivation);
  const decoder = (t: Type): Type => file.type`${JSON_TYPE} -> (${t}, string) result`;
  const items = converter("of_yojson", named, decoder, file);
  if (!isSet(named, "exn") || isExtensible(named)) return items;
  return [...items, lifted(suffixed("of_yojson_exn", named), named, decoder, (t) => file.type`${JSON_TYPE} -> ${t}`)];
}

/** An extensible type also gets a module with a cell, through which each extension adds to the function. */
function converter(word: string, derivation: Derivation, shape: (type: Type) => Type, file: FileContext): Item[] {
  const name = suffixed(word, derivation);
  const item = lifted(name, derivation, shape);
  if (!isExtensible(derivation)) return [item];
  const variables = derivation.declaration.parameters.flatMap((parameter) => parameter.name ?? []);
  const held: Type = variables[0]
    ? { kind: "poly", variables, abstract: false, body: item.type, ...GENERATED }
    : item.type;
  return [
    moduleOf(`M_${name}`, file.signature`type nonrec t_${word} = { mutable f : ${held} } val f : t_${word}`),
    item,
  ];
}

function isExtensible({ declaration }: Derivation): boolean {
  return declaration.representation.kind === "extensible";
}

function meta(derivation: Derivation, { type }: FileContext): Item[] {
  if (!isSet(derivation, "meta") || derivation.declaration.representation.kind !== "record") return [];
  return [moduleOf(prefixed("Yojson_meta", derivation), [value("keys", type`string list`)])];
}

/** Two rewriters answer to the same names, and a library's `preprocess` field says which it has. */
function byDialect(ppxDerivingYojson: Deriver, ppxYojsonConv: Deriver): Deriver {
  return (derivation, file) =>
    (file.rewriters.includes("ppx_yojson_conv") ? ppxYojsonConv : ppxDerivingYojson)(derivation, file);
}

export const yojson: Plugin = {
  name: "yojson",
  derivers: {
    yojson: byDialect(
      together(toYojson, ofYojson, meta),
      together(reader("yojson", JSON_TYPE), writer("yojson", JSON_TYPE)),
    ),
    of_yojson: byDialect(together(ofYojson, meta), reader("yojson", JSON_TYPE)),
    to_yojson: together(toYojson, meta),
    yojson_of: writer("yojson", JSON_TYPE),
  },
};
