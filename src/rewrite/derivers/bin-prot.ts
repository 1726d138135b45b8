import type { Item, Type } from "../../syntax/tree.js";
import type { Derivation, Deriver, FileContext } from "../plugin.js";
import { isSet, lifted, together } from "./common.js";

/** `prefix_t : t Bin_prot.path`, and its twin for local values where there is one and it is asked for. */
function member(prefix: string, path: string, { hasLocal = false } = {}): Deriver {
  return (derivation, { type }) =>
    (hasLocal && isSet(derivation, "localize") ? ["", "_local"] : [""]).map((local) => {
      const name = `${prefix}_${derivation.declaration.name}${local && "__local"}`;
      return lifted(name, derivation, (t) => type`${t} Bin_prot.${path + local}`);
    });
}

function shape(derivation: Derivation, { type }: FileContext): Item[] {
  return [lifted(`bin_shape_${derivation.declaration.name}`, derivation, () => type`Bin_prot.Shape.t`)];
}

function tagReader(derivation: Derivation, { type }: FileContext): Item[] {
  const readerOf = (t: Type): Type => type`${t} Bin_prot.Read.reader`;
  return [
    lifted(`__bin_read_${derivation.declaration.name}__`, derivation, readerOf, (t) => readerOf(type`int -> ${t}`)),
  ];
}

const write = together(
  member("bin_size", "Size.sizer", { hasLocal: true }),
  member("bin_write", "Write.writer", { hasLocal: true }),
  member("bin_writer", "Type_class.writer"),
);
const read = together(member("bin_read", "Read.reader"), tagReader, member("bin_reader", "Type_class.reader"));
const typeClass = member("bin", "Type_class.t");

export const binProt: Record<string, Deriver> = {
  bin_shape: shape,
  bin_write: write,
  bin_read: read,
  bin_type_class: typeClass,
  bin_io: together(shape, write, read, typeClass),
};
