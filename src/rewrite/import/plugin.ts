import { docsOf, GENERATED, isBuiltin, NO_ATTRIBUTES } from "../../syntax/attributes.js";
import { STDLIB } from "../../syntax/names.js";
import { lastName, pathOf, pathText } from "../../syntax/paths.js";
import type {
  Expression,
  Item,
  ModuleType,
  PackageType,
  Path,
  Payload,
  Type,
  TypeDeclaration,
} from "../../syntax/tree.js";
import { variable } from "../builders.js";
import { declare, expand, payloads } from "../declarations.js";
import type { FileContext, Plugin } from "../plugin.js";
import { Copier } from "./copier.js";
import { type Found, Search, type Sort, scopeWithin } from "./scopes.js";

type Named = Extract<Type, { kind: "named" }>;

const TYPE = declare("ppx_import.import", "typeDeclaration", {
  expected: "a type's name, as in `[%import: M.t]`",
  match: (payload) => (payload.kind === "type" && payload.type.kind === "named" ? payload.type : undefined),
});

const MODULE_TYPE = declare("ppx_import.import", "moduleType", {
  expected: "a module type's name, as in `[%import: (module M.S)]`",
  match: (payload) => (payload.kind === "type" && payload.type.kind === "package" ? payload.type : undefined),
});

/** Other rewriters have this name too, as in ppx_optcomp's `[%%import "config.h"]`, so no payload is a fault. */
const ITEM = declare("ppx_import.import", "item", payloads.any);

const WITH = declare("ppx_import.with", "type", {
  expected: "replacements, as in `a := b; c := d`",
  match: replacementsIn,
});

export const ppxImport: Plugin = {
  name: "ppx_import",
  attributes: [WITH],
  rules: [
    expand(TYPE, importType),
    expand(MODULE_TYPE, (type, node, file) => importModuleType(type.package, file.read(WITH, type) ?? [], node, file)),
    expand(ITEM, (payload, _, file) => ("items" in payload ? importItems(payload.items, file) : undefined)),
  ],
};

/** `type%import t = M.t` and `module type%import S = M.S`. None for any other item. */
function importItems([item, more]: Item[], file: FileContext): Item[] | undefined {
  if (more) return undefined;
  if (item?.kind === "type" && item.declarations.every(({ manifest }) => manifest?.kind === "named")) {
    const imported = (node: TypeDeclaration): TypeDeclaration =>
      node.manifest?.kind === "named" ? importType(node.manifest, node, file) : node;
    return [{ ...item, declarations: item.declarations.map(imported) }];
  }
  if (item?.kind !== "module-type" || item.type?.kind !== "named") return undefined;
  const { type } = item;
  const given = file.read(WITH, type) ?? [];
  return [{ ...item, type: importModuleType({ path: type.path, constraints: [] }, given, type, file) }];
}

/** What cannot be found becomes an alias, which is true whatever its definition is. */
function importType(wanted: Named, node: TypeDeclaration, file: FileContext): TypeDeclaration {
  const alias: Named = { ...wanted, attributes: NO_ATTRIBUTES };
  const name = lastName(wanted.path);
  const found = locate(wanted.path, "type", file);
  const origin = found?.item.kind === "type" ? found.item.declarations.find((each) => each.name === name) : undefined;
  if (!found || !origin) return { ...node, manifest: alias };

  const given = origin.parameters.map((parameter, at) => wanted.arguments[at] ?? variable(parameter.name ?? `_${at}`));
  const variables = new Map(given.map((type, at) => [origin.parameters[at]?.name ?? "_", type]));
  const itself: [string, Type][] =
    found.item.kind === "type" && found.item.nonrec ? [] : [[name, named(pathOf(node.name))]];
  const replacements = new Map([...itself, ...(file.read(WITH, wanted) ?? [])]);
  const copy = new Copier(scopeWithin(found), { replacements, variables, at: node }, file).typeDeclaration(origin);
  const isFromOwnInterface = found.scope.path === undefined;
  const comments = docsOf(node.attributes).length > 0 ? [] : copy.attributes.filter((each) => isBuiltin(each, "doc"));
  return {
    ...copy,
    name: node.name,
    parameters: given.flatMap((type, at) =>
      type.kind === "variable" || type.kind === "any"
        ? [{ name: "name" in type ? type.name : undefined, variance: origin.parameters[at]?.variance ?? "" }]
        : [],
    ),
    manifest: copy.manifest ?? (isFromOwnInterface ? undefined : { ...alias, arguments: given }),
    attributes: [...comments, ...node.attributes],
  };
}

function importModuleType(
  wanted: PackageType,
  given: [string, Type][],
  node: ModuleType,
  file: FileContext,
): ModuleType {
  const found = locate(wanted.path, "module-type", file);
  const origin = found?.item.kind === "module-type" ? found.item.type : undefined;
  if (!found || !origin) return { kind: "named", path: wanted.path, ...GENERATED };
  const replacements = new Map([
    ...given,
    ...wanted.constraints.map(({ path, type }) => [pathText(path), type] as const),
  ]);
  return new Copier(found.scope, { replacements, variables: new Map(), at: node }, file).moduleType(origin);
}

/** A bare name is from the file's own interface, or else the standard library. A module that is absent is no fault. */
function locate(path: Path, sort: Sort, file: FileContext): Found | undefined {
  const search = new Search(file);
  const holders =
    path.kind === "dot" ? [path.parent] : [...(file.ownInterface() ? [pathOf(file.unit)] : []), pathOf(STDLIB)];
  const modules = holders.flatMap((holder) => search.module(holder, undefined) ?? []);
  const [found] = modules.flatMap((module) => search.member(module, sort, lastName(path)) ?? []);
  if (!found && modules.length > 0) {
    file.report(`The definition of \`${pathText(path)}\` was not found, so it is shown by its name alone.`);
  }
  return found;
}

function named(path: Path): Type {
  return { kind: "named", path, arguments: [], ...GENERATED };
}

function replacementsIn(payload: Payload): [string, Type][] | undefined {
  const list = payloads.expression.match(payload);
  const pairs = (list?.kind === "sequence" ? list.elements : [list]).map(replacementOf);
  return pairs.every((pair) => pair !== undefined) ? pairs : undefined;
}

/** Both sides of `a := b` are parsed as the names of values. */
function replacementOf(assignment: Expression | undefined): [string, Type] | undefined {
  if (assignment?.kind !== "apply") return undefined;
  const [operator, from, to] = [assignment.callee, ...assignment.arguments.map(({ value }) => value)];
  const isAssignment = operator.kind === "name" && pathText(operator.path) === ":=";
  return isAssignment && from?.kind === "name" && to?.kind === "name"
    ? [pathText(from.path), named(to.path)]
    : undefined;
}
