import picocolors from "picocolors";
import type { Declaration, Page } from "../../document/page.js";
import { type Flow, isBlank, type Run, run, type Style } from "../linear/flow.js";
import { PageFlows } from "../linear/page.js";
import { titleWithKind } from "../outlines.js";
import { tableLines } from "./table.js";
import { type Line, splitRuns, widthOf, wrap } from "./wrap.js";

export interface Terminal {
  width: number;
  colour: boolean;
}

const { blue, bold, cyan, dim, green, italic, magenta, red, yellow } = picocolors.createColors(true);

const PAINTS = new Map<Style, (text: string) => string>([
  ["keyword", magenta],
  ["name", bold],
  ["path", blue],
  ["constructor", green],
  ["variable", italic],
  ["label", yellow],
  ["string", green],
  ["unknown", dim],
  ["extra", dim],
  ["strong", bold],
  ["emphasis", italic],
  ["code", cyan],
  ["warning", (text) => bold(red(text))],
]);

/** What could move the cursor, start an escape sequence or reorder the line. */
const CONTROLS = /[^\P{Cc}\n\t]|\p{Bidi_Control}/gu;
const NARROWEST_TEXT = 20;

export function pageText(page: Page, terminal: Terminal): string {
  const builder = new PageFlows(terminal.width);
  const signature = page.signature ? [builder.signature(page.signature)] : [];
  return print([title(titleWithKind(page.outline)), ...signature, ...builder.body(page)], terminal);
}

export function declarationText(name: string, declaration: Declaration, terminal: Terminal): string {
  return print(new PageFlows(terminal.width).declaration(declaration, [title(name)]), terminal);
}

function title(text: string): Flow {
  return { kind: "heading", major: true, runs: [run(text)] };
}

function print(flows: readonly Flow[], { width, colour }: Terminal): string {
  const paint = ({ text, style }: Run): string => (colour ? (PAINTS.get(style)?.(text) ?? text) : text);
  return linesOf(flows, width, colour)
    .map((line) => `${line.map(paint).join("").trimEnd()}\n`)
    .join("");
}

function linesOf(flows: readonly Flow[], room: number, colour: boolean): Line[] {
  const lines: Line[] = [];
  let previous: Flow | undefined;
  for (const flow of flows) {
    if (isBlank(flow)) continue;
    const tight =
      flow.kind === "item" ? previous?.kind === "item" && previous.flows.length < 2 : "tight" in flow && flow.tight;
    if (previous && !tight) lines.push([]);
    for (const line of flowLines(flow, Math.max(room, NARROWEST_TEXT), colour)) lines.push(line);
    previous = flow;
  }
  return lines;
}

function flowLines(flow: Flow, width: number, colour: boolean): Line[] {
  const shown = (runs: readonly Run[]): Run[] => runs.map((each) => printable(each, colour));
  switch (flow.kind) {
    case "repeated":
      return linesOf(flow.flows, width, colour);
    case "heading":
      return headingLines(shown(flow.runs), flow.major, width);
    case "paragraph":
      return wrap(shown(flow.runs), width);
    case "lines":
      return splitRuns(shown(flow.runs), "\n");
    case "indented":
      return hang(" ".repeat(flow.by), linesOf(flow.flows, width - flow.by, colour));
    case "item": {
      const marker = `${flow.marker.replace(CONTROLS, "\ufffd")} `;
      return hang(marker, linesOf(flow.flows, width - marker.length, colour));
    }
    case "table":
      return tableLines({ ...flow, rows: flow.rows.map((row) => ({ ...row, cells: row.cells.map(shown) })) }, width);
  }
}

/** With no colour, code needs marks to stand out from the words around it. */
function printable({ text, style }: Run, colour: boolean): Run {
  const clean = text.replace(CONTROLS, "\ufffd").replaceAll("\t", " ");
  return run(style === "code" && !colour ? `\`${clean}\`` : clean, style);
}

function headingLines(runs: readonly Run[], major: boolean, width: number): Line[] {
  const lines = wrap(runs, width).map((line) => line.map(({ text }) => run(text, "strong")));
  const longest = lines.reduce((most, line) => Math.max(most, widthOf(line)), 0);
  return [...lines, [run((major ? "=" : "-").repeat(Math.min(longest, width)), "extra")]];
}

/** Puts `lead` before the first line, and as much space before the others. */
function hang(lead: string, lines: readonly Line[]): Line[] {
  const [first = [], ...rest] = lines;
  const space = run(" ".repeat(lead.length));
  return [[run(lead), ...first], ...rest.map((line) => [space, ...line])];
}
