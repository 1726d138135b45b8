import type { Note } from "../finding.js";
import { printable } from "../printable.js";
import type { Report } from "../report.js";
import { editorPosition, type ReportStyle } from "./reporter.js";

/** Workflow commands, which GitHub Actions shows as annotations on a pull request's lines. */
export function githubReporter(reports: readonly Report[], style: ReportStyle): string {
  return reports.map((report) => annotation(report, style)).join("");
}

function annotation({ place, severity, rule, message, notes = [] }: Report, style: ReportStyle): string {
  const from = editorPosition(place.source, place.start);
  const to = editorPosition(place.source, place.end);
  const properties = {
    file: style.pathOf(place.source.path),
    line: from.line,
    endLine: to.line,
    // An annotation of several lines may have no columns.
    ...(from.line === to.line && { col: from.column, endColumn: to.column }),
    title: rule,
  };
  const written = Object.entries(properties).map(([key, value]) => `${key}=${escaped(String(value), /[%:,]/g)}`);
  const lines = [message, ...notes.map((note) => noteLine(note, style))].map((line) => escaped(line, /%/g));
  return `::${severity === "note" ? "notice" : severity} ${written.join(",")}::${lines.join("%0A")}\n`;
}

function noteLine({ place, message }: Note, { pathOf }: ReportStyle): string {
  return place ? `${pathOf(place.source.path)}:${place.source.lineAt(place.start)}: ${message}` : message;
}

function escaped(text: string, special: RegExp): string {
  return printable(text).replace(special, encodeURIComponent);
}
