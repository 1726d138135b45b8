import type { Mapper } from "../mapper.js";
import type {
  Constructor,
  Field,
  ObjectField,
  PackageType,
  Representation,
  Row,
  Type,
  TypeDeclaration,
} from "../tree.js";
import { each, rebuild, update } from "./sharing.js";

export function mapType(m: Mapper, node: Type): Type {
  switch (node.kind) {
    case "any":
    case "variable":
    case "unknown":
      return rebuild(m, node, {});
    case "arrow":
      return rebuild(m, node, { argument: m.type(node.argument), result: m.type(node.result) });
    case "dependent-arrow":
      return rebuild(m, node, { package: mapPackage(m, node.package), result: m.type(node.result) });
    case "tuple":
      return rebuild(m, node, { elements: each(node.elements, (part) => update(part, { type: m.type(part.type) })) });
    case "named":
      return rebuild(m, node, { arguments: mapTypes(m, node.arguments), path: m.path(node.path, "type") });
    case "class":
      return rebuild(m, node, { arguments: mapTypes(m, node.arguments), path: m.path(node.path, "class-type") });
    case "object":
      return rebuild(m, node, { fields: each(node.fields, (field) => m.objectField(field)) });
    case "variant":
      return rebuild(m, node, { rows: each(node.rows, (row) => m.row(row)) });
    case "alias":
      return rebuild(m, node, { type: m.type(node.type) });
    case "poly":
      return rebuild(m, node, { body: m.type(node.body) });
    case "package":
      return rebuild(m, node, { package: mapPackage(m, node.package) });
    case "open":
      return rebuild(m, node, { path: m.path(node.path, "module"), type: m.type(node.type) });
    case "extension":
      return rebuild(m, node, { extension: m.extension(node.extension) });
  }
}

export function mapTypes(m: Mapper, types: Type[]): Type[] {
  return each(types, (type) => m.type(type));
}

/** A constraint's own path is a name inside the module type, and so is not mapped. */
export function mapPackage(m: Mapper, packed: PackageType): PackageType {
  return update(packed, {
    path: m.path(packed.path, "module-type"),
    constraints: each(packed.constraints, (constraint) => update(constraint, { type: m.type(constraint.type) })),
  });
}

export function mapObjectField(m: Mapper, node: ObjectField): ObjectField {
  return rebuild(m, node, { type: m.type(node.type) });
}

export function mapRow(m: Mapper, node: Row): Row {
  if (node.kind === "inherit") return rebuild(m, node, { type: m.type(node.type) });
  return rebuild(m, node, { arguments: mapTypes(m, node.arguments) });
}

export function mapTypeDeclaration(m: Mapper, node: TypeDeclaration): TypeDeclaration {
  return rebuild(m, node, {
    manifest: node.manifest && m.type(node.manifest),
    representation: mapRepresentation(m, node.representation),
    constraints: each(node.constraints, (pair): [Type, Type] => {
      const [left, right] = [m.type(pair[0]), m.type(pair[1])];
      return left === pair[0] && right === pair[1] ? pair : [left, right];
    }),
  });
}

function mapRepresentation(m: Mapper, representation: Representation): Representation {
  if (representation.kind === "record") return update(representation, { fields: mapFields(m, representation.fields) });
  if (representation.kind !== "variant") return representation;
  return update(representation, { constructors: mapConstructors(m, representation.constructors) });
}

function mapFields(m: Mapper, fields: Field[]): Field[] {
  return each(fields, (field) => m.field(field));
}

export function mapField(m: Mapper, node: Field): Field {
  return rebuild(m, node, { type: m.type(node.type) });
}

export function mapConstructors(m: Mapper, constructors: Constructor[]): Constructor[] {
  return each(constructors, (node) => m.constructorDeclaration(node));
}

export function mapConstructor(m: Mapper, node: Constructor): Constructor {
  const given = node.arguments;
  return rebuild(m, node, {
    arguments:
      given.kind === "tuple"
        ? update(given, { types: mapTypes(m, given.types) })
        : update(given, { fields: mapFields(m, given.fields) }),
    result: node.result && m.type(node.result),
    rebinds: node.rebinds && m.path(node.rebinds, "constructor"),
  });
}
