import { memoised } from "../../source/memo.js";
import type { Run, Style } from "../linear/flow.js";

/** roff would set these as typographer's marks, which cannot be pasted into code. */
const ESCAPES: Record<string, string> = {
  "\\": "\\e",
  "-": "\\-",
  "'": "\\(aq",
  '"': "\\(dq",
  "`": "\\(ga",
  "^": "\\(ha",
  "~": "\\(ti",
  "\t": " ",
  "•": "\\(bu",
};

/** Whatever is not a line end or ASCII that stands for itself. */
const NEEDS_ESCAPE = /[^\n !#-&(-,.-[\]_a-}]/gu;
const NOT_A_CHARACTER = /[\p{Cc}\p{Cs}\p{Noncharacter_Code_Point}]/u;

const BOLD = "\\fB";
const ITALIC = "\\fI";
const ROMAN = "\\fR";

const FONTS = new Map<Style, string>([
  ["strong", BOLD],
  ["code", BOLD],
  ["warning", BOLD],
  ["name", BOLD],
  ["emphasis", ITALIC],
  ["variable", ITALIC],
]);

function escapeCharacter(character: string): string {
  const known = ESCAPES[character];
  if (known) return known;
  const code = NOT_A_CHARACTER.test(character) ? 0xfffd : (character.codePointAt(0) ?? 0);
  return `\\[u${code.toString(16).toUpperCase().padStart(4, "0")}]`;
}

/** ASCII in which no character means anything to roff, but for a dot at the start of a line. */
function escapeRoff(text: string): string {
  // `replace` with a function leaves compiled code on every call.
  let roff = "";
  let done = 0;
  for (let found = NEEDS_ESCAPE.exec(text); found; found = NEEDS_ESCAPE.exec(text)) {
    roff += text.slice(done, found.index) + escapeCharacter(found[0]);
    done = NEEDS_ESCAPE.lastIndex;
  }
  return done === 0 ? text : roff + text.slice(done);
}

/** Signatures repeat a few short words and marks. */
const escapeShort = memoised(escapeRoff);
const LONGEST_SHORT = 12;

export function styledRoff(runs: readonly Run[]): string {
  let roff = "";
  for (const { text, style } of runs) {
    const escaped = text.length > LONGEST_SHORT ? escapeRoff(text) : escapeShort(text);
    const font = style === "plain" ? undefined : FONTS.get(style);
    roff += font && text ? font + escaped + ROMAN : escaped;
  }
  return roff;
}

/** One argument of a macro. */
export function argument(text: string): string {
  return `"${escapeRoff(text.replace(/\s+/g, " "))}"`;
}
