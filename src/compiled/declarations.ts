// Type declarations and extension constructors.

import { GENERATED } from "../syntax/attributes.js";
import type { Constructor, Field, ItemOf, Representation, TypeDeclaration } from "../syntax/tree.js";
import { nodeWith } from "./attributes.js";
import type { Context } from "./context.js";
import { damaged } from "./limits.js";
import { nameOf } from "./scope.js";
import { isVariable, nodeOf, shapeOf } from "./shapes.js";
import { TypeReader } from "./types.js";
import { field, integer, list, option, tagOf, type Value } from "./values.js";

const Declaration = { parameters: 0, kind: 2, privacy: 3, manifest: 4, variances: 5, attributes: 10 };
const RecordField = { identifier: 0, mutable: 1, type: 2, attributes: 4 };
const Variant = { identifier: 0, arguments: 1, result: 2, attributes: 4 };
const Extension = { path: 0, parameters: 1, arguments: 2, result: 3, privacy: 4, attributes: 6 };
const Variance = { mayBePositive: 1, mayBeNegative: 2, injective: 8 };
const PRIVATE = 0;

interface Definition {
  kind: "abstract" | "extensible" | "record" | "variant";
  members: Value[];
}

interface CompiledConstructor {
  name: string;
  arguments: Value;
  result: Value | undefined;
  attributes: Value;
}

export function readTypeDeclaration(name: string, declaration: Value, context: Context): TypeDeclaration {
  const parameterTypes = list(field(declaration, Declaration.parameters));
  const manifest = option(field(declaration, Declaration.manifest));
  const definition = definitionOf(field(declaration, Declaration.kind), context);
  const types = new TypeReader(context).survey(parameterTypes).survey(manifest ? [manifest] : []);
  types.survey(typesIn(definition));
  const { parameters, constraints } = types.parameters(parameterTypes);
  const marks = varianceMarks(declaration, definition, context);
  return {
    name,
    parameters: parameters.map((parameter, index) => ({ ...parameter, variance: marks[index] ?? "" })),
    constraints: constraints(),
    manifest: manifest === undefined ? undefined : types.read(manifest),
    private: field(declaration, Declaration.privacy) === PRIVATE,
    representation: readRepresentation(definition, types, context),
    ...nodeWith(field(declaration, Declaration.attributes), context),
  };
}

/** The path of the type that a declaration renames, with the same parameters in the same order. */
export function renamedType(declaration: Value, context: Context): Value | undefined {
  const manifest = option(field(declaration, Declaration.manifest));
  if (manifest === undefined || field(declaration, Declaration.privacy) === PRIVATE) return undefined;
  const shape = shapeOf(nodeOf(manifest, context), context);
  const parameters = list(field(declaration, Declaration.parameters));
  if (shape.kind !== "named" || shape.arguments.length !== parameters.length) return undefined;
  return shape.arguments.every((type, index) => type === parameters[index]) ? shape.path : undefined;
}

/** `type t += C`, for one constructor. */
export function readExtension(name: string, extension: Value, context: Context): ItemOf<"extension"> {
  const compiled: CompiledConstructor = {
    name,
    arguments: field(extension, Extension.arguments),
    result: option(field(extension, Extension.result)),
    attributes: field(extension, Extension.attributes),
  };
  const parameterTypes = list(field(extension, Extension.parameters));
  const types = new TypeReader(context).survey(parameterTypes).survey(sharedTypes(compiled));
  return {
    kind: "extension",
    path: context.scope.path("type", field(extension, Extension.path)),
    parameters: types.parameters(parameterTypes).parameters,
    private: field(extension, Extension.privacy) === PRIVATE,
    constructors: [readConstructor(compiled, types, context)],
    ...GENERATED,
  };
}

function definitionOf(kind: Value, { layout }: Context): Definition {
  const recordTag = layout.abstractHasOrigin ? 1 : 0;
  if (tagOf(kind) === recordTag) return { kind: "record", members: list(field(kind, 0)) };
  if (tagOf(kind) === recordTag + 1) return { kind: "variant", members: list(field(kind, 0)) };
  return { kind: kind === (layout.abstractHasOrigin ? 0 : 1) ? "extensible" : "abstract", members: [] };
}

function constructorOf(variant: Value): CompiledConstructor {
  return {
    name: nameOf(field(variant, Variant.identifier)),
    arguments: field(variant, Variant.arguments),
    result: option(field(variant, Variant.result)),
    attributes: field(variant, Variant.attributes),
  };
}

function typesIn({ kind, members }: Definition): Value[] {
  return kind === "record" ? fieldTypes(members) : members.flatMap((member) => sharedTypes(constructorOf(member)));
}

function fieldTypes(fields: Value[]): Value[] {
  return fields.map((member) => field(member, RecordField.type));
}

function isInlineRecord(constructorArguments: Value): boolean {
  return tagOf(constructorArguments) === 1;
}

function argumentTypes(compiled: CompiledConstructor): Value[] {
  const members = list(field(compiled.arguments, 0));
  return isInlineRecord(compiled.arguments) ? fieldTypes(members) : members;
}

/** A constructor with a result type has variables of its own; any other shares the declaration's. */
function sharedTypes(compiled: CompiledConstructor): Value[] {
  return compiled.result === undefined ? argumentTypes(compiled) : [];
}

function readRepresentation({ kind, members }: Definition, types: TypeReader, context: Context): Representation {
  if (kind === "record") return { kind, fields: members.map((member) => readField(member, types, context)) };
  if (kind !== "variant") return { kind };
  return { kind, constructors: members.map((member) => readConstructor(constructorOf(member), types, context)) };
}

function readField(member: Value, types: TypeReader, context: Context): Field {
  return {
    name: nameOf(field(member, RecordField.identifier)),
    mutable: field(member, RecordField.mutable) !== 0,
    type: types.read(field(member, RecordField.type)),
    ...nodeWith(field(member, RecordField.attributes), context),
  };
}

function readConstructor(compiled: CompiledConstructor, shared: TypeReader, context: Context): Constructor {
  const { name, result } = compiled;
  const types = result ? new TypeReader(context).survey(argumentTypes(compiled)).survey([result]) : shared;
  const members = list(field(compiled.arguments, 0));
  return {
    name,
    variables: [],
    arguments: isInlineRecord(compiled.arguments)
      ? { kind: "record", fields: members.map((member) => readField(member, types, context)) }
      : { kind: "tuple", types: members.map((type) => types.read(type)) },
    result: result === undefined ? undefined : types.read(result),
    rebinds: undefined,
    ...nodeWith(compiled.attributes, context),
  };
}

/** Every parameter has a variance, but it is worth a mark only where the definition does not imply it. */
function varianceMarks(declaration: Value, { kind, members }: Definition, context: Context): string[] {
  const hasManifest = field(declaration, Declaration.manifest) !== 0;
  const isOpaque =
    field(declaration, Declaration.privacy) === PRIVATE ||
    (!hasManifest && (kind === "abstract" || kind === "extensible")) ||
    (kind === "variant" && members.some((member) => field(member, Variant.result) !== 0));
  const variances = list(field(declaration, Declaration.variances));
  return list(field(declaration, Declaration.parameters)).map((parameter, index) => {
    if (!isOpaque && isVariable(nodeOf(parameter, context))) return "";
    const bits = integer(variances[index] ?? damaged());
    const direction = !(bits & Variance.mayBeNegative) ? "+" : !(bits & Variance.mayBePositive) ? "-" : "";
    return kind === "abstract" && !hasManifest && bits & Variance.injective ? `${direction}!` : direction;
  });
}
