// What every command does with findings: give them their levels, drop those of the baseline, and print the rest.
import { relative, resolve, sep } from "node:path";
import picocolors from "picocolors";
import manifest from "../../package.json" with { type: "json" };
import { BaselineFile } from "../build/lint/baseline.js";
import { type Finding, Refusal } from "../diagnostics/finding.js";
import { Levels } from "../diagnostics/levels.js";
import { mapPrefix } from "../diagnostics/prefix-map.js";
import { type Report, settle } from "../diagnostics/report.js";
import type { ReportStyle } from "../diagnostics/reporters/reporter.js";
import { textReporter } from "../diagnostics/reporters/text.js";
import type { Rule } from "../diagnostics/rules/rule.js";
import { named, namesIn, parseSwitches, type Switch } from "../diagnostics/switches.js";
import { SourceLevels } from "../lint/source-levels.js";
import type { Settings } from "../project/settings.js";
import { inOriginal } from "../rewrite/preprocessed.js";
import { remember } from "../source/memo.js";
import { wantsColour } from "./colour.js";
import type { Flag, Flags } from "./flags.js";
import { type Stream, stderr } from "./streams.js";

export const ABSNAME_FLAG: Flag = ["--absname", "Show absolute paths"];

export const levelFlags: readonly Flag[] = [
  ["-w, --warn <list>", "Turn rules on or off, as the compiler does: -w -50, -w +missing-docs"],
  ["--warn-error [list]", "Make errors of all warnings, or of those in the list"],
  ABSNAME_FLAG,
];

export interface Reporting {
  settings: Settings;
  flags: Flags;
  /** The rules that plugins add. */
  rules?: readonly Pick<Rule, "name" | "level">[];
}

/** Prints findings on stderr. `count` leaves out notes, which are no fault. */
export function printFindings(findings: Iterable<Finding>, reporting: Reporting): { count: number; errors: number } {
  const reports = reportsOf(findings, reporting);
  stderr.write(textReporter(reports, styleFor(stderr, reporting.flags)));
  return {
    count: reports.filter(({ severity }) => severity !== "note").length,
    errors: reports.filter(({ severity }) => severity === "error").length,
  };
}

/** The findings that are to be shown, in order. */
export function reportsOf(findings: Iterable<Finding>, reporting: Reporting): Report[] {
  const levels = new SourceLevels(levelsOf(reporting));
  const reports = settle(Array.from(findings, inOriginal), (finding) => levels.severityOf(finding));
  return baselineOf(reporting)?.without(reports) ?? reports;
}

export function baselineOf({ settings, flags }: Reporting): BaselineFile | undefined {
  const path = flags.text("baseline") ?? settings.baseline;
  return path === undefined ? undefined : new BaselineFile(resolve(path));
}

/** The defaults, then the settings, `--only`, `-w` and `--warn-error`. */
export function levelsOf({ settings, flags, rules }: Reporting): Levels {
  const initial = Levels.initial(rules);
  const only = flags.list("only").flatMap(named);
  const warn = switchesOf(flags.texts("warn"));
  const lists = flags.texts("warn-error");
  const warnError = switchesOf(flags.has("warn-error") && lists.length === 0 ? ["+a"] : lists);
  const hasUnlistedRules = !rules && (settings.plugins.length > 0 || flags.has("plugin"));
  const complaint = initial.complaintAbout([...only, ...namesIn(warn), ...namesIn(warnError)]);
  if (complaint && !hasUnlistedRules) throw new Refusal(complaint);
  const configured = initial.set(settings.lint);
  return (only.length > 0 ? configured.only(only) : configured).warn(warn).warnError(warnError);
}

function switchesOf(lists: string[]): Switch[] {
  return lists.flatMap((list) => {
    const switches = parseSwitches(list);
    if (!switches) throw new Refusal(`\`${list}\` is not a list of rules, such as \`-50\` or \`+a-missing-docs\`.`);
    return switches;
  });
}

export function styleFor(stream: Stream, flags: Flags): ReportStyle {
  const { BUILD_PATH_PREFIX_MAP = "" } = process.env;
  const shown = new Map<string, string>();
  const pathOf = (file: string): string =>
    flags.has("absname") ? mapPrefix(BUILD_PATH_PREFIX_MAP, resolve(file)) : relative("", file) || ".";
  return {
    pathOf: (file) => remember(shown, file, () => pathOf(file).replaceAll(sep, "/")),
    colors: picocolors.createColors(wantsColour(stream)),
    version: manifest.version,
  };
}
