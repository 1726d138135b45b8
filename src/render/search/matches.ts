import type { Entry } from "./data.js";

/** An entry that answers a query. The lower its cost, the better. */
export interface Match {
  entry: Entry;
  cost: number;
}

/** The entries that share each key, so that a key is matched once however many copies have it. */
export function groupedBy(entries: Entry[], keyOf: (entry: Entry) => string): Map<string, Entry[]> {
  const groups = new Map<string, Entry[]>();
  for (const entry of entries) {
    const key = keyOf(entry);
    if (!key) continue;
    const group = groups.get(key);
    if (group) group.push(entry);
    else groups.set(key, [entry]);
  }
  return groups;
}
