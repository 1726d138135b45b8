// The compiler's own format, which dune and the editors' OCaml modes already follow.
import { CATALOGUE } from "../catalogue.js";
import type { Note, Place } from "../finding.js";
import { clipped, printable } from "../printable.js";
import type { Report } from "../report.js";
import { excerpt } from "./excerpt.js";
import type { ReportStyle } from "./reporter.js";

/** A message may quote the source, which can be of any length. */
const LONGEST_MESSAGE = 1000;

const LABELS = { error: "Error", warning: "Warning", note: "Note" };
const COLORS = { error: "red", warning: "magenta", note: "cyan" } as const;

export function textReporter(reports: readonly Report[], style: ReportStyle): string {
  return reports.map((report) => `${describe(report, style).join("\n")}\n\n`).join("");
}

/** One line a finding, in the form of GNU tools, whose columns count from 1. */
export function shortReporter(reports: readonly Report[], { pathOf, colors }: ReportStyle): string {
  const lineOf = ({ place, severity, message, rule }: Report): string => {
    const { line, column } = place.source.position(place.start);
    // A line that starts with `::` is a command to GitHub's runner.
    const file = printable(pathOf(place.source.path)).replace(/^(?=\s*::)/, "./");
    return `${file}:${line}:${column + 1}: ${colors[COLORS[severity]](severity)}: ${shown(message)} [${shown(rule)}]\n`;
  };
  return reports.map(lineOf).join("");
}

function describe({ place, severity, rule, message, notes = [], fix }: Report, style: ReportStyle): string[] {
  const paint = style.colors[COLORS[severity]];
  const number = CATALOGUE.get(rule)?.number;
  const label = `${LABELS[severity]}${number && severity === "warning" ? ` ${number}` : ""} [${shown(rule)}]`;
  return [
    ...located(place, paint, style),
    `${style.colors.bold(paint(label))}: ${shown(message)}`,
    ...notes.flatMap((note) => describeNote(note, style)).map((line) => `  ${line}`),
    ...(fix ? [style.colors.dim(`  Fix (mlidoc lint --fix): ${shown(fix.title)}`)] : []),
  ];
}

function describeNote({ place, message }: Note, style: ReportStyle): string[] {
  const { cyan } = style.colors;
  return [...(place ? located(place, cyan, style) : []), `${cyan(LABELS.note)}: ${shown(message)}`];
}

function located(place: Place, paint: (text: string) => string, { pathOf, colors }: ReportStyle): string[] {
  const { source, start, end } = place;
  const file = `File "${printable(pathOf(source.path))}"`;
  if (end === 0) return [colors.bold(`${file}, line 1:`)];
  const from = source.position(start);
  const to = source.position(end);
  const lines = from.line === to.line ? `line ${from.line}` : `lines ${from.line}-${to.line}`;
  return [colors.bold(`${file}, ${lines}, characters ${from.column}-${to.column}:`), ...excerpt(place, paint)];
}

function shown(message: string): string {
  return printable(clipped(message, LONGEST_MESSAGE));
}
