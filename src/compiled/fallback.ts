import type { Attribute, Item } from "../syntax/tree.js";

const FALLBACK = "mlidoc.compiled";

/** Holds what the compiler saw, on a node whose contents only expansion can tell from the source. */
export function fallbackAttribute(items: Item[]): Attribute {
  return { start: 0, end: 0, name: FALLBACK, payload: { kind: "signature", items }, written: "" };
}

/**
 * On an `include`, the declarations that the compiler had gained by then and the source does not spell out.
 * On a module or a module type, its one compiled declaration.
 */
export function fallbackOf(attributes: readonly Attribute[]): Item[] | undefined {
  const payload = attributes.find(({ name }) => name === FALLBACK)?.payload;
  return payload?.kind === "signature" ? payload.items : undefined;
}
