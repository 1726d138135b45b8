// The query engine, which runs in the reader's browser.
import { hrefOf } from "../urls.js";
import { createNameSearch, NAME_COSTS } from "./by-name.js";
import { createTypeSearch, looksLikeType } from "./by-type.js";
import { createWordSearch } from "./by-words.js";
import { type Entry, type EntryKind, entriesOf, type SearchData } from "./data.js";
import type { Match } from "./matches.js";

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

/** The order among equal matches: originals, then what is near the top of the library, documented and short. */
function byPreference(entries: Entry[]): Entry[] {
  const depths = new Map<string, number>();
  const weighed = entries.map((entry) => {
    const { standing, kind, page, parent, name, synopsis } = entry;
    const depth = depths.get(page) ?? page.split("/").length;
    depths.set(page, depth);
    const remoteness = depth + (kind === "section" ? 4 : 0) + (synopsis ? 0 : 1) - (entry.anchor ? 0 : 1);
    return { entry, weight: STANDINGS[standing] * 1e6 + remoteness * 1e3 + name.length + parent.length };
  });
  return weighed.sort((a, b) => a.weight - b.weight).map(({ entry }) => entry);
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
