import type { Finding, Place } from "../../diagnostics/finding.js";
import type { Source } from "../../source/source.js";

/** For lists, sections and subpackages. Real files stay under 20. */
const MAX_NESTING = 200;

const ESCAPES: Record<string, string> = { n: "\n", t: "\t", r: "\r", b: "\b" };

class Malformed extends Error {
  constructor(
    message: string,
    readonly place: Place,
  ) {
    super(message);
  }
}

/** What the readers of dune, opam and META files share. A reader stops at its first fault and keeps what came before. */
export class Scanner {
  at = 0;
  private depth = 0;

  constructor(readonly source: Source) {}

  /** Runs a reader, and gives its fault, if any, to `findings`. */
  attempt(findings: Finding[], read: () => void): void {
    try {
      read();
    } catch (error) {
      if (!(error instanceof Malformed)) throw error;
      findings.push({ rule: "invalid-project-file", message: error.message, place: error.place });
    }
  }

  get atEnd(): boolean {
    return this.at >= this.source.text.length;
  }

  placeFrom(start: number): Place {
    return { source: this.source, start, end: this.at };
  }

  fail(message: string, start = this.at): never {
    throw new Malformed(message, { source: this.source, start, end: Math.min(start + 1, this.source.text.length) });
  }

  sees(text: string): boolean {
    return this.source.text.startsWith(text, this.at);
  }

  eat(text: string): boolean {
    const seen = this.sees(text);
    if (seen) this.at += text.length;
    return seen;
  }

  /** Takes what a sticky pattern matches here. */
  take(pattern: RegExp): string | undefined {
    const start = this.at;
    pattern.lastIndex = start;
    if (!pattern.test(this.source.text)) return undefined;
    this.at = pattern.lastIndex;
    return this.source.text.slice(start, this.at);
  }

  skip(pattern: RegExp): void {
    while (this.take(pattern));
  }

  /** Reads what stands inside a bracket that was opened at `start`. */
  nested<Value>(start: number, read: () => Value): Value {
    if (++this.depth > MAX_NESTING) this.fail(`this is nested more than ${MAX_NESTING} levels deep.`, start);
    const value = read();
    this.depth--;
    return value;
  }

  /** A string between two of `quote`, if one starts here. */
  quoted(quote = '"'): string | undefined {
    const start = this.at;
    if (!this.eat(quote)) return undefined;
    let text = "";
    while (!this.eat(quote)) {
      if (this.atEnd) this.fail("this string is never closed.", start);
      text += this.eat("\\") ? this.escape() : (this.take(/[^"\\]+|"/y) ?? "");
    }
    return text;
  }

  private escape(): string {
    if (this.take(/\r?\n[ \t]*/y)) return "";
    const code = this.take(/\d{3}|x[\da-fA-F]{2}/y);
    if (code) return String.fromCharCode(Number(`0${code}`));
    const character = this.take(/./sy) ?? "";
    return ESCAPES[character] ?? character;
  }
}
