// OCaml values as its runtime holds them. Each accessor checks the shape that it expects, since a file can hold any.
import { decode } from "../source/encoding.js";
import { damaged, MAX_OBJECTS } from "./limits.js";

/** A number is an integer or a constructor with no argument. A string has one character for each byte. */
export type Value = number | string | Block;

/** A tuple, a record, or a constructor with arguments: these are tagged from 0, in the order of their declaration. */
export interface Block {
  tag: number;
  fields: Value[];
}

export function block(value: Value): Block {
  return typeof value === "object" ? value : damaged();
}

export function field(value: Value, index: number): Value {
  return block(value).fields[index] ?? damaged();
}

/** None for a constructor with no argument. */
export function tagOf(value: Value): number | undefined {
  return typeof value === "object" ? value.tag : undefined;
}

export function integer(value: Value): number {
  return typeof value === "number" ? value : damaged();
}

export function bytesOf(value: Value): Uint8Array {
  return typeof value === "string" ? Uint8Array.from(value, (character) => character.charCodeAt(0)) : damaged();
}

export function text(value: Value): string {
  return typeof value === "string" && !/[\x80-\xff]/.test(value) ? value : decode(bytesOf(value)).text;
}

export function option(value: Value): Value | undefined {
  return value === 0 ? undefined : field(value, 0);
}

export function list(value: Value): Value[] {
  const elements: Value[] = [];
  for (let cell = value; cell !== 0; cell = field(cell, 1)) {
    if (elements.push(field(cell, 0)) > MAX_OBJECTS) damaged();
  }
  return elements;
}

/** A `Set` or `Map` of strings, in order. Each key comes with its tree node, where a map has its data in field 2. */
export function treeNodes(root: Value): [key: string, node: Block][] {
  const nodes: [string, Block][] = [];
  const above: Block[] = [];
  for (let next = root; ; ) {
    for (; next !== 0; next = field(next, 0)) {
      if (above.push(block(next)) + nodes.length > MAX_OBJECTS) damaged();
    }
    const node = above.pop();
    if (!node) return nodes;
    nodes.push([text(field(node, 1)), node]);
    next = field(node, node.fields.length - 2);
  }
}
