// Operations on type expressions.
import { GENERATED } from "../syntax/attributes.js";
import type { Constructor, Field, PackageType, Type, TypeDeclaration } from "../syntax/tree.js";
import { isPredefinedPath } from "./predefined.js";
import { closePath, type Scope } from "./scope.js";

export function variable(name: string): Type {
  return { ...GENERATED, kind: "variable", name };
}

/** `type` with `change` applied to the types directly inside it. */
export function mapParts(type: Type, change: (part: Type) => Type): Type {
  switch (type.kind) {
    case "arrow":
      return { ...type, argument: change(type.argument), result: change(type.result) };
    case "dependent-arrow":
      return { ...type, package: mapPackage(type.package, change), result: change(type.result) };
    case "tuple":
      return { ...type, elements: type.elements.map(({ label, type }) => ({ label, type: change(type) })) };
    case "named":
    case "class":
      return type.arguments.length === 0 ? type : { ...type, arguments: type.arguments.map(change) };
    case "object":
      return { ...type, fields: type.fields.map((field) => ({ ...field, type: change(field.type) })) };
    case "variant":
      return {
        ...type,
        rows: type.rows.map((row) =>
          row.kind === "tag" ? { ...row, arguments: row.arguments.map(change) } : { ...row, type: change(row.type) },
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

export function mapDeclaration(declaration: TypeDeclaration, change: (type: Type) => Type): TypeDeclaration {
  let { manifest, representation, constraints } = declaration;
  if (representation.kind === "variant") {
    representation = {
      kind: "variant",
      constructors: representation.constructors.map((each) => mapConstructor(each, change)),
    };
  } else if (representation.kind === "record") representation = mapRecord(representation.fields, change);
  constraints = constraints.map(([left, right]) => [change(left), change(right)]);
  return { ...declaration, manifest: manifest && change(manifest), representation, constraints };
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
  // The inside of `M.(...)` is read in the scope that `M` brings along.
  if (type.kind === "open") return { ...type, path: closePath(type.path, scope) };
  const closed = mapParts(type, (part) => closeType(part, scope));
  switch (closed.kind) {
    case "named":
    case "class":
      return isPredefinedPath(closed.path) ? closed : { ...closed, path: closePath(closed.path, scope) };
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
  mapParts(type, (part) => {
    variablesOf(part, names);
    return part;
  });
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
  return original.attributes === replacement.attributes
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
