// A plugin may be plain JavaScript, so what it returns is checked while it can still be blamed.

export function checkedNode<Given>(node: Given): Given {
  const isNode = typeof node === "object" && node !== null && "attributes" in node && Array.isArray(node.attributes);
  if (!isNode) throw new TypeError("it gave something that is not a node of the tree.");
  return node;
}

export function checkedItems<Given>(items: Given): Given {
  if (!Array.isArray(items)) throw new TypeError("it gave something that is not an array of items.");
  items.forEach(checkedNode);
  return items;
}
