// Man pages and the terminal both show a page as one column of styled text. This is that column, before either
// of them has escaped or wrapped anything.
import type { Role } from "../../document/layout.js";
import type { Grid } from "../../markup/nodes.js";

export type Style = Role | "plain" | "strong" | "emphasis" | "code" | "warning";

export interface Run {
  text: string;
  style: Style;
}

/** A flow follows the one before it after a blank line, unless it is `tight`. */
export type Flow =
  | { kind: "heading"; major: boolean; runs: Run[] }
  /** Filled to the width. A line end in it forces a break. */
  | { kind: "paragraph"; runs: Run[]; tight?: boolean }
  /** Shown as it is. */
  | { kind: "lines"; runs: Run[]; tight?: boolean }
  | { kind: "indented"; by: number; flows: Flow[]; tight?: boolean }
  | { kind: "item"; marker: string; flows: Flow[] }
  | Table
  | Repeated;

/** Flows that many pages show, as the same object, so that what is made of them may be kept. */
export interface Repeated {
  kind: "repeated";
  flows: Flow[];
}

/** `align` has an entry for each column. A row may have fewer cells. */
export interface Table {
  kind: "table";
  align: Grid["align"];
  rows: { header: boolean; cells: Run[][] }[];
}

export const BULLET = "•";

export function run(text: string, style: Style = "plain"): Run {
  return { text, style };
}

export function textOf(runs: readonly Run[]): string {
  let text = "";
  for (const each of runs) text += each.text;
  return text;
}

/** Tabs are as wide as they are in OCaml's own sources. */
export function expandTabs(text: string): string {
  if (!text.includes("\t")) return text;
  let shift = 0;
  let lineStart = 0;
  return text.replace(/[\t\n]/g, (character, offset: number) => {
    if (character === "\n") {
      [lineStart, shift] = [offset + 1, 0];
      return character;
    }
    const width = 8 - ((offset - lineStart + shift) % 8);
    shift += width - 1;
    return " ".repeat(width);
  });
}

/** Whether a flow would show nothing. Such flows are left out, and take no blank line with them. */
export function isBlank(flow: Flow): boolean {
  switch (flow.kind) {
    case "indented":
      return flow.flows.every(isBlank);
    case "repeated":
    case "item":
      return false;
    case "table":
      return flow.align.length === 0;
    default:
      return !flow.runs.some(isVisible);
  }
}

const VISIBLE = /\S/;

function isVisible({ text }: Run): boolean {
  return VISIBLE.test(text);
}
