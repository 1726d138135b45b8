import { nearMisses } from "../../diagnostics/spelling.js";
import type { Entry } from "./data.js";
import { groupedBy, type Match } from "./matches.js";

/** What each way of matching a name costs. */
export const NAME_COSTS = { exact: 0, otherCase: 10, prefix: 20, wordPrefix: 30, inside: 40, typo: 50 };

const QUALIFIED = /^((?:[\p{L}_][\p{L}\d_']*(?:\.|\s+))*)(.*)$/su;

/** Finds `fold_left`, `List.fold`, `list fold`, `>>=` and `Float.( + )`. */
export function createNameSearch(entries: Entry[]): (query: string) => Match[] {
  const groups = groupedBy(entries, ({ name }) => name.toLowerCase().replace(/^`/, ""));
  const modules = new Set(
    [...groupedBy(entries, ({ parent }) => parent).keys()].flatMap((parent) => parent.toLowerCase().split(".")),
  );
  return (query) => {
    const [, path = "", last = ""] = QUALIFIED.exec(query) ?? [];
    const name = last.replace(/^\(\s*(?=[^)])|(?<=[^(\s])\s*\)$|^`/g, "");
    const qualifiers = path
      .toLowerCase()
      .split(/[.\s]+/)
      .slice(0, -1)
      .map((qualifier) => corrected(qualifier, modules));
    const matches = matchesOf(groups, name, qualifiers);
    if (matches.length > 0 || qualifiers.length === 0) return matches;
    // A title has spaces and dots of its own.
    return matchesOf(groups, query, []);
  };
}

function matchesOf(groups: Map<string, Entry[]>, name: string, qualifiers: string[]): Match[] {
  const lower = name.toLowerCase();
  const matches: Match[] = [];
  const parentCosts = new Map<string, number | undefined>();
  const add = (group: Entry[], cost: number): void => {
    for (const entry of group) {
      if (!parentCosts.has(entry.parent)) parentCosts.set(entry.parent, qualifierCost(qualifiers, entry.parent));
      const parentCost = parentCosts.get(entry.parent);
      if (parentCost !== undefined)
        matches.push({ entry, cost: parentCost + (entry.name === name ? NAME_COSTS.exact : cost) });
    }
  };
  for (const [key, group] of groups) {
    const cost = nameCost(lower, key);
    if (cost !== undefined) add(group, cost);
  }
  if (matches.length === 0)
    for (const key of nearMisses(lower, groups.keys())) add(groups.get(key) ?? [], NAME_COSTS.typo);
  return matches;
}

function nameCost(wanted: string, name: string): number | undefined {
  const at = name.indexOf(wanted);
  if (at < 0) return undefined;
  if (at === 0) return name.length === wanted.length ? NAME_COSTS.otherCase : NAME_COSTS.prefix;
  if (name.includes(`_${wanted}`) || name.includes(` ${wanted}`)) return NAME_COSTS.wordPrefix;
  // One or two letters are inside nearly every name.
  return /^\w{1,2}$/.test(wanted) ? undefined : NAME_COSTS.inside;
}

/** The qualifiers must start modules of the parent's path, in order. Whole names and the nearest modules are best. */
function qualifierCost(qualifiers: string[], parent: string): number | undefined {
  if (qualifiers.length === 0) return 0;
  const modules = parent.toLowerCase().split(".");
  let cost = 0;
  for (const qualifier of qualifiers.toReversed()) {
    const at = modules.findLastIndex((module) => module.startsWith(qualifier));
    if (at < 0) return undefined;
    // `List.fold` means `List.fold_left` sooner than `ListLabels.fold`.
    if (modules[at] !== qualifier) cost = Math.max(cost, NAME_COSTS.prefix + 1);
    cost += Math.min(modules.length - 1 - at, 2);
    modules.length = at;
  }
  return cost;
}

function corrected(qualifier: string, modules: Set<string>): string {
  const isKnown = [...modules].some((module) => module.startsWith(qualifier));
  return isKnown ? qualifier : (nearMisses(qualifier, modules)[0] ?? qualifier);
}
