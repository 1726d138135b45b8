// Where comments and literals end, and what a string holds. Each `...End` takes the offset of the
// opening character, and gives the offset after the closing one, or -1 if there is none.
import { Char, codeAt, matchEnd, skipWhile, Trait, traitsOf } from "./characters.js";

const CHARACTER = /'(?:[^\\'\n\r]|\r*\n|\\(?:[\\'"ntbr ]|\d{3}|o[0-3][0-7]{2}|x[\da-fA-F]{2}))'/y;
const PLAIN_IN_COMMENT = /[^*("'{]*/y;
const LETTERS = String.raw`A-Za-z_\xc0-\u017e`;
const NAME = String.raw`[${LETTERS}][${LETTERS}\d']*`;
const EXTENSION = String.raw`%%?(${NAME}(?:\.${NAME})*)(?![${LETTERS}\d'])[ \t\f]*`;
const QUOTED_OPENING = new RegExp(String.raw`\{(?:${EXTENSION})?([a-z_\xdf-\xffœšž]*)\|`, "y");

export function characterEnd(text: string, start: number): number {
  // Most quotes start a type variable, which this rules out without the pattern.
  const next = codeAt(text, start + 1);
  if (next > Char.Return && next !== Char.Backslash && codeAt(text, start + 2) !== Char.Quote) return -1;
  return matchEnd(CHARACTER, text, start);
}

export function stringEnd(text: string, start: number): number {
  for (let at = start + 1; at < text.length; at++) {
    const code = text.charCodeAt(at);
    if (code === Char.DoubleQuote) return at + 1;
    if (code === Char.Backslash) at++;
  }
  return -1;
}

/** The opening of `{delimiter|...|delimiter}` or `{%extension delimiter|...|delimiter}`. */
interface QuotedOpening {
  extension: string | undefined;
  delimiter: string;
  end: number;
}

export function quotedOpening(text: string, start: number): QuotedOpening | undefined {
  QUOTED_OPENING.lastIndex = start;
  const match = QUOTED_OPENING.exec(text);
  return match ? { extension: match[1], delimiter: match[2] ?? "", end: QUOTED_OPENING.lastIndex } : undefined;
}

export function quotedEnd(text: string, { delimiter, end }: QuotedOpening): number {
  const closing = text.indexOf(`|${delimiter}}`, end);
  return closing < 0 ? -1 : closing + delimiter.length + 2;
}

/** Comments nest, and a string or character literal inside one hides what it holds. */
export function commentEnd(text: string, start: number): number {
  let depth = 1;
  let proseStart = start;
  let at = start + 2;
  while (at >= 0 && at < text.length) {
    at = matchEnd(PLAIN_IN_COMMENT, text, at);
    const code = codeAt(text, at++);
    if (code === Char.Star && codeAt(text, at) === Char.CloseParen) {
      if (--depth === 0) return at + 1;
    } else if (code === Char.OpenParen && codeAt(text, at) === Char.Star) {
      depth++;
      at++;
    } else if (code === Char.DoubleQuote) {
      at = stringEnd(text, at - 1);
    } else if (code === Char.Quote) {
      at = proseStart = afterQuoteInComment(text, at - 1, proseStart);
    } else if (code === Char.OpenBrace) {
      const opening = quotedOpening(text, at - 1);
      if (opening) at = quotedEnd(text, opening);
    }
  }
  return -1;
}

/** The quote of `don't` belongs to its word, and so opens no character literal. */
function afterQuoteInComment(text: string, quote: number, proseStart: number): number {
  for (let at = quote - 1; at >= proseStart; at--) {
    const traits = traitsOf(text.charCodeAt(at));
    if (traits & (Trait.Lower | Trait.Upper)) return skipWhile(text, quote, Trait.Word);
    if (!(traits & Trait.Digit)) break;
  }
  const next = codeAt(text, quote + 1);
  if (next === Char.Quote) return quote + 2;
  return next < Char.FirstNonAscii ? Math.max(characterEnd(text, quote), quote + 1) : quote + 1;
}

const ESCAPE = /(?:\\(?:\d{3}|x[\da-fA-F]{2}|o[0-7]{3}))+|\\u\{[\da-fA-F]{1,6}\}|\\\r*\n[ \t]*|\\[\\'"ntbr ]/g;
const CONTROLS: Record<string, string> = { n: "\n", t: "\t", b: "\b", r: "\r", "\n": "", "\r": "" };

/** What the string literal from `start` to `end` holds, and where that starts. */
export function stringContent(text: string, start: number, end: number): { text: string; start: number } {
  const opening = text.charCodeAt(start) === Char.OpenBrace && quotedOpening(text, start);
  if (opening) return { text: text.slice(opening.end, end - opening.delimiter.length - 2), start: opening.end };
  const written = text.slice(start + 1, end - 1);
  return { text: written.includes("\\") ? written.replace(ESCAPE, readEscape) : written, start: start + 1 };
}

function readEscape(written: string): string {
  const letter = written.charAt(1);
  if (letter === "u") {
    const point = Number.parseInt(written.slice(3), 16);
    return point <= 0x10ffff ? String.fromCodePoint(point) : written;
  }
  return written.length > 3 && /[\dxo]/.test(letter) ? readBytes(written) : (CONTROLS[letter] ?? letter);
}

const utf8 = new TextDecoder("utf-8", { ignoreBOM: true });

/** A run of escaped bytes is UTF-8 if it can be. Otherwise it is Latin-1, or a generated table. */
function readBytes(written: string): string {
  const bytes: number[] = [];
  let latin1 = "";
  for (let at = 0; at < written.length; ) {
    const end = at + (written[at + 1] === "o" ? 5 : 4);
    const byte = Number(`0${written.slice(at + 1, end)}`) & 0xff;
    bytes.push(byte);
    latin1 += String.fromCharCode(byte);
    at = end;
  }
  const decoded = bytes.includes(0) ? latin1 : utf8.decode(new Uint8Array(bytes));
  return decoded.includes("\ufffd") ? latin1 : decoded;
}
