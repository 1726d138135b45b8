import { type Run, run } from "../linear/flow.js";

export type Line = Run[];

const ZERO_WIDTH = /[\p{Mn}\p{Me}\p{Cf}]/gu;
const DOUBLE_WIDTH =
  /[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}\p{sc=Hangul}\p{Emoji_Presentation}\u3000-\u303f\uff01-\uff60]/gu;

/** How many columns of a terminal the runs take. */
export function widthOf(runs: readonly Run[]): number {
  let width = 0;
  for (const { text } of runs) {
    width += /^[ -~]*$/.test(text) ? text.length : [...text.replace(ZERO_WIDTH, "").replace(DOUBLE_WIDTH, "..")].length;
  }
  return width;
}

/** Cuts runs at each `separator`, which is dropped. */
export function splitRuns(runs: readonly Run[], separator: string): Line[] {
  let current: Line = [];
  const parts = [current];
  for (const { text, style } of runs) {
    text.split(separator).forEach((piece, index) => {
      if (index > 0) {
        current = [];
        parts.push(current);
      }
      if (piece) current.push(run(piece, style));
    });
  }
  return parts;
}

/** Fills lines of at most `width` columns. A longer word, such as a URL, stays whole on a line of its own. */
export function wrap(runs: readonly Run[], width: number): Line[] {
  const lines: Line[] = [];
  for (const forced of splitRuns(runs, "\n")) {
    let line: Line = [];
    let used = 0;
    for (const word of splitRuns(forced, " ")) {
      if (word.length === 0) continue;
      const needed = widthOf(word);
      if (line.length > 0 && used + 1 + needed > width) {
        lines.push(line);
        line = [];
      }
      used = line.length > 0 ? used + 1 + needed : needed;
      if (line.length > 0) line.push(run(" "));
      for (const part of word) line.push(part);
    }
    lines.push(line);
  }
  return lines;
}
