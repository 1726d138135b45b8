import { type Flow, isBlank, type Repeated, type Run, type Table, textOf } from "../linear/flow.js";
import { argument, styledRoff } from "./escape.js";

/** A longer cell is set as a block, which tbl wraps. */
const LONGEST_UNWRAPPED_CELL = 24;
const COLUMN_FORMATS = { left: "l", center: "c", right: "r" };

/** What came of repeated flows that followed a break. */
export type Written = Map<Repeated, Pick<Roff, "text" | "hasTables" | "after">>;

/** Writes flows in the man macros. It keeps track of the last break, since mandoc warns of a needless one. */
export class Roff {
  text = "";
  hasTables = false;
  /** `section`: there is space above already. `break`: a new line has begun. `words`: one is being filled. */
  after: "section" | "break" | "words" = "section";

  constructor(private readonly written: Written) {}

  /** `tight` overrides the first flow's own spacing. */
  flows(flows: readonly Flow[], tight?: boolean): void {
    let override = tight;
    for (const flow of flows) {
      if (isBlank(flow)) continue;
      this.flow(flow, override ?? ("tight" in flow && flow.tight === true));
      override = undefined;
    }
  }

  private flow(flow: Flow, tight: boolean): void {
    switch (flow.kind) {
      case "repeated":
        if (this.after === "break") this.repeat(flow);
        else this.flows(flow.flows);
        break;
      case "heading":
        this.write(`${flow.major ? ".SH" : ".SS"} ${argument(textOf(flow.runs))}`, "section");
        break;
      case "paragraph":
        this.separate(tight);
        this.write(filled(flow.runs), "words");
        break;
      case "lines":
        this.separate(tight);
        this.write(`.nf${unfilled(flow.runs)}\n.fi`, "break");
        break;
      case "indented":
        this.indented(flow.by, flow.flows, tight);
        break;
      case "item":
        this.item(flow.marker, flow.flows);
        break;
      case "table":
        this.separate(false);
        this.write(table(flow), "break");
        this.hasTables = true;
    }
  }

  private repeat(flow: Repeated): void {
    let made = this.written.get(flow);
    if (!made) {
      const roff = new Roff(this.written);
      roff.after = "break";
      roff.flows(flow.flows);
      made = roff;
      this.written.set(flow, made);
    }
    this.text += made.text;
    this.hasTables ||= made.hasTables;
    this.after = made.after;
  }

  private indented(by: number, flows: readonly Flow[], tight: boolean): void {
    const startsSection = this.after === "section";
    this.write(`.RS ${by}`, "break");
    this.flows(flows, tight || startsSection);
    this.write(".RE", "break");
  }

  private item(marker: string, content: readonly Flow[]): void {
    const flows = content.filter((flow) => !isBlank(flow));
    const [first] = flows;
    const width = marker.length + 1;
    this.write(`.IP ${argument(marker)} ${width}`, "words");
    if (first?.kind === "paragraph") this.write(filled(first.runs), "words");
    const rest = first?.kind === "paragraph" ? flows.slice(1) : flows;
    if (rest.length > 0) this.indented(width, rest, false);
  }

  private separate(tight: boolean): void {
    if (this.after === "section") return;
    if (!tight) this.text += ".PP\n";
    else if (this.after === "words") this.text += ".br\n";
  }

  private write(lines: string, after: Roff["after"]): void {
    this.text += `${lines}\n`;
    this.after = after;
  }
}

/** Lines to be shown as they are, each after a line end, none of which reads as a request. */
function unfilled(runs: readonly Run[]): string {
  const lines = `\n${styledRoff(runs)}`;
  return lines.includes("\n.") ? lines.replaceAll("\n.", "\n\\&.") : lines;
}

/** Text lines to be filled, none of which is empty or reads as a request. */
function filled(runs: readonly Run[]): string {
  const roff = styledRoff(runs);
  if (!roff.includes("\n")) return textLine(roff);
  return roff.split("\n").map(textLine).join("\n.br\n");
}

function textLine(roff: string): string {
  const line = roff.trim();
  return line === "" || line.startsWith(".") ? `\\&${line}` : line;
}

function table({ align, rows }: Table): string {
  const expands = (column: number): boolean => rows.some(({ cells }) => isLong(cells[column] ?? []));
  const format = align.map((side, column) => COLUMN_FORMATS[side ?? "left"] + (expands(column) ? "x" : "")).join(" ");
  const lines = rows.map(({ header, cells }) => (cells.map(cell).join("\t") || "\\&") + (header ? "\n_" : ""));
  return `.TS\n${format}.\n${lines.join("\n")}\n.TE`;
}

function isLong(cell: readonly Run[]): boolean {
  return textOf(cell).length > LONGEST_UNWRAPPED_CELL;
}

function cell(runs: readonly Run[]): string {
  const roff = `\\&${styledRoff(runs).replaceAll("\n", " ").trim()}`;
  // tbl takes a `T{` at the end of a line for the start of a block.
  return isLong(runs) || roff.endsWith("T{") ? `T{\n${roff}\nT}` : roff;
}
