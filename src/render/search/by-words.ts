// Indexing every comment of a large library would hold up the first keystroke for most of a second. A scan for the
// words takes a millisecond, so only the comments that have them all are indexed, to be ranked.
import MiniSearch from "minisearch";
import type { Entry } from "./data.js";
import { groupedBy, type Match } from "./matches.js";

interface Candidate {
  /** Its name and comment, in lower case. */
  text: string;
  entries: Entry[];
}

/** Past this many, the shortest comments are ranked: they are the most surely about the words. */
const MOST_RANKED = 150;
const MOST_WORDS = 8;
const STOP_WORDS = new Set("a an and are as at be by for from how in into is it of on or that the to with".split(" "));

/** Costs count up from 0 in order of relevance. */
export function createWordSearch(entries: Entry[]): (query: string) => Match[] {
  let candidates: Candidate[] | undefined;
  return (query) => {
    const stems = wordsIn(query)
      .filter((word) => !STOP_WORDS.has(word))
      .slice(0, MOST_WORDS)
      .map(stemOf);
    if (stems.join("").length < 3) return [];
    candidates ??= candidatesOf(entries);
    const starts = stems.map((stem) => new RegExp(`(?<![\\p{L}\\d])${stem}`, "u"));
    const found = candidates.filter(
      ({ text }) => stems.every((stem) => text.includes(stem)) && starts.every((start) => start.test(text)),
    );
    return ranked(found.slice(0, MOST_RANKED), stems).flatMap((candidate, cost) =>
      candidate.entries.slice(0, 1).map((entry) => ({ entry, cost })),
    );
  };
}

function candidatesOf(entries: Entry[]): Candidate[] {
  const groups = groupedBy(entries, ({ name, synopsis, rest }) => (synopsis || rest) && `${name} ${synopsis} ${rest}`);
  return Array.from(groups, ([text, sharing]) => ({ text: text.toLowerCase(), entries: sharing })).sort(
    (a, b) => a.text.length - b.text.length,
  );
}

function ranked(candidates: Candidate[], stems: string[]): Candidate[] {
  const index = new MiniSearch({
    fields: ["name", "parent", "synopsis", "rest"],
    tokenize: wordsIn,
    processTerm: (word) => stems.filter((stem) => word.startsWith(stem)),
  });
  index.addAll(candidates.map(({ entries: [entry] }, id) => ({ ...entry, id })));
  const hits = index.search(stems.join(" "), { boost: { name: 4, parent: 2, synopsis: 2 } });
  return hits.flatMap(({ id }) => candidates[id] ?? []);
}

function wordsIn(text: string): string[] {
  return text.toLowerCase().match(/[\p{L}\d]+/gu) ?? [];
}

/** What `sorting`, `sorted` and `sorts` start with. */
function stemOf(word: string): string {
  return word.replace(/(?<=\p{L}{4})(ing|ed|ly|es|e|s)$/u, "");
}
