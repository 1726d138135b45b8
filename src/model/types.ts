// Operations on type expressions.
import { NO_ATTRIBUTES } from "../syntax/attributes.js";
import type { Constructor, Field, PackageType, Path, Type, TypeDeclaration } from "../syntax/tree.js";
import { isPredefinedPath } from "./predefined.js";
import { closePath, type Scope } from "./scope.js";

export function variable(name: string): Type {
  return { kind: "variable", name, start: 0, end: 0, attributes: NO_ATTRIBUTES };
}

type Arrow = Extract<Type, { kind: "arrow" }>;
export type Named = Extract<Type, { kind: "named" | "class" }>;

// The commonest nodes are copied field by field, in the parser's order: a spread is several times slower, and would
// give them another hidden class.
export function renamed({ kind, start, end, attributes }: Named, path: Path, typeArguments: Type[]): Named {
  return { kind, path, arguments: typeArguments, start, end, attributes };
}

export function withEnds({ kind, label, start, end, attributes }: Arrow, argument: Type, result: Type): Type {
  return { kind, label, argument, result, start, end, attributes };
}

const NO_PARTS: readonly Type[] = [];

/** The types directly inside `type`, in the order that `mapParts` meets them. */
export function partsOf(type: Type): readonly Type[] {
  switch (type.kind) {
    case "named":
    case "class":
      return type.arguments;
    case "arrow":
      return [type.argument, type.result];
    case "variable":
    case "any":
      return NO_PARTS;
    case "tuple":
      return type.elements.map((element) => element.type);
    case "variant": {
      const parts: Type[] = [];
      for (const row of type.rows) {
        if (row.kind === "inherit") parts.push(row.type);
        else for (const argument of row.arguments) parts.push(argument);
      }
      return parts;
    }
    default: {
      const parts: Type[] = [];
      mapParts(type, (part) => {
        parts.push(part);
        return part;
      });
      return parts;
    }
  }
}

/** Whether `test` holds for `type` or for anything inside it. */
export function someOf(type: Type, test: (part: Type) => boolean): boolean {
  if (test(type)) return true;
  if (type.kind === "variable") return false;
  if (type.kind === "arrow") return someOf(type.argument, test) || someOf(type.result, test);
  for (const part of type.kind === "named" ? type.arguments : partsOf(type)) if (someOf(part, test)) return true;
  return false;
}

/** It is a variable with no name, or has one for the rest of its row. */
export function hidesVariable(type: Type): boolean {
  if (type.kind === "variant") return type.bound !== "exact";
  return type.kind === "object" ? type.open : type.kind === "any" || type.kind === "class";
}

/** `type` with `change` applied to the types directly inside it. */
export function mapParts(type: Type, change: (part: Type) => Type): Type {
  switch (type.kind) {
    case "named":
    case "class":
      return type.arguments.length === 0 ? type : renamed(type, type.path, type.arguments.map(change));
    case "arrow":
      return withEnds(type, change(type.argument), change(type.result));
    case "dependent-arrow":
      return { ...type, package: mapPackage(type.package, change), result: change(type.result) };
    case "tuple": {
      const { kind, elements, start, end, attributes } = type;
      return {
        kind,
        elements: elements.map(({ label, type }) => ({ label, type: change(type) })),
        start,
        end,
        attributes,
      };
    }
    case "object":
      return { ...type, fields: type.fields.map((field) => ({ ...field, type: change(field.type) })) };
    case "variant":
      return {
        ...type,
        rows: type.rows.map((row) =>
          row.kind !== "tag"
            ? { ...row, type: change(row.type) }
            : row.arguments.length === 0
              ? row
              : { ...row, arguments: row.arguments.map(change) },
        ),
      };
    case "alias":
    case "open":
      return { ...type, type: change(type.type) };
    case "poly":
      return { ...type, body: change(type.body) };
    case "package":
      return { ...type, package: mapPackage(type.package, change) };
    default:
      return type;
  }
}

function mapPackage({ path, constraints }: PackageType, change: (part: Type) => Type): PackageType {
  return { path, constraints: constraints.map(({ path, type }) => ({ path, type: change(type) })) };
}

/** The type that it equals. A private abbreviation equals nothing, but a private record or variant may. */
export function equationOf(declaration: TypeDeclaration): Type | undefined {
  return declaration.private && declaration.representation.kind === "abstract" ? undefined : declaration.manifest;
}

export function mapDeclaration(declaration: TypeDeclaration, change: (type: Type) => Type): TypeDeclaration {
  let { manifest, representation, constraints } = declaration;
  if (representation.kind === "variant") {
    representation = {
      kind: "variant",
      constructors: representation.constructors.map((each) => mapConstructor(each, change)),
    };
  } else if (representation.kind === "record") representation = mapRecord(representation.fields, change);
  constraints = constraints.map(([left, right]) => [change(left), change(right)]);
  const { name, parameters, start, end, attributes } = declaration;
  manifest &&= change(manifest);
  return {
    name,
    parameters,
    manifest,
    private: declaration.private,
    representation,
    constraints,
    start,
    end,
    attributes,
  };
}

export function mapConstructor(declaration: Constructor, change: (type: Type) => Type): Constructor {
  const { arguments: given, result } = declaration;
  return {
    ...declaration,
    arguments:
      given.kind === "tuple" ? { kind: "tuple", types: given.types.map(change) } : mapRecord(given.fields, change),
    result: result && change(result),
  };
}

function mapRecord(fields: Field[], change: (type: Type) => Type): { kind: "record"; fields: Field[] } {
  return { kind: "record", fields: fields.map((field) => ({ ...field, type: change(field.type) })) };
}

/** `type` with every path tied to `scope`, so that it can be put anywhere. */
export function closeType(type: Type, scope: Scope): Type {
  if (type.kind === "variable") return type;
  // The inside of `M.(...)` is read in the scope that `M` brings along.
  if (type.kind === "open") return { ...type, path: closePath(type.path, scope) };
  const closed = mapParts(type, (part) => closeType(part, scope));
  switch (closed.kind) {
    case "named":
    case "class":
      return isPredefinedPath(closed.path) ? closed : renamed(closed, closePath(closed.path, scope), closed.arguments);
    case "package":
    case "dependent-arrow":
      return { ...closed, package: { ...closed.package, path: closePath(closed.package.path, scope) } };
    default:
      return closed;
  }
}

/** Every variable that `type` uses or binds. */
export function variablesOf(type: Type, names = new Set<string>()): Set<string> {
  if (type.kind === "variable" || type.kind === "alias") names.add(type.name);
  if (type.kind === "poly") for (const name of type.variables) names.add(name);
  for (const part of partsOf(type)) variablesOf(part, names);
  return names;
}

/** Replaces variables all at once. A binder that is replaced by a variable is renamed. */
export function substituteVariables(type: Type, replacements: ReadonlyMap<string, Type>): Type {
  if (replacements.size === 0) return type;
  if (type.kind === "variable") {
    const replacement = replacements.get(type.name);
    return replacement ? withAttributesOf(type, replacement) : type;
  }
  const rename = (name: string): string => {
    const replacement = replacements.get(name);
    return replacement?.kind === "variable" ? replacement.name : name;
  };
  const mapped = mapParts(type, (part) => substituteVariables(part, replacements));
  if (mapped.kind === "alias") return { ...mapped, name: rename(mapped.name) };
  return mapped.kind === "poly" ? { ...mapped, variables: mapped.variables.map(rename) } : mapped;
}

/** An argument's comment is an attribute of its type, and stays when that type is replaced. */
export function withAttributesOf(original: Type, replacement: Type): Type {
  return original.attributes.length + replacement.attributes.length === 0
    ? replacement
    : { ...replacement, attributes: original.attributes };
}

/** A name like `name` that is not in `taken`, to which it is added. */
export function freshName(name: string, taken: Set<string>): string {
  let fresh = name;
  for (let suffix = 1; taken.has(fresh); suffix++) fresh = `${name}${suffix}`;
  taken.add(fresh);
  return fresh;
}
