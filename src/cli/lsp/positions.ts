// The protocol counts in UTF-16 units, as our offsets do, but it also ends a line at a lone carriage return.
import { pathToFileURL } from "node:url";
import type { Location, Range } from "vscode-languageserver";
import { TextDocument } from "vscode-languageserver-textdocument";
import type { Place } from "../../diagnostics/finding.js";
import { remember } from "../../source/memo.js";
import type { Source, Span } from "../../source/source.js";

const documents = new WeakMap<Source, TextDocument>();

export function rangeOf(source: Source, { start, end }: Span): Range {
  const document = remember(documents, source, () => TextDocument.create("", "", 0, source.text));
  return { start: document.positionAt(start), end: document.positionAt(end) };
}

export function locationOf(place: Place): Location {
  return { uri: pathToFileURL(place.source.path).href, range: rangeOf(place.source, place) };
}
