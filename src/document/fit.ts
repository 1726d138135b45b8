// Fits a layout to a width. A measure gives up once it passes the room that is left, so each box costs at most a
// line's worth of work and the whole is linear. Most signatures fit at the first measure.
import type { Box, Break, Layout, Piece, Token } from "./layout.js";

type Part = string | Token | Break | Box;

/** Indentation stops at this share of the width, so that deep nesting still has room for its text. */
const DEEPEST_INDENT = 0.6;

/** `fit(layout, width)` is its text in lines of at most `width` columns, as far as its breaks allow. */
export function fit(layout: Layout, width: number): Piece[] {
  const fitter = new Fitter(width);
  fitter.box({ kind: "box", breaks: "fill", indent: 0, children: [layout] }, 0);
  return fitter.finish();
}

/** The layout on one line, as plain text. */
export function flatText(layout: Layout): string {
  if (typeof layout === "string") return layout;
  if (!isSequence(layout)) {
    if (layout.kind === "box") return flatText(layout.children);
    return layout.kind === "token" ? layout.text : layout.flat;
  }
  let text = "";
  for (const child of layout) text += flatText(child);
  return text;
}

class Fitter {
  private readonly pieces: Piece[] = [];
  /** Plain text since the last token, which becomes one piece. */
  private plain = "";
  private column = 0;
  private line = 0;

  constructor(private readonly width: number) {}

  finish(): Piece[] {
    this.flush();
    return this.pieces;
  }

  /** `trailing` is the width of what must follow the box on its last line. */
  box(box: Box, trailing: number): void {
    if (roomAfter(box, this.width - this.column - trailing) >= 0) this.flat(box);
    else this.broken(box, trailing);
  }

  private broken(box: Box, trailing: number): void {
    const indent = Math.min(this.column + box.indent, Math.floor(this.width * DEEPEST_INDENT));
    const parts = partsOf(box.children, []);
    const ahead = this.widthsToNextBreak(parts, trailing);
    let lineOfLastBreak = this.line;
    parts.forEach((part, index) => {
      const following = ahead[index] ?? 0;
      if (typeof part === "string" || part.kind === "token") this.flat(part);
      else if (part.kind === "box") this.box(part, following);
      else {
        const fits = this.column + part.flat.length + following <= this.width;
        if (box.breaks === "fill" && fits && this.line === lineOfLastBreak) this.flat(part);
        else this.newLine(indent + part.offset);
        lineOfLastBreak = this.line;
      }
    });
  }

  /** For each part, the width of the parts between it and the next break. */
  private widthsToNextBreak(parts: Part[], trailing: number): number[] {
    let width = trailing;
    const widths = parts.toReversed().map((part) => {
      const following = width;
      const isBreak = typeof part !== "string" && part.kind === "break";
      width = isBreak ? 0 : width + this.width - roomAfter(part, this.width);
      return following;
    });
    return widths.reverse();
  }

  private flat(layout: Layout): void {
    if (typeof layout === "string") {
      this.plain += layout;
      this.column += layout.length;
    } else if (isSequence(layout)) for (const child of layout) this.flat(child);
    else if (layout.kind === "box") this.flat(layout.children);
    else if (layout.kind === "break") this.flat(layout.flat);
    else {
      this.flush();
      this.pieces.push(layout);
      this.column += layout.text.length;
    }
  }

  private newLine(indent: number): void {
    this.column = Math.max(indent, 0);
    this.plain += `\n${" ".repeat(this.column)}`;
    this.line++;
  }

  private flush(): void {
    if (this.plain) this.pieces.push(this.plain);
    this.plain = "";
  }
}

/** The room left after the layout on one line: some negative number if it does not fit. */
function roomAfter(layout: Layout, room: number): number {
  if (typeof layout === "string") return room - layout.length;
  if (!isSequence(layout)) {
    if (layout.kind === "box") return roomAfter(layout.children, room);
    return room - (layout.kind === "token" ? layout.text : layout.flat).length;
  }
  let left = room;
  for (const child of layout) {
    if (left < 0) break;
    left = roomAfter(child, left);
  }
  return left;
}

/** A sequence only groups: its breaks belong to the box around it. */
function partsOf(layouts: readonly Layout[], parts: Part[]): Part[] {
  for (const layout of layouts) {
    if (isSequence(layout)) partsOf(layout, parts);
    else parts.push(layout);
  }
  return parts;
}

function isSequence(layout: Layout): layout is readonly Layout[] {
  return Array.isArray(layout);
}
