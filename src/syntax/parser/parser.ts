// The state of one parse. The grammar lives in the files beside this one, as functions that take the parser.
// Each starts at the first token of its construct, and leaves the parser at the first token after it.
import type { Finding, Note } from "../../diagnostics/finding.js";
import { NONE } from "../../source/lists.js";
import type { Source, Span } from "../../source/source.js";
import { Docstrings } from "../docstrings.js";
import { Char } from "../lexer/characters.js";
import { type Tokens, tokenize } from "../lexer/lexer.js";
import { spellingOf, Token, tokenSet } from "../lexer/tokens.js";
import type { Path } from "../tree.js";

/** How deep brackets, blocks and other constructs may lie in one another. */
export const MAX_NESTING = 500;

/** A file with more syntax errors than this is hardly OCaml, and the rest would only bury the first. */
export const MAX_ERRORS = 100;

const MAX_QUOTED_LENGTH = 30;

const NAMES = tokenSet(Token.Lower, Token.Upper, Token.Label, Token.OptionalLabel);

/** Unwinds to the nearest block. It is no `Error`, since capturing a stack would be the main cost of a bad file. */
export class SyntaxFault {
  constructor(
    readonly message: string,
    /** The index of the token at fault. */
    readonly index: number,
    readonly notes: Note[] = [],
  ) {}
}

export class Parser {
  /** The current token's index, kind and start. */
  index = 0;
  kind = Token.EndOfFile;
  start = 0;
  /** Where the token before the current one ends. */
  lastEnd = 0;
  depth = 0;
  /** The index of the furthest token that has been reported. */
  furthestFault = -1;
  /** Whether every block of the file has its `end`. Worked out at the first error. */
  blocksBalance: boolean | undefined = undefined;
  readonly errors: Finding[] = [];
  readonly text: string;
  readonly docstrings: Docstrings;
  readonly tokens: Tokens;
  /** To the compiler, `e` and an accent after it are `é` in a name. */
  private readonly hasLooseAccents: boolean;
  /** The paths so far by their text, if equal leaves of the tree are to be one object. */
  private readonly paths: Map<string, Path> | undefined;

  constructor(
    readonly source: Source,
    { sharesLeaves = false } = {},
  ) {
    this.paths = sharesLeaves ? new Map() : undefined;
    this.text = source.text;
    this.hasLooseAccents = /[\u0300-\u036f]/.test(source.text);
    this.docstrings = new Docstrings(source);
    this.tokens = tokenize(source.text, this.docstrings);
    this.moveTo(0);
  }

  /** Must not be called at the end of the file. */
  next(): void {
    const { tokens } = this;
    this.lastEnd = tokens.ends[this.index] ?? 0;
    const index = ++this.index;
    this.kind = tokens.kinds[index] ?? Token.EndOfFile;
    this.start = tokens.starts[index] ?? 0;
  }

  moveTo(index: number): void {
    this.index = index;
    this.kind = this.kindAt(index);
    this.start = this.spanAt(index).start;
    this.lastEnd = index > 0 ? this.spanAt(index - 1).end : 0;
  }

  kindAt(index: number): Token {
    return index < this.tokens.count ? (this.tokens.kinds[index] ?? Token.EndOfFile) : Token.EndOfFile;
  }

  spanAt(index: number): Span {
    return { start: this.tokens.starts[index] ?? 0, end: this.tokens.ends[index] ?? 0 };
  }

  /** The kind of a token after the current one. */
  peek(distance: number): Token {
    return this.kindAt(this.index + distance);
  }

  /** `this.kind === kind`, in a form that TypeScript does not take to hold after the parser has moved. */
  at(kind: Token): boolean {
    return this.kind === kind;
  }

  eat(kind: Token): boolean {
    if (this.kind !== kind) return false;
    this.next();
    return true;
  }

  expect(kind: Token): void {
    if (this.kind !== kind) throw this.expected(`\`${spellingOf(kind)}\``);
    this.next();
  }

  /** Passes the current token, and gives its index for `close`. */
  open(): number {
    this.next();
    return this.index - 1;
  }

  /** Expects the token that closes the one at index `opening`. */
  close(kind: Token, opening: number): void {
    if (this.kind !== kind) throw this.unclosed(kind, opening);
    this.next();
  }

  /** Passes the current token, and gives its text. */
  take(): string {
    const { start, kind } = this;
    this.next();
    const written = this.text.slice(start, this.lastEnd);
    return this.hasLooseAccents && NAMES[kind] ? written.normalize() : written;
  }

  /** Passes an identifier, and gives its name without any `\#`. */
  takeName(): string {
    return this.text.charCodeAt(this.start) === Char.Backslash ? this.take().slice(2) : this.take();
  }

  /** An empty list for the tree. */
  none<Element>(): Element[] {
    return this.paths ? NONE : [];
  }

  /** `path`, which was just read from `start`, or an equal one from earlier. */
  shared(path: Path, start: number): Path {
    if (!this.paths) return path;
    const written = path.kind === "name" ? path.name : this.text.slice(start, this.lastEnd);
    const earlier = this.paths.get(written);
    // The model tells two applications of a functor apart by where they are written.
    if (!earlier && !written.includes("(")) this.paths.set(written, path);
    return earlier ?? path;
  }

  /** One or more of something, with `separator` between them. */
  separated<Value>(separator: Token, parse: (parser: Parser) => Value): Value[] {
    const values = [parse(this)];
    while (this.eat(separator)) values.push(parse(this));
    return values;
  }

  /** Goes one level deeper, and gives the depth to put back afterwards. */
  descend(): number {
    if (this.depth >= MAX_NESTING) {
      throw new SyntaxFault(`This is nested more than ${MAX_NESTING} levels deep.`, this.index);
    }
    return this.depth++;
  }

  expected(what: string, notes: Note[] = []): SyntaxFault {
    const fault = this.tokens.faults.get(this.index);
    if (fault) return new SyntaxFault(fault, this.index);
    return new SyntaxFault(`Expected ${what}, but found ${this.describe(this.index)}.`, this.index, notes);
  }

  unclosed(kind: Token, opening: number): SyntaxFault {
    const place = { source: this.source, ...this.spanAt(opening) };
    return this.expected(`\`${spellingOf(kind)}\``, [
      { message: `This ${this.describe(opening)} is still open.`, place },
    ]);
  }

  /** Records a fault, unless one at or past it is known: that would be the same mistake, met again. */
  report({ message, index, notes }: SyntaxFault): void {
    if (index <= this.furthestFault) return;
    this.furthestFault = index;
    if (this.errors.length === MAX_ERRORS) return;
    const place = { source: this.source, ...this.spanAt(index) };
    this.errors.push({ rule: "syntax-error", message, place, ...(notes.length > 0 && { notes }) });
  }

  private describe(index: number): string {
    if (this.kindAt(index) === Token.EndOfFile) return "the end of the file";
    if (this.kindAt(index) === Token.String) return "a string";
    const { start, end } = this.spanAt(index);
    const shown = this.text.slice(start, Math.min(end, start + MAX_QUOTED_LENGTH)).replace(/[\r\n].*/s, "");
    return `\`${shown}${shown.length < end - start ? "..." : ""}\``;
  }
}
