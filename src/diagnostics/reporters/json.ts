import type { Place } from "../finding.js";
import { printableJson } from "../printable.js";
import type { Report } from "../report.js";
import type { ReportStyle } from "./reporter.js";

/** One array, with a finding on each line. Lines and columns are the compiler's. */
export function jsonReporter(reports: readonly Report[], { pathOf }: ReportStyle): string {
  const located = ({ source, start, end }: Place): object => {
    const { line: endLine, column: endColumn } = source.position(end);
    return { file: pathOf(source.path), ...source.position(start), endLine, endColumn };
  };
  const entries = reports.map(({ place, rule, severity, message, notes = [], fix }) =>
    printableJson({
      ...located(place),
      rule,
      severity,
      message,
      notes: notes.map((note) => ({ ...(note.place && located(note.place)), message: note.message })),
      fix: fix?.title ?? null,
    }),
  );
  return entries.length > 0 ? `[\n${entries.join(",\n")}\n]\n` : "[]\n";
}
