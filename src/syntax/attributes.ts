import { appended } from "../source/lists.js";
import type { Attribute, Item, TextPayload, Type } from "./tree.js";

export const NO_ATTRIBUTES: readonly Attribute[] = [];

/** What a node that stands for no source text spreads in: last, on a hot path, since V8 extends a copy slowly. */
export const GENERATED = { start: 0, end: 0, attributes: NO_ATTRIBUTES };

export const UNKNOWN: Type = { kind: "unknown", ...GENERATED };

/** The compiler reads its own attributes with or without `ocaml.` before them. */
export function isBuiltin({ name: written }: Attribute, name: string): boolean {
  return written.length === name.length + "ocaml.".length ? written === `ocaml.${name}` : written === name;
}

export function docOf({ name, payload }: Attribute): TextPayload | undefined {
  return payload.kind === "text" && (name === "ocaml.doc" || name === "doc") ? payload : undefined;
}

/** A node's doc comments, in source order. */
export function docsOf(attributes: readonly Attribute[]): TextPayload[] {
  let docs: TextPayload[] = [];
  for (const attribute of attributes) {
    const doc = docOf(attribute);
    if (doc) docs = appended(docs, doc);
  }
  return docs;
}

/** The text of a docstring that stands between items. */
export function textOf(item: Pick<Item, "kind"> & { attribute?: Attribute }): TextPayload | undefined {
  const { attribute } = item;
  return attribute?.payload.kind === "text" && isBuiltin(attribute, "text") ? attribute.payload : undefined;
}

export const STOP_BODY = "/*";

/** The stop comment hides the items up to the next one. */
export function isStop(text: TextPayload): boolean {
  return text.text === STOP_BODY;
}

/** Marks a declaration that a deriver made; its text payload names the deriver. */
export const DERIVED = "mlidoc.derived";
