import { docstringBoundsOf } from "./compact.js";
import type { Tree } from "./parse.js";

/** A file's text with a NUL for each doc comment. Two files with one skeleton differ only in what those say. */
export function skeletonOf(tree: Tree): string {
  const cuts = [0, ...docstringBoundsOf(tree)];
  const kept: string[] = [];
  for (let at = 0; at < cuts.length; at += 2) kept.push(tree.source.text.slice(cuts[at], cuts[at + 1]));
  return kept.join("\0");
}
