// Copy-on-change: each of these gives back its argument when nothing in it changed.
import type { Mapper } from "../mapper.js";
import type { Node } from "../tree.js";

export function each<Element>(list: Element[], map: (element: Element) => Element): Element[];
export function each<Element>(list: readonly Element[], map: (element: Element) => Element): readonly Element[];
export function each<Element>(list: readonly Element[], map: (element: Element) => Element): readonly Element[] {
  let copy: Element[] | undefined;
  let index = 0;
  for (const element of list) {
    const mapped = map(element);
    if (mapped !== element) {
      copy ??= list.slice();
      copy[index] = mapped;
    }
    index++;
  }
  return copy ?? list;
}

export function update<Value extends object>(value: Value, changes: NoInfer<Partial<Value>>): Value {
  for (const key in changes) {
    if (changes[key] !== value[key]) return { ...value, ...changes };
  }
  return value;
}

/** `update`, and then the parts that every node has. */
export function rebuild<Value extends Node>(mapper: Mapper, node: Value, children: NoInfer<Partial<Value>>): Value {
  const updated = update(node, children);
  const attributes = mapper.attributes(node.attributes);
  const { start, end } = mapper.span(node);
  const same = attributes === node.attributes && start === node.start && end === node.end;
  return same ? updated : { ...updated, attributes, start, end };
}
