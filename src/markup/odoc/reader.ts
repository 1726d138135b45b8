import type { Finding } from "../../diagnostics/finding.js";
import type { Excerpt, Source, Span } from "../../source/source.js";
import { MAX_MARKUP_NESTING, TOO_DEEP } from "../limits.js";

const TAB = 9;
export const NEWLINE = 10;
const RETURN = 13;
export const SPACE = 32;
export const PLUS = 43;
const MINUS = 45;
export const AT = 64;
export const LEFT_BRACKET = 91;
export const BACKSLASH = 92;
export const RIGHT_BRACKET = 93;
export const LEFT_BRACE = 123;
export const BAR = 124;
export const RIGHT_BRACE = 125;
/** What `peek` gives past the end. */
export const END = -1;

const WIDEST_COLUMN = 200;
const INDENTATION = / */y;

export function isSpace(code: number): boolean {
  return code === SPACE || code === NEWLINE || code === TAB || code === RETURN;
}

/** A position in one comment, and what the parts of the grammar need to know of each other. */
export class Reader {
  readonly text: string;
  readonly findings: Finding[] = [];
  at = 0;
  /** How many constructs are waiting for their `}`. */
  braces = 0;
  /** How many constructs were cut short. Their `}` may still come, and is then no second fault. */
  abandoned = 0;
  /** The column of the bullet whose item is being read. */
  bulletColumn: number | undefined;
  /** A search for a closer has run to the end in vain. To repeat that for each opener would take quadratic time. */
  hasUnclosedSpan = false;
  inLink = false;
  inOutput = false;
  private readonly source: Source;
  private readonly offset: number;
  private depth = 0;
  private gaveUp = false;

  constructor(
    excerpt: Excerpt,
    readonly extraTags: ReadonlySet<string> | undefined,
  ) {
    this.text = excerpt.text;
    this.source = excerpt.source;
    this.offset = excerpt.start;
  }

  peek(ahead = 0): number {
    const at = this.at + ahead;
    return at < this.text.length ? this.text.charCodeAt(at) : END;
  }

  /** What a sticky `pattern` matches here. Nothing is consumed. */
  match(pattern: RegExp): RegExpExecArray | null {
    pattern.lastIndex = this.at;
    return pattern.exec(this.text);
  }

  /** Like `match`, and moves past it. */
  take(pattern: RegExp): RegExpExecArray | null {
    const found = this.match(pattern);
    if (found) this.at += found[0].length;
    return found;
  }

  /** Like `take`, for a caller that needs only to be past it. Cold, a pattern is far quicker than a loop. */
  skip(pattern: RegExp): void {
    pattern.lastIndex = this.at;
    if (pattern.test(this.text)) this.at = pattern.lastIndex;
  }

  /** Skips white space, and counts the line ends in it. */
  skipSpace(): number {
    let lines = 0;
    for (let code = this.peek(); isSpace(code); code = this.peek()) {
      if (code === NEWLINE) lines++;
      this.at++;
      if (code === NEWLINE) this.skip(INDENTATION);
    }
    return lines;
  }

  /** How many line ends the white space just behind holds. The comment's start counts as one. */
  linesBehind(): number {
    let lines = 0;
    let at = this.at - 1;
    for (; at >= 0 && isSpace(this.text.charCodeAt(at)); at--) if (this.text.charCodeAt(at) === NEWLINE) lines++;
    return at < 0 ? 1 : lines;
  }

  atBullet(): boolean {
    const code = this.peek();
    return (code === MINUS || code === PLUS) && isSpace(this.peek(1)) && this.linesBehind() > 0;
  }

  atOutputEnd(): boolean {
    return this.inOutput && this.peek() === RIGHT_BRACKET && this.peek(1) === RIGHT_BRACE;
  }

  /** How far into its line of the source a position lies, up to a bound that keeps one long line cheap. */
  column(at: number): number {
    const offset = this.offset + at;
    const before = this.source.text.slice(Math.max(offset - WIDEST_COLUMN, 0), offset);
    return before.length - before.lastIndexOf("\n") - 1;
  }

  /** From positions in the comment to positions in its source. */
  span(start: number, end = this.at): Span {
    return { start: this.offset + start, end: this.offset + end };
  }

  report(start: number, end: number, message: string): void {
    if (this.gaveUp) return;
    this.findings.push({ rule: "invalid-markup", message, place: { source: this.source, ...this.span(start, end) } });
  }

  /** Says that the construct opened by the text from `start` to `end` lacks its `closer`. */
  reportUnclosed(start: number, end: number, closer: string): void {
    this.report(start, end, `\`${this.text.slice(start, end)}\` is not closed: \`${closer}\` is missing.`);
  }

  /** Runs `read` one level down. Past the limit, the rest of the comment is handed to `asText`. */
  nested<Result>(read: () => Result, asText: (rest: string) => Result): Result {
    if (this.depth >= MAX_MARKUP_NESTING) {
      this.report(this.at, this.at, TOO_DEEP);
      this.gaveUp = true;
      const rest = this.text.slice(this.at);
      this.at = this.text.length;
      return asText(rest);
    }
    this.depth++;
    const result = read();
    this.depth--;
    return result;
  }

  /** Reads the content of the construct that was opened from `start` up to here, and then its `}`. */
  braced<Result>(start: number, read: () => Result): Result {
    const end = this.at;
    this.braces++;
    const result = read();
    this.braces--;
    if (this.peek() === RIGHT_BRACE) this.at++;
    else {
      this.reportUnclosed(start, end, "}");
      this.abandoned++;
    }
    return result;
  }
}
