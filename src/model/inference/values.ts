import { UNKNOWN } from "../../syntax/attributes.js";
import { variablesIn } from "../../syntax/patterns.js";
import type { Binding, ItemOf, Type } from "../../syntax/tree.js";
import { hidesVariable, someOf } from "../types.js";
import { Checker } from "./checker.js";
import type { InferenceContext } from "./context.js";
import { unlessTooLarge } from "./terms.js";
import { typeOf } from "./writing.js";

interface InferredValue {
  name: string;
  /** Certain, as far as it goes: what the source does not give is `unknown`. */
  type: Type;
  binding: Binding;
}

/** Every name that a `let` binds, in order, with its type. */
export function valuesOf(item: ItemOf<"let">, context: InferenceContext): InferredValue[] {
  let inferred: Map<string, Type> | undefined;
  const values: InferredValue[] = [];
  for (const binding of item.bindings) {
    const given = givenType(binding, item.recursive ? undefined : context);
    for (const name of variablesIn(binding.pattern)) {
      if (!given) inferred ??= infer(item, context);
      values.push({ name, type: given ?? inferred?.get(name) ?? UNKNOWN, binding });
    }
  }
  return values;
}

export function isPartial(type: Type): boolean {
  return someOf(type, ({ kind }) => kind === "unknown");
}

/** The type of a plain alias, or an annotation that the body cannot refine. */
function givenType({ pattern, type, value }: Binding, context: InferenceContext | undefined): Type | undefined {
  if (pattern.kind !== "variable") return undefined;
  if (!type) return value.kind === "name" ? context?.typeOfValue(value.path) : undefined;
  return isSettled(type, []) && !(type.kind === "poly" && type.abstract) ? type : undefined;
}

/** Whether the type has no variable, named or hidden in a row, but those that are quantified. */
export function isSettled(type: Type, quantified: string[]): boolean {
  const bound = new Set(quantified);
  return !someOf(type, (part) => {
    if (part.kind === "poly") for (const name of part.variables) bound.add(name);
    if (part.kind === "variable" || part.kind === "alias") return !bound.has(part.name);
    return hidesVariable(part);
  });
}

function infer({ bindings, recursive }: ItemOf<"let">, context: InferenceContext): Map<string, Type> {
  const types = new Map<string, Type>();
  unlessTooLarge(() => {
    for (const bound of new Checker(context).bindings.infer(bindings, recursive)) {
      for (const [name, term] of bound) if (term) types.set(name, typeOf(term));
    }
  }, undefined);
  return types;
}
