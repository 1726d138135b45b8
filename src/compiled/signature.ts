// A compiled signature is a flat list with one entry for each name. This puts the `and` groups back together, and
// leaves out the ghosts: the entries that the compiler adds for a class or a private row.
import { GENERATED } from "../syntax/attributes.js";
import type { Item, ModuleDeclaration, ModuleType } from "../syntax/tree.js";
import { nodeWith } from "./attributes.js";
import { readClass } from "./classes.js";
import type { Context } from "./context.js";
import { readExtension, readTypeDeclaration, renamedType } from "./declarations.js";
import { damaged } from "./limits.js";
import { nameOf } from "./scope.js";
import { TypeReader } from "./types.js";
import { block, field, list, option, tagOf, text, type Value } from "./values.js";

/** In the order of their tags. */
const KINDS = ["value", "type", "extension", "module", "module-type", "class", "class-type"] as const;

const Recursion = { none: 0, first: 1, next: 2 };
const ExtensionStatus = { first: 0, next: 1, exception: 2 };
const ModuleTypeTag = { named: 0, signature: 1, functor: 2, alias: 3 };

interface Entry {
  kind: (typeof KINDS)[number];
  identifier: Value;
  name: string;
  declaration: Value;
  /** Its place in a group: a `Recursion` or an `ExtensionStatus`. */
  status: Value | undefined;
}

interface Group {
  members: [Entry, ...Entry[]];
  ghosts: Entry[];
}

export function readSignature(signature: Value, context: Context): Item[] {
  const entries = list(signature).map(entryOf);
  context.budget.spend(entries.length);
  return groupsOf(entries).map((group) => readGroup(group, context));
}

function entryOf(item: Value): Entry {
  const kind = KINDS[block(item).tag] ?? damaged();
  const identifier = field(item, 0);
  const at = kind === "module" ? 2 : 1;
  const status = kind === "value" || kind === "module-type" ? undefined : field(item, at + 1);
  return { kind, identifier, name: nameOf(identifier), declaration: field(item, at), status };
}

function groupsOf(entries: Entry[]): Group[] {
  const groups: Group[] = [];
  for (const entry of entries) {
    if (entry.kind === "type" && entry.name.includes("#")) continue;
    const group = groups.at(-1);
    const previous = group?.members.at(-1);
    if (group && previous && isGhostOf(previous, entry)) group.ghosts.push(entry);
    else if (group && previous?.kind === entry.kind && continuesGroup(entry)) group.members.push(entry);
    else groups.push({ members: [entry], ghosts: [] });
  }
  return groups;
}

/** A class brings a class type of its own name, and either brings a type. */
function isGhostOf(owner: Entry, entry: Entry): boolean {
  const isClass = owner.kind === "class" || owner.kind === "class-type";
  return isClass && owner.name === entry.name && (entry.kind === "type" || entry.kind === "class-type");
}

function continuesGroup({ kind, status }: Entry): boolean {
  return status === (kind === "extension" ? ExtensionStatus.next : Recursion.next);
}

function readGroup({ members, ghosts }: Group, context: Context): Item {
  const [first] = members;
  switch (first.kind) {
    case "value":
      return readValue(first, context);
    case "type":
      return readTypes(members, first.status !== Recursion.none, context);
    case "extension":
      return readExtensions(members, context);
    case "module":
      return readModules(members, first.status !== Recursion.none, context);
    case "module-type":
      return readModuleTypeDeclaration(first, context);
    case "class":
    case "class-type": {
      const { kind } = first;
      for (const ghost of ghosts) if (ghost.kind === "type") context.scope.bind("type", ghost.identifier);
      const declarations = members.map(({ name, declaration }) => readClass(kind, name, declaration, context));
      return { kind, declarations, ...GENERATED };
    }
  }
}

function readValue({ name, declaration }: Entry, context: Context): Item {
  const compiled = field(declaration, 0);
  const type = new TypeReader(context).survey([compiled]).read(compiled);
  const primitive = option(field(declaration, 1));
  const symbols = primitive === undefined ? [] : [text(field(primitive, 0)), text(field(primitive, 3))];
  const primitives = symbols.filter((symbol, index) => index === 0 || symbol !== "");
  return { kind: "value", name, type, primitives, ...nodeWith(field(declaration, 3), context) };
}

/** A recursive group sees its own names; any other binds them only for what follows. */
function readBinding<Declaration>(
  members: Entry[],
  recursive: boolean,
  bind: (entry: Entry) => void,
  read: (entry: Entry) => Declaration,
): Declaration[] {
  if (recursive) members.forEach(bind);
  const declarations = members.map(read);
  if (!recursive) members.forEach(bind);
  return declarations;
}

function readTypes(members: Entry[], recursive: boolean, context: Context): Item {
  const { scope } = context;
  const renamed = ({ declaration }: Entry): Value | undefined => renamedType(declaration, context);
  // `with type t = t` and `include` can leave a type that renames an outer namesake in a group marked recursive.
  const nonrec = !recursive || (members.length === 1 && members.some((entry) => isNamesake(entry, renamed(entry))));
  const declarations = readBinding(
    members,
    !nonrec,
    (entry) => scope.bind("type", entry.identifier, renamed(entry)),
    ({ name, declaration }) => readTypeDeclaration(name, declaration, context),
  );
  return { kind: "type", nonrec, destructive: false, declarations, ...GENERATED };
}

function isNamesake({ name }: Entry, path: Value | undefined): boolean {
  return path !== undefined && tagOf(path) === 0 && nameOf(field(path, 0)) === name;
}

function readExtensions([first, ...others]: Group["members"], context: Context): Item {
  const item = readExtension(first.name, first.declaration, context);
  const [declaration] = item.constructors;
  if (declaration && first.status === ExtensionStatus.exception) {
    return { kind: "exception", declaration, ...GENERATED };
  }
  const more = others.flatMap(({ name, declaration }) => readExtension(name, declaration, context).constructors);
  return { ...item, constructors: [...item.constructors, ...more] };
}

function readModules(members: Entry[], recursive: boolean, context: Context): Item {
  const declarations = readBinding(
    members,
    recursive,
    ({ identifier, declaration }) => {
      const type = field(declaration, 0);
      context.scope.bind("module", identifier, tagOf(type) === ModuleTypeTag.alias ? field(type, 0) : undefined);
    },
    ({ name, declaration }): ModuleDeclaration => {
      const type = readModuleType(field(declaration, 0), name, context);
      return { name, type, module: undefined, ...nodeWith(field(declaration, 1), context) };
    },
  );
  return { kind: "module", recursive, declarations, ...GENERATED };
}

function readModuleTypeDeclaration({ identifier, name, declaration }: Entry, context: Context): Item {
  const definition = option(field(declaration, 0));
  const type = definition === undefined ? undefined : readModuleType(definition, undefined, context);
  const isNamed = definition !== undefined && tagOf(definition) === ModuleTypeTag.named;
  context.scope.bind("module-type", identifier, isNamed ? field(definition, 0) : undefined);
  return { kind: "module-type", name, destructive: false, type, ...nodeWith(field(declaration, 1), context) };
}

/** `owner` is the module that has this type, where a path can lead into it. */
function readModuleType(type: Value, owner: string | undefined, context: Context): ModuleType {
  const { scope } = context;
  const first = field(type, 0);
  switch (tagOf(type)) {
    case ModuleTypeTag.named:
      return { kind: "named", path: scope.path("module-type", first), ...GENERATED };
    case ModuleTypeTag.alias:
      return { kind: "alias", path: scope.path("module", first), ...GENERATED };
    case ModuleTypeTag.signature:
      return { kind: "signature", items: scope.inside(owner, () => readSignature(first, context)), ...GENERATED };
    case ModuleTypeTag.functor:
      return scope.inside(undefined, () => readFunctor(first, field(type, 1), context));
    default:
      return damaged();
  }
}

function readFunctor(compiledParameter: Value, compiledResult: Value, context: Context): ModuleType {
  const isUnit = compiledParameter === 0;
  const type = isUnit ? undefined : readModuleType(field(compiledParameter, 1), undefined, context);
  const identifier = isUnit ? undefined : option(field(compiledParameter, 0));
  if (identifier !== undefined) context.scope.bind("module", identifier);
  const parameter = { name: identifier === undefined ? undefined : nameOf(identifier), type };
  return { kind: "functor", parameter, result: readModuleType(compiledResult, undefined, context), ...GENERATED };
}
