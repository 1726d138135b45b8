// A project has very many lists of one thing or none, and V8 gives a list room for seventeen at its first `push`.

/** Shared, so it must only grow by `appended`. */
export const NONE: never[] = [];

/** `list` with one more: the same array, unless it was empty. */
export function appended<Element>(list: Element[], element: Element): Element[] {
  if (list.length === 0) return [element];
  list.push(element);
  return list;
}
