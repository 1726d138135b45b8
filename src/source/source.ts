import { decode, type Encoding } from "./encoding.js";

/** A range of a source's text, as string indices; `end` is exclusive. */
export interface Span {
  start: number;
  end: number;
}

/** As the compiler counts: lines from 1, and columns from 0 in bytes of UTF-8. */
export interface Position {
  line: number;
  column: number;
}

/** A stretch of text and where it starts in its source: a comment's body, or a string's content. */
export interface Excerpt {
  text: string;
  source: Source;
  start: number;
}

const STRIDE = 1024;

/** One file's text. Every stage keeps offsets into it; lines are worked out only when someone asks. */
export class Source {
  private lineStarts: number[] | undefined;
  /** The bytes before every `STRIDE`th character, so that no count is long, however long the line. */
  private readonly byteCounts = [0];

  constructor(
    readonly path: string,
    readonly text: string,
    readonly encoding: Encoding = "utf-8",
  ) {}

  static fromBytes(path: string, bytes: Uint8Array): Source {
    const { text, encoding } = decode(bytes);
    return new Source(path, text, encoding);
  }

  /** The line, from 1, that holds `offset`. */
  lineAt(offset: number): number {
    const starts = this.lines();
    let low = 0;
    let high = starts.length;
    while (high - low > 1) {
      const middle = (low + high) >>> 1;
      if ((starts[middle] ?? 0) <= offset) low = middle;
      else high = middle;
    }
    return low + 1;
  }

  position(offset: number): Position {
    const line = this.lineAt(offset);
    const { start } = this.lineSpan(line);
    const isNear = offset - start < STRIDE;
    return {
      line,
      column: isNear ? utf8Length(this.text, start, offset) : this.utf8Before(offset) - this.utf8Before(start),
    };
  }

  /** A line without its line end. */
  lineSpan(line: number): Span {
    const starts = this.lines();
    const start = starts[line - 1] ?? this.text.length;
    const end = (starts[line] ?? this.text.length + 1) - 1;
    return { start, end: end > start && this.text[end - 1] === "\r" ? end - 1 : end };
  }

  /** Where `offset` lies in the file as it was saved. */
  byteOffset(offset: number): number {
    const marked = this.encoding.endsWith("-bom");
    if (this.encoding === "latin-1") return offset;
    if (this.encoding.startsWith("utf-16")) return 2 * offset + (marked ? 2 : 0);
    return this.utf8Before(offset) + (marked ? 3 : 0);
  }

  private utf8Before(offset: number): number {
    const { byteCounts, text } = this;
    const stride = Math.floor(offset / STRIDE);
    for (let known = byteCounts.length - 1; known < stride; known++) {
      byteCounts.push((byteCounts[known] ?? 0) + utf8Length(text, known * STRIDE, (known + 1) * STRIDE));
    }
    return (byteCounts[stride] ?? 0) + utf8Length(text, stride * STRIDE, offset);
  }

  private lines(): number[] {
    if (this.lineStarts) return this.lineStarts;
    const starts = [0];
    for (let at = this.text.indexOf("\n"); at >= 0; at = this.text.indexOf("\n", at + 1)) starts.push(at + 1);
    this.lineStarts = starts;
    return starts;
  }
}

function utf8Length(text: string, start: number, end: number): number {
  let bytes = 0;
  for (let i = start; i < end; i++) {
    const code = text.charCodeAt(i);
    const isHalfOfPair = code >= 0xd800 && code < 0xe000;
    bytes += code < 0x80 ? 1 : code < 0x800 || isHalfOfPair ? 2 : 3;
  }
  return bytes;
}
