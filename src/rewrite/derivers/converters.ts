// ppx_sexp_conv and ppx_yojson_conv follow one scheme, each for its own format.
import type { Deriver } from "../plugin.js";
import { isPolymorphicVariant, lifted } from "./common.js";

/** `sexp_of_t` */
export function writer(format: string, path: string): Deriver {
  return (derivation, { type }) => [
    lifted(`${format}_of_${derivation.declaration.name}`, derivation, (t) => type`${t} -> ${path}`),
  ];
}

/** `t_of_sexp`, with the helper by which a polymorphic variant is read as part of a larger one. */
export function reader(format: string, path: string, isInheritable = isPolymorphicVariant): Deriver {
  return (derivation, { type }) => {
    const name = `${derivation.declaration.name}_of_${format}`;
    const names = isInheritable(derivation) ? [name, `__${name}__`] : [name];
    return names.map((each) => lifted(each, derivation, (t) => type`${path} -> ${t}`));
  };
}
