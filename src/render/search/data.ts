import type { DeclarationKind, Member, PageKind } from "../../document/page.js";
import { inModule } from "./shapes.js";

export type EntryKind = DeclarationKind | Member["kind"] | PageKind | "section";

/** Something that can be found. */
export interface Entry {
  kind: EntryKind;
  name: string;
  /** The module or class that it is in, `Stdlib.List`; for a section, its page's title. */
  parent: string;
  page: string;
  /** Empty for a whole page. */
  anchor: string;
  signature: string;
  synopsis: string;
  /** The words of its comment that follow the synopsis. */
  rest: string;
  /** Its type, as `encodeShape` writes it; empty if it has none. */
  shape: string;
  /** How far it is from being the first choice among entries that match equally well. */
  standing: "original" | "deprecated" | "copy";
}

/** Includes and functors repeat most of a large library, so each string is stored once. */
export interface SearchData {
  strings: string[];
  /** For each entry in turn, an index into `strings` for each text of its row. */
  cells: number[];
}

/** The first cells of a row, which all the copies of a declaration share. `parent`, `page` and `standing` follow. */
export type Content = Pick<Entry, "kind" | "name" | "anchor" | "signature" | "synopsis" | "rest" | "shape">;

export function textsOf({ kind, name, anchor, signature, synopsis, rest, shape }: Content): string[] {
  return [kind, name, anchor, signature, synopsis, rest, shape];
}

export function entriesOf({ strings, cells }: SearchData): Entry[] {
  const entries: Entry[] = [];
  let at = 0;
  const next = (): string => strings[cells[at++] ?? 0] ?? "";
  while (at < cells.length) {
    const entry: Entry = {
      kind: next() as EntryKind,
      name: next(),
      anchor: next(),
      signature: next(),
      synopsis: next(),
      rest: next(),
      shape: next(),
      parent: next(),
      page: next(),
      standing: next() as Entry["standing"],
    };
    entry.shape = inModule(entry.shape, entry.parent);
    entries.push(entry);
  }
  return entries;
}
