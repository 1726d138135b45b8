import type { Span } from "../../source/source.js";
import type { Place } from "../finding.js";
import { printable } from "../printable.js";

/** A longer line is cut to this many characters around the place. */
const WIDEST_LINE = 120;
/** How much of a line that is cut stays before the place. */
const LEAD = 30;
/** A place on more lines than this shows its first ones and its last. */
const MOST_LINES = 4;

const ZERO_WIDTH = /[\p{Mn}\p{Me}\p{Cf}]/gu;
const DOUBLE_WIDTH = /[\p{Emoji_Presentation}\u1100-\u115f\u2e80-\ua4cf\uac00-\ud7a3\uf900-\ufaff\uff01-\uff60]/gu;

/** The numbered lines of a place, each with carets under its part of the place. */
export function excerpt(place: Place, paint: (carets: string) => string): string[] {
  const { source, start, end } = place;
  const first = source.lineAt(start);
  const last = source.lineAt(Math.max(start, end - 1));
  const gutter = String(last).length;
  const rows: string[] = [];
  for (let line = first; line <= last; line++) {
    if (line - first === MOST_LINES - 1 && line < last) {
      rows.push(`${" ".repeat(gutter)} | ...`);
      line = last;
    }
    const { text, indent, width } = underlined(source.text, source.lineSpan(line), place);
    rows.push(`${String(line).padStart(gutter)} | ${text}`.trimEnd());
    if (width > 0 || line === first) rows.push(" ".repeat(gutter + 3 + indent) + paint("^".repeat(width || 1)));
  }
  return rows;
}

function underlined(text: string, line: Span, place: Span): { text: string; indent: number; width: number } {
  const start = Math.min(Math.max(place.start, line.start), line.end);
  const from = line.end - line.start > WIDEST_LINE ? Math.max(line.start, start - LEAD) : line.start;
  const to = Math.min(line.end, from + WIDEST_LINE);
  const end = Math.max(start, Math.min(place.end, to));
  const before = (from > line.start ? "..." : "") + text.slice(from, start);
  const marked = text.slice(start, end);
  const blanks = start > place.start ? marked.length - marked.trimStart().length : 0;
  return {
    text: printable(before + text.slice(start, to) + (to < line.end ? "..." : "")),
    indent: columns(before) + blanks,
    width: columns(marked) - blanks,
  };
}

/** How many cells of a terminal the text takes. */
function columns(text: string): number {
  if (/^[ -~]*$/.test(text)) return text.length;
  return [...printable(text).replace(ZERO_WIDTH, "").replace(DOUBLE_WIDTH, "..")].length;
}
