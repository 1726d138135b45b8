import { GENERATED } from "../../syntax/attributes.js";
import { isKeyword } from "../../syntax/names.js";
import type { Constructor, Item, Type } from "../../syntax/tree.js";
import { arrows, bare, labelled, moduleOf, type Parameter, value, variable } from "../builders.js";
import type { Derivation, FileContext } from "../plugin.js";
import { accumulator, MOST_MEMBERS, prefixed, refuse } from "./common.js";

interface Case {
  /** The constructor's name as a value's. */
  name: string;
  parameters: Parameter[];
  /** Only a GADT's constructor has its own. */
  result: Type | undefined;
}

export function variants(derivation: Derivation, file: FileContext): Item[] {
  const cases = casesOf(derivation);
  if (!cases) return refuse("variants", derivation, file, "does not list its constructors");
  if (cases.some(({ parameters }) => Math.max(parameters.length, cases.length) > MOST_MEMBERS)) {
    return refuse("variants", derivation, file, `has over ${MOST_MEMBERS} constructors or arguments`);
  }
  const { self } = derivation;
  const { type } = file;
  return [
    ...cases.map((each) => value(each.name, constructorType(each, self))),
    ...cases.map(({ name }) => value(`is_${name}`, type`${self} -> bool`)),
    ...cases
      .filter(({ result }) => !result)
      .map((each) => value(`${each.name}_val`, type`${self} -> ${contentOf(each, file)} option`)),
    moduleOf(prefixed("Variants", derivation, "_of_"), variantsModule(cases, self, file)),
  ];
}

function variantsModule(cases: Case[], self: Type, { type }: FileContext): Item[] {
  const result = variable("result__");
  const [first, last] = [accumulator(0), accumulator(cases.length)];
  const variantOf = (each: Case): Type => type`${constructorType(each, self)} Variantslib.Variant.t`;
  const perCase = (typeOf: (variant: Type, each: Case, at: number) => Type): Parameter[] =>
    cases.map((each, at) => labelled(each.name, typeOf(variantOf(each), each, at)));
  const folders = perCase((variant, _, at) => arrows([accumulator(at), variant], accumulator(at + 1)));
  const visitors = perCase((variant) => type`${variant} -> unit`);
  const mappers = perCase((variant, { parameters }) => arrows([variant, ...parameters], result));
  const matchers = perCase((variant, { parameters }, at) => {
    const branch = arrows(parameters.length > 0 ? parameters : [type`unit`], result);
    return type`${variant} -> ${accumulator(at)} -> ${branch} * ${accumulator(at + 1)}`;
  });
  const matching = [
    value("map", arrows([self, ...mappers], result)),
    value("make_matcher", arrows([...matchers, first], type`(${self} -> ${result}) * ${last}`)),
  ];
  return [
    ...cases.map((each) => value(each.name, variantOf(each))),
    value("fold", arrows([labelled("init", first), ...folders], last)),
    value("iter", arrows(visitors, type`unit`)),
    ...(cases.some((each) => each.result) ? [] : matching),
    value("to_rank", type`${self} -> int`),
    value("to_name", type`${self} -> string`),
    value("descriptions", type`(string * int) list`),
  ];
}

function casesOf({ declaration: { representation, manifest } }: Derivation): Case[] | undefined {
  if (representation.kind === "variant") {
    return representation.constructors.map((each) => caseOf(each.name, parametersOf(each), each.result));
  }
  if (manifest?.kind !== "variant" || manifest.bound !== "exact") return undefined;
  const tags = manifest.rows.filter((row) => row.kind === "tag");
  if (tags.length < manifest.rows.length) return undefined;
  return tags.map((tag) => caseOf(tag.name, tag.arguments.map(unlabelled), undefined));
}

function caseOf(written: string, parameters: Parameter[], result: Type | undefined): Case {
  const name = written.toLowerCase();
  return { name: isKeyword(name) ? `${name}_` : name, parameters, result: result && bare(result) };
}

function parametersOf({ arguments: given }: Constructor): Parameter[] {
  return given.kind === "tuple"
    ? given.types.map(unlabelled)
    : given.fields.map(({ name, type }) => labelled(name, bare(type)));
}

function unlabelled(type: Type): Parameter {
  return { type: bare(type) };
}

function constructorType({ parameters, result }: Case, self: Type): Type {
  return arrows(parameters, result ?? self);
}

/** A constructor's arguments as one value, where a tag stands in for the name of an inline record's field. */
function contentOf({ parameters }: Case, file: FileContext): Type {
  const parts = parameters.map(({ label, type }): Type => {
    if (!label) return type;
    const row = { kind: "tag" as const, name: label.name, constant: false, arguments: [type], ...GENERATED };
    return { kind: "variant", bound: "exact", rows: [row], present: [], ...GENERATED };
  });
  if (parts.length < 2) return parts[0] ?? file.type`unit`;
  return { kind: "tuple", elements: parts.map((type) => ({ label: undefined, type })), ...GENERATED };
}
