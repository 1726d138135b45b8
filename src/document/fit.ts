// Fits a layout to a width. Each box knows how wide it is on one line, so the whole is linear.
import { type Box, type Break, fill, type Layout, type Piece, type Token } from "./layout.js";

type Part = string | Token | Break | Box;

/** Indentation stops at this share of the width, so that deep nesting still has room for its text. */
const DEEPEST_INDENT = 0.6;

/** `fit(layout, width)` is its text in lines of at most `width` columns, as far as its breaks allow. */
export function fit(layout: Layout, width: number): Piece[] {
  const fitter = new Fitter(width);
  fitter.box(typeof layout !== "string" && layout.kind === "box" ? layout : fill(0, [layout]), 0);
  return fitter.finish();
}

class Fitter {
  private readonly pieces: Piece[] = [];
  /** Plain text since the last token, which becomes one piece. */
  private plain = "";
  private column = 0;
  private line = 0;

  constructor(private readonly width: number) {}

  finish(): Piece[] {
    if (this.plain) this.pieces.push(this.plain);
    return this.pieces;
  }

  /** `trailing` is the width of what must follow the box on its last line. */
  box(box: Box, trailing: number): void {
    const end = this.column + box.text.length;
    if (end + trailing > this.width) this.broken(box, trailing);
    else {
      this.flat(box.children);
      this.column = end;
    }
  }

  private broken(box: Box, trailing: number): void {
    const indent = Math.min(this.column + box.indent, Math.floor(this.width * DEEPEST_INDENT));
    const parts = partsOf(box.children, []);
    // The width from a part's end to the next break.
    let following = widthToBreak(parts, 0, trailing);
    let lineOfLastBreak = this.line;
    let next = 0;
    for (const part of parts) {
      next++;
      if (typeof part === "string" || part.kind === "token") {
        following -= this.add(part);
      } else if (part.kind === "box") {
        following -= part.text.length;
        this.box(part, following);
      } else {
        following = widthToBreak(parts, next, trailing);
        const fits = this.column + part.text.length + following <= this.width;
        if (box.breaks === "fill" && fits && this.line === lineOfLastBreak) this.add(part.text);
        else this.newLine(indent + part.offset);
        lineOfLastBreak = this.line;
      }
    }
  }

  /** Gives the width that it took. */
  private add(piece: Piece): number {
    const { length } = typeof piece === "string" ? piece : piece.text;
    if (typeof piece === "string") this.plain += piece;
    else this.addToken(piece);
    this.column += length;
    return length;
  }

  /** Leaves the column to the caller, who knows the width of the whole. */
  private flat(layouts: readonly Layout[]): void {
    for (const layout of layouts) {
      if (typeof layout === "string") {
        this.plain += layout;
        continue;
      }
      const { kind } = layout;
      if (kind === "token") this.addToken(layout);
      else if (kind === "break") this.plain += layout.text;
      else this.flat(kind === "box" ? layout.children : layout);
    }
  }

  private addToken(token: Token): void {
    if (this.plain) this.pieces.push(this.plain, token);
    else this.pieces.push(token);
    this.plain = "";
  }

  private newLine(indent: number): void {
    this.column = Math.max(indent, 0);
    this.plain += `\n${" ".repeat(this.column)}`;
    this.line++;
  }
}

/** A sequence only groups: its breaks belong to the box around it. */
function partsOf(layouts: readonly Layout[], parts: Part[]): Part[] {
  for (const layout of layouts) {
    if (typeof layout === "string" || layout.kind !== undefined) parts.push(layout);
    else partsOf(layout, parts);
  }
  return parts;
}

/** Where no break is left, what trails the box counts too. */
function widthToBreak(parts: Part[], from: number, trailing: number): number {
  let width = 0;
  for (let at = from, part = parts[at]; part !== undefined; part = parts[++at]) {
    if (typeof part === "string") width += part.length;
    else if (part.kind === "break") return width;
    else width += part.text.length;
  }
  return width + trailing;
}
