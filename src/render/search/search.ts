// The query engine, which runs in the reader's browser.
import { remember } from "../../source/memo.js";
import { hrefOf } from "../urls.js";
import { createNameSearch, NAME_COSTS } from "./by-name.js";
import { createTypeSearch, looksLikeType } from "./by-type.js";
import { createWordSearch } from "./by-words.js";
import { type Entry, type EntryKind, entriesOf, type SearchData } from "./data.js";
import { groupedBy, type Match } from "./matches.js";
import { nameOfMainType, namesInEncoded } from "./shapes.js";

/** All plain text. */
export interface Result {
  kind: EntryKind;
  /** Qualified: `Stdlib.List.length`. */
  name: string;
  /** From the site's root. */
  href: string;
  signature: string;
  synopsis: string;
}

const MOST_RESULTS = 50;
const LONGEST_QUERY = 200;
const LONGEST_SYNOPSIS = 200;
const STANDINGS = { original: 0, deprecated: 1, copy: 2 };

/** A search gives its best results first: by type for a query that is one, and else by name and then by words. */
export function createSearch(data: SearchData): (query: string) => Result[] {
  const entries = byPreference(entriesOf(data));
  const ranks = new Map(entries.map((entry, rank) => [entry, rank]));
  const byName = createNameSearch(entries);
  const byWords = createWordSearch(entries);
  const byType = createTypeSearch(entries);

  const best = (matches: Match[]): Entry[] => {
    const keys = Float64Array.from(matches, ({ entry, cost }) => cost * entries.length + (ranks.get(entry) ?? 0));
    return Array.from(keys.sort().subarray(0, MOST_RESULTS)).flatMap((key) => entries[key % entries.length] ?? []);
  };

  const find = (query: string): Entry[] => {
    const typed = looksLikeType(query) ? byType(query) : [];
    if (typed.length > 0) return best(typed);
    const named = byName(query);
    // Of several words, only a whole name says more than the comments do.
    const limit = /\w\s+\w/.test(query) ? NAME_COSTS.prefix : Number.POSITIVE_INFINITY;
    const sure = best(named.filter(({ cost }) => cost < limit));
    if (sure.length === MOST_RESULTS) return sure;
    return [...new Set([...sure, ...best(byWords(query)), ...best(named)])].slice(0, MOST_RESULTS);
  };

  return (text) => {
    const query = text.trim().slice(0, LONGEST_QUERY);
    return query ? find(query).map(resultOf) : [];
  };
}

/** The order among equal matches: originals, then what is near the top of the library, then the most prominent. */
function byPreference(entries: Entry[]): Entry[] {
  const uses = usesOfTypes(entries);
  const weighed = [...groupedBy(entries, ({ page }) => page)].flatMap(([page, siblings]) => {
    const depth = page.split("/").length;
    // A module that is large, and whose type many others use, is likelier to be the one that is wanted.
    const mainType = nameOfMainType(siblings.at(-1)?.parent.split(".") ?? []);
    const fame = Math.round(Math.log2(siblings.length)) + 2 * Math.round(Math.log2(uses.get(mainType)?.size ?? 1));
    return siblings.map((entry) => {
      const { standing, kind, anchor, parent, name, synopsis } = entry;
      const remoteness = depth + (kind === "section" ? 4 : 0) - (anchor ? 0 : 1);
      const obscurity = name.length + parent.length / 4 + (synopsis ? 0 : 3) - fame;
      return { entry, weight: STANDINGS[standing] * 1e6 + remoteness * 1e3 + obscurity };
    });
  });
  return weighed.sort((a, b) => a.weight - b.weight).map(({ entry }) => entry);
}

/** For each type's name, the pages whose values mention it. */
function usesOfTypes(entries: Entry[]): Map<string, Set<string>> {
  const uses = new Map<string, Set<string>>();
  for (const [shape, [entry]] of groupedBy(entries, ({ shape }) => shape)) {
    for (const name of namesInEncoded(shape)) remember(uses, name, () => new Set()).add(entry?.page ?? "");
  }
  return uses;
}

function resultOf({ kind, name, parent, page, anchor, signature, synopsis }: Entry): Result {
  const isOperator = kind === "value" && !/^[\p{L}_][\p{L}\d_']*$/u.test(name);
  const separator = kind === "section" ? " › " : ".";
  const own = isOperator ? `( ${name} )` : name;
  const brief = synopsis.replace(/\s+/g, " ");
  return {
    kind,
    name: parent && (anchor || kind !== "section") ? parent + separator + own : own,
    href: hrefOf("", { page, anchor: anchor || undefined }) ?? "",
    signature,
    synopsis: brief.length > LONGEST_SYNOPSIS ? `${brief.slice(0, LONGEST_SYNOPSIS)}…` : brief,
  };
}
