import { GENERATED } from "../../syntax/attributes.js";
import { MAX_NESTING } from "../../syntax/parser/parser.js";
import { lastName } from "../../syntax/paths.js";
import type { Field, Item, ItemOf, Type } from "../../syntax/tree.js";
import { arrows, value, variable } from "../builders.js";
import type { Derivation, Deriver, FileContext } from "../plugin.js";

/** Derivers that make an argument of each field or constructor stop here, since the type nests as deep. */
export const MOST_MEMBERS = MAX_NESTING;

/** The value `name : shape 'a -> shape 'b -> result (('a, 'b) t)`, which most derivers come down to. */
export function lifted(
  name: string,
  { parameters, self }: Derivation,
  shape: (type: Type) => Type,
  result = shape,
): ItemOf<"value"> {
  return value(name, arrows(parameters.map(shape), result(self)));
}

/** `word_u`, or `word` alone for the type `t`. */
export function prefixed(word: string, { declaration: { name } }: Derivation, joint = "_"): string {
  return name === "t" ? word : word + joint + name;
}

/** `u_word`, or `word` alone for the type `t`. */
export function suffixed(word: string, { declaration: { name } }: Derivation): string {
  return name === "t" ? word : `${name}_${word}`;
}

export function together(...derivers: Deriver[]): Deriver {
  return (derivation, file) => derivers.flatMap((deriver) => deriver(derivation, file));
}

/** Whether `~option` or `{ option = true }` is given. */
export function isSet({ options }: Derivation, option: string): boolean {
  const given = options.get(option);
  return given !== undefined && !(given.kind === "constructor" && lastName(given.path) === "false");
}

/** ppx_deriving leaves a parameter written `_` as it is, and takes no function for it. */
export function withoutAnonymous(derivation: Derivation): Derivation {
  const { parameters, declaration, self } = derivation;
  const written = parameters.map(
    (type, at): Type => (declaration.parameters[at]?.name ? type : { kind: "any", ...GENERATED }),
  );
  const named = written.filter(({ kind }) => kind !== "any");
  return { ...derivation, parameters: named, self: { ...self, arguments: written } };
}

export function isPolymorphicVariant({ declaration }: Derivation): boolean {
  return declaration.manifest?.kind === "variant";
}

/** Reports why nothing is derived. */
export function refuse(deriver: string, { declaration }: Derivation, file: FileContext, reason: string): [] {
  file.report(`\`${deriver}\` cannot be derived for \`${declaration.name}\`, which ${reason}.`);
  return [];
}

/** A deriver for records. It passes over the other types of a group that has one. */
export function forRecords(
  name: string,
  derive: (fields: Field[], derivation: Derivation, file: FileContext) => Item[],
): Deriver {
  return (derivation, file) => {
    const { declaration, group } = derivation;
    if (declaration.representation.kind !== "record") {
      const isAlone = declaration === group[0] && !group.some((other) => other.representation.kind === "record");
      return isAlone ? refuse(name, derivation, file, "is not a record") : [];
    }
    const { fields } = declaration.representation;
    if (fields.length > MOST_MEMBERS) return refuse(name, derivation, file, `has over ${MOST_MEMBERS} fields`);
    if (fields.some(({ type }) => type.kind === "poly")) {
      return refuse(name, derivation, file, "has a polymorphic field");
    }
    return derive(fields, derivation, file);
  };
}

/** The state of a fold after `steps` steps, each of which may change its type. */
export function accumulator(steps: number): Type {
  return variable(`acc__${steps}`);
}
