// Fills in a unit's source from its compiled signature. The source stays in charge of order, comments and spelling.
import { docsOf, GENERATED } from "../syntax/attributes.js";
import type { Mapper } from "../syntax/mapper.js";
import { variablesIn } from "../syntax/patterns.js";
import type {
  Constructor,
  FunctorParameter,
  Item,
  ItemOf,
  ModuleDeclaration,
  ModuleExpression,
  ModuleType,
  Node,
} from "../syntax/tree.js";
import { fallbackAttribute } from "./fallback.js";
import { align, isInclude, type Slot } from "./merge/alignment.js";
import { completeClass } from "./merge/classes.js";
import { Counterparts } from "./merge/counterparts.js";
import { completeConstructor, completeTypeDeclaration, placedAs } from "./merge/definitions.js";
import { keyOf } from "./merge/keys.js";
import { hasExtension, respelled, respelledBinding } from "./merge/spelling.js";

export function merge(source: Item[], compiled: Item[]): Item[] {
  const { leading, slots } = align(source, compiled);
  return [...leading, ...completeSlots(slots, new Counterparts(compiled))];
}

function completeSlots(slots: Slot[], compiled: Counterparts): Item[] {
  return slots.flatMap((slot) => {
    const { item, children, extra } = slot;
    if (isInclude(item) && !slot.rewritten) {
      const include = children ? withContents(item, completeSlots(children, compiled)) : item;
      return extra.length > 0 ? withFallback(include, extra) : include;
    }
    if (!children) return [...(slot.refuted ? [] : completeItem(slot, compiled)), ...extra];
    // An extension node gives way to what it came to, unless it has a comment of its own to show.
    const comment = docsOf(item.attributes).length > 0 && item.kind === "extension-node" ? [item] : [];
    return [...comment, ...completeSlots(children, compiled), ...extra];
  });
}

function withContents(item: Item, items: Item[]): Item {
  if (item.kind === "include" && item.type.kind === "signature") return { ...item, type: { ...item.type, items } };
  if (item.kind !== "include-module" || item.module.kind !== "structure") return item;
  return { ...item, module: { ...item.module, items } };
}

function withFallback<Holder extends Node>(holder: Holder, items: Item[]): Holder {
  return { ...holder, attributes: [...holder.attributes, fallbackAttribute(items)] };
}

function completeItem(slot: Slot, compiled: Counterparts): Item[] {
  const { item } = slot;
  if (item.kind === "let") return valuesOf(item, slot, compiled);
  return [slot.owned.size > 0 ? completeDeclarations(slot, compiled) : item];
}

/** A shadowed binding has no compiled type, and no place in the signature either. */
function valuesOf({ bindings }: ItemOf<"let">, { owned, rewritten }: Slot, compiled: Counterparts): Item[] {
  return bindings.flatMap((binding) =>
    variablesIn(binding.pattern).flatMap((name) => {
      const value = owned.has(keyOf("value", name)) ? compiled.values.get(name) : undefined;
      if (!value) return [];
      const type = rewritten ? value.type : respelledBinding(value.type, binding);
      return { ...placedAs(value, binding), type, primitives: [] };
    }),
  );
}

function completeDeclarations({ item, rewritten }: Slot, compiled: Counterparts): Item {
  const isUnsaid = (visit: (mapper: Mapper) => unknown): boolean => rewritten || hasExtension(visit);
  const constructorOf = (source: Constructor): Constructor => {
    const counterpart = compiled.constructors.get(source.name);
    const isLacking = source.rebinds !== undefined || isUnsaid((mapper) => mapper.constructorDeclaration(source));
    return counterpart && isLacking ? completeConstructor(source, counterpart) : source;
  };
  switch (item.kind) {
    case "value": {
      const type = compiled.values.get(item.name)?.type;
      if (!type || !isUnsaid((mapper) => mapper.type(item.type))) return item;
      return { ...item, type: rewritten ? type : respelled(type, item.type) };
    }
    case "type": {
      const declarations = item.declarations.map((source) => {
        const counterpart = compiled.types.get(source.name);
        if (!counterpart) return source;
        const isAnother = source.representation.kind !== counterpart.representation.kind;
        return isAnother || isUnsaid((mapper) => mapper.typeDeclaration(source))
          ? completeTypeDeclaration(source, counterpart)
          : source;
      });
      return { ...item, declarations };
    }
    case "exception":
      return { ...item, declaration: constructorOf(item.declaration) };
    case "extension":
      return { ...item, constructors: item.constructors.map(constructorOf) };
    case "module":
      return {
        ...item,
        declarations: item.declarations.map((one) => completeModule(one, compiled.modules.get(one.name))),
      };
    case "module-type":
      return completeModuleTypeItem(item, compiled.moduleTypes.get(item.name));
    case "class":
    case "class-type":
      return {
        ...item,
        declarations: item.declarations.map((one) => completeClass(one, compiled.classes.get(one.name))),
      };
    default:
      return item;
  }
}

function completeModule(source: ModuleDeclaration, compiled: ModuleDeclaration | undefined): ModuleDeclaration {
  const definition = source.type ?? source.module;
  if (!compiled?.type || !definition) return source;
  if (resultOf(definition).kind === "extension") return placedAs(compiled, source);
  const type = source.type && completeModuleType(source.type, compiled.type);
  const completed = { ...source, type, module: source.module && completeExpression(source.module, compiled.type) };
  if (isSpelledOut(definition)) return completed;
  return withFallback(completed, [{ kind: "module", recursive: false, declarations: [compiled], ...GENERATED }]);
}

function completeModuleTypeItem(source: ItemOf<"module-type">, compiled: ItemOf<"module-type"> | undefined): Item {
  if (!source.type || !compiled?.type) return source;
  if (resultOf(source.type).kind === "extension") return placedAs(compiled, source);
  const completed = { ...source, type: completeModuleType(source.type, compiled.type) };
  return isSpelledOut(source.type) ? completed : withFallback(completed, [compiled]);
}

/** What decides a module's contents, past its parameters and constraints. */
function resultOf(node: ModuleType | ModuleExpression): ModuleType | ModuleExpression {
  if (node.kind === "functor") return resultOf("result" in node ? node.result : node.body);
  if (node.kind === "constraint") return resultOf(node.type);
  return node.kind === "type-of" ? resultOf(node.module) : node;
}

function isSpelledOut(node: ModuleType | ModuleExpression): boolean {
  const { kind } = resultOf(node);
  return kind === "signature" || kind === "structure";
}

function completeModuleType(source: ModuleType, compiled: ModuleType): ModuleType {
  if (source.kind === "type-of") return { ...source, module: completeExpression(source.module, compiled) };
  if (source.kind === "signature" && compiled.kind === "signature") {
    return { ...source, items: merge(source.items, compiled.items) };
  }
  if (source.kind !== "functor" || compiled.kind !== "functor") return source;
  const parameter = completeParameter(source.parameter, compiled.parameter);
  return { ...source, parameter, result: completeModuleType(source.result, compiled.result) };
}

function completeExpression(source: ModuleExpression, compiled: ModuleType): ModuleExpression {
  if (source.kind === "constraint") return { ...source, type: completeModuleType(source.type, compiled) };
  if (source.kind === "structure" && compiled.kind === "signature") {
    return { ...source, items: merge(source.items, compiled.items) };
  }
  if (source.kind !== "functor" || compiled.kind !== "functor") return source;
  const parameter = completeParameter(source.parameter, compiled.parameter);
  return { ...source, parameter, body: completeExpression(source.body, compiled.result) };
}

function completeParameter(source: FunctorParameter, compiled: FunctorParameter): FunctorParameter {
  if (!source.type || !compiled.type) return source;
  return {
    ...source,
    type: source.type.kind === "extension" ? compiled.type : completeModuleType(source.type, compiled.type),
  };
}
