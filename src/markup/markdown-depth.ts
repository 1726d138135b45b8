// remark takes quadratic time over deep nesting and over crowded paragraphs, so the plain cases are found in the
// text before remark sees it.
import { MAX_MARKUP_NESTING } from "./limits.js";

const BULLET = String.raw`(?:[-+*]|\d{1,9}[.)])`;

/** A line that opens too many quotes and lists itself, or whose bullet is indented as far as that many. */
const DEEP_CONTAINERS = new RegExp(
  String.raw`^(?:[ \t]{0,8}(?:>|${BULLET}[ \t])){${MAX_MARKUP_NESTING}}|^ {${4 * MAX_MARKUP_NESTING},}${BULLET} `,
  "m",
);

/** A bracket or an emphasis mark that opens, one that closes, or a blank line. */
const INLINE_MARK = /(\[|(?<!\S)[*_~]+(?=[^\s*_~]))|(\]|(?<=[^\s*_~])[*_~]+(?![\p{L}\p{N}*_~]))|\n[ \t\r]*\n/gu;

/** Higher than the limit on nesting, since this count also takes in marks that open nothing, such as those in code. */
const MAX_OPEN_MARKS = 10 * MAX_MARKUP_NESTING;

/** The offset at which `text` is plainly nested too deep, if it is. */
export function plainlyTooDeepAt(text: string): number | undefined {
  let open = 0;
  for (const { 1: opener, 2: closer, index } of text.matchAll(INLINE_MARK)) {
    if (opener) open += opener.length;
    else open = closer ? Math.max(open - closer.length, 0) : 0;
    if (open > MAX_OPEN_MARKS) return index;
  }
  return DEEP_CONTAINERS.exec(text)?.index;
}

/** Of the characters that can open or close something. A list's item, a heading and a table's row each start afresh. */
const MAX_MARKS_IN_A_PARAGRAPH = 10_000;

/** Any run of these might be the start of an e-mail address. */
const MAX_WORD_LENGTH = 2_000;

const MARK_WORD_OR_BLOCK = /([[\]*~<`])|([\w.+-]+)|\n[ \t\r]*(?=\n|[-+*] |\d{1,9}[.)] |[#|])/g;

/** The offset at which a paragraph of `text` has more marks, or a longer word, than remark reads in good time. */
export function crowdedAt(text: string): number | undefined {
  let marks = 0;
  for (const { 1: mark, 2: word, index } of text.matchAll(MARK_WORD_OR_BLOCK)) {
    if (word) marks += Number(word.startsWith("_") || word.endsWith("_"));
    else marks = mark ? marks + 1 : 0;
    if (marks > MAX_MARKS_IN_A_PARAGRAPH || (word && word.length > MAX_WORD_LENGTH)) return index;
  }
  return undefined;
}
