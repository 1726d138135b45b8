/** The orders of its operands, as -1, 0 or 1, under which each comparison holds. cppo and dune spell them alike. */
export const COMPARISONS: ReadonlyMap<string, number[]> = new Map([
  ["<", [-1]],
  ["<=", [-1, 0]],
  ["=", [0]],
  ["<>", [-1, 1]],
  [">=", [0, 1]],
  [">", [1]],
]);
