import type { Prose } from "../document/page.js";
import type { Tag } from "../markup/nodes.js";
import { capitalised } from "../source/words.js";

const LABELS = new Map([
  ["param", "Parameter"],
  ["raise", "Raises"],
  ["return", "Returns"],
  ["see", "See also"],
]);

/** What a reader sees for a tag's name. An unknown tag may be no tag at all, so it reads as it was written. */
export function tagLabel({ name, unknown }: Tag): string {
  return unknown ? `@${name}` : (LABELS.get(name) ?? capitalised(name));
}

/** Comments on a value's arguments read best between its text and its tags. */
export function splitAtTags(docs: readonly Prose[]): { text: Prose[]; tags: Prose[] } {
  const part = (isTag: boolean): Prose[] =>
    docs.map(({ nodes, bindings }) => ({ nodes: nodes.filter(({ type }) => (type === "tag") === isTag), bindings }));
  return { text: part(false), tags: part(true) };
}

/** Whether a tag's argument names something in the code, and so is set as code. */
export function hasCodeArgument({ name, see }: Tag): boolean {
  return name === "param" || name === "raise" || name === "alert" || see === "file";
}
