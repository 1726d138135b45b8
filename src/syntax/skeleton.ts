import type { Tree } from "./parse.js";

/** A file's text with a NUL for each doc comment. Two files with one skeleton differ only in what those say. */
export function skeletonOf({ source, docstrings }: Pick<Tree, "source" | "docstrings">): string {
  const ends = [0, ...docstrings.map(({ end }) => end)];
  return ends.map((end, index) => source.text.slice(end, docstrings[index]?.start)).join("\0");
}
