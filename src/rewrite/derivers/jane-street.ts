// For a lone type `t`, the real derivers write `include Sexplib0.Sexpable.S with type t := t` and its like.
// These give the values instead, which then show whether or not that library is installed.
import type { Item, Type } from "../../syntax/tree.js";
import { value } from "../builders.js";
import type { Derivation, Deriver, FileContext, Plugin } from "../plugin.js";
import { binProt } from "./bin-prot.js";
import { isSet, lifted, prefixed, together } from "./common.js";
import { reader, writer } from "./converters.js";
import { fields } from "./fields.js";
import { variants } from "./variants.js";

const SEXP = "Sexplib0.Sexp.t";
const HASH_STATE = "Base.Hash.state";

function comparison(word: string, result: string): Deriver {
  return (derivation, { type }) => {
    const name = prefixed(word, derivation);
    const names = isSet(derivation, "localize") ? [name, `${name}__local`] : [name];
    return names.map((each) => lifted(each, derivation, (t) => type`${t} -> ${t} -> ${result}`));
  };
}

function hash(derivation: Derivation, { type }: FileContext): Item[] {
  const folder = (t: Type): Type => type`${HASH_STATE} -> ${t} -> ${HASH_STATE}`;
  const fold = lifted(`hash_fold_${derivation.declaration.name}`, derivation, folder);
  if (derivation.parameters.length > 0) return [fold];
  return [fold, value(prefixed("hash", derivation), type`${derivation.self} -> int`)];
}

export const janeStreet: Plugin = {
  name: "ppx_jane",
  derivers: {
    sexp: together(reader("sexp", SEXP), writer("sexp", SEXP)),
    sexp_of: writer("sexp", SEXP),
    of_sexp: reader("sexp", SEXP),
    sexp_poly: together(
      reader("sexp", SEXP, () => true),
      writer("sexp", SEXP),
    ),
    sexp_grammar: (derivation, { type }) => [
      lifted(`${derivation.declaration.name}_sexp_grammar`, derivation, (t) => type`${t} Sexplib0.Sexp_grammar.t`),
    ],
    compare: comparison("compare", "int"),
    equal: comparison("equal", "bool"),
    hash,
    enumerate: (derivation, { type }) => [
      lifted(prefixed("all", derivation, "_of_"), derivation, (t) => type`${t} list`),
    ],
    globalize: (derivation, { type }) => [
      lifted(prefixed("globalize", derivation), derivation, (t) => type`${t} -> ${t}`),
    ],
    fields,
    variants,
    ...binProt,
  },
};
