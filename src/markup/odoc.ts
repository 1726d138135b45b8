// odoc's markup is read by recursive descent straight from the characters. Whatever is wrong is reported and
// then shown as text, so every input has a result, and the result has every word.
import type { Excerpt, Source } from "../source/source.js";
import type { Markup } from "./nodes.js";
import { readBlocks } from "./odoc/blocks.js";
import { Reader } from "./odoc/reader.js";

/** `tags` names, without their `@`, the tags that plugins give a meaning to. */
export function parseComment(text: Excerpt, tags?: ReadonlySet<string>): Markup {
  const reader = new Reader(text, tags);
  // A copy has no spare room, and a project keeps many thousands.
  const children = readBlocks(reader, "closed").slice();
  const { findings } = reader;
  if (findings.length > 1) findings.sort((a, b) => a.place.start - b.place.start);
  return { root: { type: "root", children }, source: text.source, findings };
}

/** An `.mld` file is one comment without the delimiters. */
export function parsePage(source: Source, tags?: ReadonlySet<string>): Markup {
  return parseComment({ text: source.text, source, start: 0 }, tags);
}
