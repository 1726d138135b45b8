// Operators, `else if`, `let ... in` and `::` chain without limit, and a level of modules takes many frames. So every so
// often the way down stops at a copy of the next node, which is mapped and overwritten once the stack has unwound.
import type { Mapper } from "../mapper.js";
import type { Node } from "../tree.js";

const STRETCH = 100;

const descents = new WeakMap<Mapper, { depth: number; postponed: (() => void)[] }>();

/** `map(node)`, for a node that may be a link of a chain. */
export function descend<Link extends Node>(mapper: Mapper, node: Link, map: (node: Link) => Link): Link {
  const descent = descents.get(mapper) ?? { depth: 0, postponed: [] };
  if (descent.depth === STRETCH) {
    const standIn = { ...node };
    descent.postponed.push(() => overwrite(standIn, map(node)));
    return standIn;
  }
  if (descent.depth++ === 0) descents.set(mapper, descent);
  try {
    const mapped = map(node);
    while (descent.depth === 1 && descent.postponed.length > 0) descent.postponed.pop()?.();
    return mapped;
  } finally {
    descent.depth--;
  }
}

function overwrite(target: Node, source: Node): void {
  for (const key in target) {
    if (!(key in source)) Reflect.deleteProperty(target, key);
  }
  Object.assign(target, source);
}
