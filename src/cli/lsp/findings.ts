// Findings as the protocol's diagnostics, and their fixes as its code actions.
import {
  type CodeAction,
  CodeActionKind,
  type Diagnostic,
  DiagnosticSeverity,
  type TextEdit,
} from "vscode-languageserver";
import type { Report } from "../../diagnostics/report.js";
import { mend } from "../../lint/fixing.js";
import type { Source, Span } from "../../source/source.js";
import { locationOf, rangeOf } from "./positions.js";
import type { Analysis } from "./session.js";

export const FIX_ALL = `${CodeActionKind.SourceFixAll}.mlidoc`;

/** Each one is proved by a parse, and a selection can hold any number. */
const MOST_QUICK_FIXES = 10;

const SEVERITIES = {
  error: DiagnosticSeverity.Error,
  warning: DiagnosticSeverity.Warning,
  note: DiagnosticSeverity.Information,
};

export function diagnosticOf({ place, severity, rule, message, notes = [] }: Report): Diagnostic {
  return {
    range: rangeOf(place.source, place),
    severity: SEVERITIES[severity],
    source: "mlidoc",
    code: rule,
    message: [message, ...notes.filter((note) => !note.place).map((note) => note.message)].join("\n"),
    relatedInformation: notes.flatMap((note) =>
      note.place ? { location: locationOf(note.place), message: note.message } : [],
    ),
  };
}

/** The fixes of the findings that touch `selection`, each as safe as `--fix` would have it. */
export function quickFixes(uri: string, { source, reports, linter }: Analysis, selection: Span): CodeAction[] {
  const justOne = { ...linter.checker.inspector(), findings: () => [] };
  return reports
    .filter(({ fix, place }) => fix && place.start <= selection.end && selection.start <= place.end)
    .slice(0, MOST_QUICK_FIXES)
    .flatMap((report) => {
      const action = {
        title: report.fix?.title ?? "",
        kind: CodeActionKind.QuickFix,
        diagnostics: [diagnosticOf(report)],
      };
      return withEdit(action, uri, source, mend(source, [report], justOne));
    });
}

export function fixAll(uri: string, { source, reports, linter }: Analysis): CodeAction[] {
  const action = { title: "Mend all doc comments", kind: FIX_ALL };
  return withEdit(action, uri, source, mend(source, reports, linter.checker.inspector()));
}

function withEdit(action: CodeAction, uri: string, before: Source, after: Source): CodeAction[] {
  return after === before ? [] : [{ ...action, edit: { changes: { [uri]: [difference(before, after)] } } }];
}

/** The lines from the first change to the last. Whole lines never split a character or a line end. */
function difference(before: Source, after: Source): TextEdit {
  const [old, mended] = [before.text.split(/(?<=\n)/), after.text.split(/(?<=\n)/)];
  const shared = Math.min(old.length, mended.length);
  let [head, tail] = [0, 0];
  while (head < shared && old[head] === mended[head]) head++;
  while (head + tail < shared && old.at(-1 - tail) === mended.at(-1 - tail)) tail++;
  const offsetOf = (line: number): number => old.slice(0, line).join("").length;
  const range = rangeOf(before, { start: offsetOf(head), end: offsetOf(old.length - tail) });
  return { range, newText: mended.slice(head, mended.length - tail).join("") };
}
