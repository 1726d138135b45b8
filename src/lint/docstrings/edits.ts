// The small edits that fixes are made of. Each leaves the lines around it as a person would write them.

import type { Edit } from "../../diagnostics/finding.js";
import type { Source, Span } from "../../source/source.js";
import { STOP_BODY } from "../../syntax/attributes.js";
import type { Docstring, Owner } from "../../syntax/docstrings.js";
import type { Side } from "./surroundings.js";

/** No indentation is this deep, and looking further would make many fixes on one long line quadratic. */
const MAX_INDENTATION = 200;

/** Parts `span` from what follows it. */
export function blankLineAfter(source: Source, span: Span): Edit {
  const end = skipSpaces(source.text, span.end, 1);
  if (endsLine(source.text, end)) return { start: span.end, end, text: "\n" };
  return { start: span.end, end, text: `\n\n${indentationAt(source, span.start)}` };
}

/** Parts `span` from what precedes it. */
export function blankLineBefore(source: Source, span: Span): Edit {
  const start = skipSpaces(source.text, span.start, -1);
  if (startsLine(source.text, start)) return { start, end: start, text: "\n" };
  return { start, end: span.start, text: `\n\n${indentationAt(source, span.start)}` };
}

/** Leaves a blank line on both sides of `span`. */
export function setApart(source: Source, span: Span): Edit[] {
  const before = hasBlankLine(source.text, span.start, -1) ? [] : [blankLineBefore(source, span)];
  return hasBlankLine(source.text, span.end, 1) ? before : [...before, blankLineAfter(source, span)];
}

export function makePlain({ start, end, body }: Docstring): Edit {
  if (body === "" || body === STOP_BODY) return { start, end, text: body === "" ? "(* *)" : "(* / *)" };
  return { start: start + 1, end: start + 3, text: "*" };
}

/** Takes a comment out, and its line too if nothing else is on it. */
export function remove({ text }: Source, span: Span): Edit {
  const start = skipSpaces(text, span.start, -1);
  const end = skipSpaces(text, span.end, 1);
  if (!endsLine(text, end)) {
    return startsLine(text, start) ? { start: span.start, end, text: "" } : { start, end, text: " " };
  }
  const takesLine = startsLine(text, start) && end < text.length;
  return { start, end: takesLine ? text.indexOf("\n", end) + 1 : end, text: "" };
}

/** Puts a comment right after `owner`, on its line. */
export function append(owner: Owner, comment: string): Edit {
  return { start: owner.end, end: owner.end, text: ` ${comment}` };
}

/** Puts a comment on a line of its own beside an item, with a blank line on its far side. */
export function placeBeside(source: Source, item: Owner, side: Side, comment: string): Edit {
  const indentation = indentationAt(source, item.start);
  if (side === "after") {
    const gap = hasBlankLine(source.text, item.end, 1) ? undefined : blankLineAfter(source, item);
    return { start: item.end, end: gap?.end ?? item.end, text: `\n${indentation}${comment}${gap?.text ?? ""}` };
  }
  const gap = hasBlankLine(source.text, item.start, -1) ? undefined : blankLineBefore(source, item);
  const lead = gap ? gap.text + source.text.slice(gap.end, item.start) : "";
  return { start: gap?.start ?? item.start, end: item.start, text: `${lead}${comment}\n${indentation}` };
}

export function isFirstOnLine({ text }: Source, { start }: Span): boolean {
  return startsLine(text, skipSpaces(text, start, -1));
}

function skipSpaces(text: string, from: number, step: 1 | -1): number {
  const look = step === 1 ? 0 : -1;
  let at = from;
  while (text[at + look] === " " || text[at + look] === "\t") at += step;
  return at;
}

function startsLine(text: string, at: number): boolean {
  return at === 0 || text[at - 1] === "\n";
}

function endsLine(text: string, at: number): boolean {
  return at === text.length || text[at] === "\n" || text.startsWith("\r\n", at);
}

/** Whether a blank line, or the edge of the file, comes next in one direction. */
function hasBlankLine(text: string, from: number, step: 1 | -1): boolean {
  let newlines = 0;
  for (let at = step === 1 ? from : from - 1; at >= 0 && at < text.length && newlines < 2; at += step) {
    if (text[at] === "\n") newlines++;
    else if (!" \t\r".includes(text.charAt(at))) return false;
  }
  return true;
}

function indentationAt(source: Source, offset: number): string {
  const { start } = source.lineSpan(source.lineAt(offset));
  return /^[ \t]*/.exec(source.text.slice(start, start + MAX_INDENTATION))?.[0] ?? "";
}
