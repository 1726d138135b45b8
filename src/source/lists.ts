// A project has very many lists of one thing or none, and V8 gives a list room for seventeen at its first `push`.

/** Shared, so it must only grow by `appended`. */
export const NONE: never[] = [];

/** `list` with one more: the same array, unless it was empty. */
export function appended<Element>(list: Element[], element: Element): Element[] {
  if (list.length === 0) return [element];
  list.push(element);
  return list;
}

/** How many of the indices below `length` pass `test`, which passes for none after the first that fails. */
export function countWhile(length: number, test: (index: number) => boolean): number {
  let low = 0;
  for (let high = length; low < high; ) {
    const middle = (low + high) >>> 1;
    if (test(middle)) low = middle + 1;
    else high = middle;
  }
  return low;
}
