// Completion and go-to-definition inside `{! }`. What is being typed does not parse yet, so this reads the text.
import { type CompletionItem, CompletionItemKind, type Location } from "vscode-languageserver";
import { type Place, placeIn } from "../../diagnostics/finding.js";
import { headOf } from "../../lint/subjects.js";
import { parseTarget } from "../../markup/reference.js";
import { isContainer } from "../../model/entities.js";
import { signatureOf } from "../../model/expansion.js";
import type { Model } from "../../model/model.js";
import type { Referent } from "../../model/references/referents.js";
import { originalPlace } from "../../rewrite/preprocessed.js";
import { Source } from "../../source/source.js";
import { locationOf, rangeOf } from "./positions.js";

const LONGEST_REFERENCE = 500;
const FILE_START = { start: 0, end: 0 };

/** A reference around the cursor. */
export interface Cursor {
  source: Source;
  offset: number;
  /** The target up to the cursor. */
  before: string;
  /** The rest of the segment that the cursor is in. */
  after: string;
}

export function cursorAt(source: Source, offset: number): Cursor | undefined {
  const text = source.text.slice(Math.max(0, offset - LONGEST_REFERENCE), offset);
  const before = /\{!(?:modules:(?:[^{}]*\s)?)?([^{}\n]*)$/.exec(text)?.[1];
  const [after = ""] = /^(?:\([^)}\n]*\)|[^.}\s])*/.exec(source.text.slice(offset, offset + LONGEST_REFERENCE)) ?? [];
  return before === undefined ? undefined : { source, offset, before, after };
}

export function completions(model: Model, { source, offset, before }: Cursor): CompletionItem[] {
  const dot = before.lastIndexOf(".");
  const prefix = dot < 0 ? { location: undefined, segments: [] } : parseTarget(before.slice(0, dot));
  if (dot >= 0 && prefix.segments.length === 0) return [];
  const [typed = ""] = /[\w']*$/.exec(before) ?? [];
  const range = rangeOf(source, { start: offset - typed.length, end: offset });
  return model.completeAt(source.path, offset, prefix).map((name) => {
    const label = /^[\p{L}_`]/u.test(name) ? name : `( ${name} )`;
    return { label, kind: CompletionItemKind.Reference, textEdit: { range, newText: label } };
  });
}

/** In `{!List.map}`, the cursor on `List` leads to the module. */
export function definition(model: Model, { source, offset, before, after }: Cursor): Location | null {
  const referent = model.resolveAt(source.path, offset, parseTarget(before + after));
  const place = referent && placeOf(referent);
  return place ? locationOf(originalPlace(place)) : null;
}

function placeOf(referent: Referent): Place | undefined {
  if (referent.kind === "page" || referent.kind === "asset") return placeIn(new Source(referent.file, ""), FILE_START);
  if (referent.kind === "section") return placeIn(referent.source, referent.heading.span ?? FILE_START);
  const source = referent.scope.signature.origin.source();
  if (source) return headOf(source, referent.node);
  // An alias that dune generates is in no file, and the module that it stands for is.
  const aliased = isContainer(referent) ? signatureOf(referent)?.origin.source() : undefined;
  return aliased && placeIn(aliased, FILE_START);
}
