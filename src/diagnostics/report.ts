import type { Finding } from "./finding.js";
import type { Severity } from "./rules/rule.js";

/** A finding whose rule is on. */
export interface Report extends Finding {
  severity: Severity;
}

/** The findings that have a severity, by file and then by place, each place once for each rule. */
export function settle(findings: Iterable<Finding>, severityOf: (finding: Finding) => Severity | undefined): Report[] {
  const reports: Report[] = [];
  for (const finding of findings) {
    const severity = severityOf(finding);
    if (severity) reports.push({ ...finding, severity });
  }
  reports.sort((a, b) => comparePlaces(a, b) || compareText(a.message, b.message));
  return reports.filter((report, index) => !repeats(report, reports[index - 1]));
}

/** Findings with no extent are about a whole file, which may have several faults of one kind. */
function repeats(finding: Finding, previous: Finding | undefined): boolean {
  if (!previous || comparePlaces(finding, previous) !== 0) return false;
  return finding.place.start < finding.place.end || finding.message === previous.message;
}

function comparePlaces({ place: a, rule }: Finding, { place: b, rule: other }: Finding): number {
  return compareText(a.source.path, b.source.path) || a.start - b.start || a.end - b.end || compareText(rule, other);
}

/** By code unit, so that the order is the same in every locale. */
export function compareText(a: string, b: string): number {
  return a === b ? 0 : a < b ? -1 : 1;
}

/** "1 error", "2 errors" */
export function counted(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? "" : "s"}`;
}

/** "1 error and 3 warnings (3 invalid-markup, 1 syntax-error)" */
export function summary(reports: readonly Report[]): string {
  const errors = reports.filter(({ severity }) => severity === "error").length;
  const warnings = reports.length - errors;
  const totals = [errors > 0 && counted(errors, "error"), warnings > 0 && counted(warnings, "warning")];
  const byRule = new Map<string, number>();
  for (const { rule } of reports) byRule.set(rule, (byRule.get(rule) ?? 0) + 1);
  const rules = [...byRule].sort(([a, m], [b, n]) => n - m || compareText(a, b));
  const detail = rules.length > 1 ? ` (${rules.map(([rule, count]) => `${count} ${rule}`).join(", ")})` : "";
  return totals.filter(Boolean).join(" and ") + detail;
}
