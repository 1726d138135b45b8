// remark takes quadratic time over deep nesting, so the plain cases of it are found in the text before remark sees it.
import { MAX_MARKUP_NESTING } from "./limits.js";

const DEEP_CONTAINERS = new RegExp(
  String.raw`^(?:[ \t]{0,8}(?:>|[-+*][ \t]|\d{1,9}[.)][ \t])){${MAX_MARKUP_NESTING}}`,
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
    open = opener ? open + opener.length : closer ? Math.max(open - closer.length, 0) : 0;
    if (open > MAX_OPEN_MARKS) return index;
  }
  return DEEP_CONTAINERS.exec(text)?.index;
}
