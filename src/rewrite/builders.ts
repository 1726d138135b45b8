// Nodes whose names or lengths vary, which a quotation would have to spell out as text.
import { GENERATED, NO_ATTRIBUTES } from "../syntax/attributes.js";
import type { Item, ItemOf, Label, Type } from "../syntax/tree.js";

export interface Parameter {
  label?: Label;
  type: Type;
}

export function value(name: string, type: Type): ItemOf<"value"> {
  return { kind: "value", name, type, primitives: [], ...GENERATED };
}

export function moduleOf(name: string, items: Item[]): Item {
  const declaration = {
    name,
    type: { kind: "signature" as const, items, ...GENERATED },
    module: undefined,
    ...GENERATED,
  };
  return { kind: "module", recursive: false, declarations: [declaration], ...GENERATED };
}

export function variable(name: string): Type {
  return { kind: "variable", name, ...GENERATED };
}

export function labelled(name: string, type: Type, optional = false): Parameter {
  return { label: { name, optional }, type };
}

/** `parameters -> result`, which is `result` when there are none. */
export function arrows(parameters: readonly (Type | Parameter)[], result: Type): Type {
  return parameters.reduceRight<Type>((rest, parameter) => {
    const { label, type }: Parameter = "kind" in parameter ? { type: parameter } : parameter;
    return { kind: "arrow", label, argument: type, result: rest, ...GENERATED };
  }, result);
}

/** A type taken from a declaration, without the comments and attributes that it had there. */
export function bare(type: Type): Type {
  return { ...type, attributes: NO_ATTRIBUTES };
}
