/**
 * Whether at most `edits` insertions, deletions, changes and swaps of neighbours turn `a` into `b`, from `i` and `j` on.
 * It tries each at the first difference, which for so few edits is far quicker than a table of distances.
 */
export function isWithinEdits(edits: number, a: string, b: string, i = 0, j = 0): boolean {
  if (Math.abs(a.length - i - (b.length - j)) > edits) return false;
  let x = i;
  let y = j;
  while (x < a.length && a.charCodeAt(x) === b.charCodeAt(y)) {
    x++;
    y++;
  }
  if (x === a.length || y === b.length) return true;
  if (edits === 0) return false;
  const isSwap = a[x] === b[y + 1] && a[x + 1] === b[y];
  return (
    isWithinEdits(edits - 1, a, b, x + 1, y + 1) ||
    isWithinEdits(edits - 1, a, b, x + 1, y) ||
    isWithinEdits(edits - 1, a, b, x, y + 1) ||
    (isSwap && isWithinEdits(edits - 1, a, b, x + 2, y + 2))
  );
}

const LONGEST_NAME = 200;

/** No typo is further than this from what was meant. */
export const MOST_EDITS = 2;

/** The candidates that tie for nearest to `name`, sorted; none when even those are too far to be a typo. */
export function nearMisses(name: string, candidates: Iterable<string>): string[] {
  if (name.length > LONGEST_NAME) return [];
  let limit = name.length < 3 ? 0 : name.length < 6 ? 1 : MOST_EDITS;
  const nearest = new Set<string>();
  for (const candidate of candidates) {
    if (candidate === name || !isWithinEdits(limit, name, candidate)) continue;
    if (limit > 1 && isWithinEdits(1, name, candidate)) {
      limit = 1;
      nearest.clear();
    }
    nearest.add(candidate);
  }
  return [...nearest].sort();
}

/** "`a`, `b` or `c`" */
export function alternatives(names: readonly string[]): string {
  const quoted = names.map((name) => `\`${name}\``);
  return quoted.length > 1 ? `${quoted.slice(0, -1).join(", ")} or ${quoted.at(-1)}` : quoted.join("");
}

/** " Did you mean `a`?", to end a message with, or nothing. */
export function didYouMean(names: readonly string[]): string {
  return names.length > 0 ? ` Did you mean ${alternatives(names.slice(0, 3))}?` : "";
}
