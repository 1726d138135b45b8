// Whether a match accepts tags other than its own. With no wildcard for a variant it does not, and with one that is sure
// to be reached it does. The compiler settles the cases in between by exhaustiveness, and we leave them unclear.
import { remember } from "../../source/memo.js";
import { lastName } from "../../syntax/paths.js";
import { subpatterns } from "../../syntax/patterns.js";
import type { Pattern } from "../../syntax/tree.js";
import { DEEPEST_CODE } from "./terms.js";

export type OtherTags = "refused" | "accepted" | "unclear";

/** The patterns that stand at one place of the subject. */
interface Column {
  patterns: Pattern[];
  /** What the places around it have decided. */
  above: OtherTags;
  /** No place around it has a second part, or a case that the match leaves out. */
  isDecisive: boolean;
  depth: number;
}

/** A verdict for each tag in the cases of one match. `formsOf` says how many forms a pattern's type must be matched in. */
export function verdictsOn(cases: Pattern[], formsOf: (pattern: Pattern) => number): Map<Pattern, OtherTags> {
  const verdicts = new Map<Pattern, OtherTags>();
  const pending: Column[] = [{ patterns: cases, above: "refused", isDecisive: true, depth: 0 }];
  for (let column = pending.pop(); column; column = pending.pop()) {
    const heads = alternativesOf(column.patterns);
    const hasWildcard = heads.some(({ kind }) => kind === "any" || kind === "variable");
    const verdict =
      column.above === "accepted" || !hasWildcard ? column.above : column.isDecisive ? "accepted" : "unclear";
    for (const head of heads) verdicts.set(head, verdict);
    const [first] = heads;
    if (!first || column.depth > DEEPEST_CODE) continue;
    const isRegular = heads.every((head) => formOf(head) !== undefined || !hasParts(head));
    const isComplete = isRegular && new Set(heads.flatMap((head) => formOf(head) ?? [])).size >= formsOf(first);
    const above = verdict === "refused" && !isRegular ? "unclear" : verdict;
    for (const { patterns, isOnly } of partsByPlace(heads)) {
      pending.push({ patterns, above, isDecisive: column.isDecisive && isComplete && isOnly, depth: column.depth + 1 });
    }
  }
  return verdicts;
}

function partsByPlace(heads: Pattern[]): Iterable<{ patterns: Pattern[]; isOnly: boolean }> {
  const places = new Map<string, { patterns: Pattern[]; isOnly: boolean }>();
  for (const head of heads) {
    const parts = subpatterns(head);
    for (const [index, part] of parts.entries()) {
      const place = remember(places, `${formOf(head)} ${index}`, () => ({ patterns: [], isOnly: parts.length === 1 }));
      place.patterns.push(part);
    }
  }
  return places.values();
}

/** Patterns of one form have their parts at the same places. None for one whose parts may be anywhere. */
function formOf(pattern: Pattern): string | undefined {
  if (pattern.kind === "constructor") return lastName(pattern.path);
  if (pattern.kind === "tag") return `\`${pattern.name}`;
  return pattern.kind === "tuple" ? pattern.kind : undefined;
}

/** `#t` has a wildcard for each argument. */
function hasParts(pattern: Pattern): boolean {
  return pattern.kind === "tags-of" || subpatterns(pattern).length > 0;
}

/** Less the patterns that match an exception or an effect, which say nothing of the subject. */
function alternativesOf(patterns: Pattern[]): Pattern[] {
  const heads: Pattern[] = [];
  const pending = [...patterns];
  for (let next = pending.pop(); next; next = pending.pop()) {
    if (next.kind === "or" || next.kind === "alias" || next.kind === "constraint" || next.kind === "open") {
      for (const part of subpatterns(next)) pending.push(part);
    } else if (next.kind !== "exception" && next.kind !== "effect") heads.push(next);
  }
  return heads;
}
