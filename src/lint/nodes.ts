import type { Node } from "../syntax/tree.js";

/** Every node that can have attributes, from `root` down, in no order. It walks the tree as data, with no recursion. */
export function* nodesWithin(root: Node): Iterable<Node> {
  const pending: object[] = [root];
  for (let data = pending.pop(); data; data = pending.pop()) {
    if (isNode(data)) yield data;
    for (const part of Object.values(data)) if (isPlainData(part)) pending.push(part);
  }
}

function isNode(data: object): data is Node {
  return "attributes" in data;
}

/** An instance of a class, such as a comment's source or a path's scope, is not a part of the tree. */
function isPlainData(value: unknown): value is object {
  return Array.isArray(value) || (typeof value === "object" && value?.constructor === Object);
}
