import type { Item, Type } from "../../syntax/tree.js";
import { moduleOf, value } from "../builders.js";
import type { Derivation, Deriver, FileContext, Plugin } from "../plugin.js";
import { isSet, lifted, prefixed, suffixed, together, withoutAnonymous } from "./common.js";
import { reader, writer } from "./converters.js";

const JSON_TYPE = "Yojson.Safe.t";

function toYojson(derivation: Derivation, { type }: FileContext): Item[] {
  return [lifted(suffixed("to_yojson", derivation), withoutAnonymous(derivation), (t) => type`${t} -> ${JSON_TYPE}`)];
}

function ofYojson(derivation: Derivation, { type }: FileContext): Item[] {
  const named = withoutAnonymous(derivation);
  const decoder = (t: Type): Type => type`${JSON_TYPE} -> (${t}, string) result`;
  const decode = lifted(suffixed("of_yojson", named), named, decoder);
  if (!isSet(named, "exn")) return [decode];
  return [decode, lifted(suffixed("of_yojson_exn", named), named, decoder, (t) => type`${JSON_TYPE} -> ${t}`)];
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
