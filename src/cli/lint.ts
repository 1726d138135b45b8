import { relative, sep } from "node:path";
import type { Change } from "../build/lint/fix.js";
import { Linter } from "../build/lint/linter.js";
import { openWorkspace } from "../build/workspace.js";
import { CATALOGUE } from "../diagnostics/catalogue.js";
import { type Finding, Refusal } from "../diagnostics/finding.js";
import { Levels } from "../diagnostics/levels.js";
import { printable } from "../diagnostics/printable.js";
import { counted, type Report, settle, summary } from "../diagnostics/report.js";
import { githubReporter } from "../diagnostics/reporters/github.js";
import { jsonReporter } from "../diagnostics/reporters/json.js";
import { sarifReporter } from "../diagnostics/reporters/sarif.js";
import { shortReporter, textReporter } from "../diagnostics/reporters/text.js";
import { named } from "../diagnostics/switches.js";
import type { Command, ExitStatus } from "./command.js";
import { baselineOf, levelFlags, levelsOf, type Reporting, styleFor } from "./findings.js";
import type { Flags } from "./flags.js";
import { projectFlags, workspaceOptions } from "./project-flags.js";
import { stderr, stdout } from "./streams.js";

const REPORTERS = {
  text: textReporter,
  short: shortReporter,
  json: jsonReporter,
  github: githubReporter,
  sarif: sarifReporter,
};
const REPORTER_NAMES = ["text", "short", "json", "github", "sarif"] as const;

export const command: Command = {
  usage: "lint [...paths]",
  summary: "Report faults in doc comments, and mend them",
  flags: [
    ["--fix", "Mend what can be mended safely"],
    ["--diff", "Print what --fix would change, and write nothing"],
    ["--reporter <name>", "text, short, json, github or sarif"],
    ["--only <rules>", "Run these rules and no others"],
    ...levelFlags,
    ["--baseline <file>", "Report only what this file does not list"],
    ["--update-baseline", "Write the present findings to the baseline"],
    ["--explain <rule>", "Describe a rule, with examples"],
    ["--rules", "List the rules"],
    ...projectFlags,
  ],
  async run(paths, flags) {
    if (flags.has("explain")) return await explain(flags.list("explain"));
    const reporter = flags.choices("reporter", REPORTER_NAMES).at(-1) ?? "text";
    const workspace = await openWorkspace(paths, workspaceOptions(flags));
    const { rules } = workspace.files.rewriting;
    if (flags.has("rules")) {
      const { listOf } = await import("../diagnostics/explain.js");
      stdout.write(listOf([...CATALOGUE.values(), ...rules]));
      return 0;
    }
    const reporting = { settings: workspace.settings, flags, rules };
    return await lint(new Linter(workspace, levelsOf(reporting), paths), reporting, reporter);
  },
};

async function explain(names: string[]): Promise<ExitStatus> {
  const rules = names.flatMap(named);
  const complaint = Levels.initial().complaintAbout(rules);
  if (complaint) throw new Refusal(complaint);
  const { explanationOf } = await import("../diagnostics/explain.js");
  const entries = [...CATALOGUE.values()].filter(({ name }) => rules.includes(name));
  stdout.write(entries.map(explanationOf).join("\n"));
  return 0;
}

async function lint(linter: Linter, reporting: Reporting, reporter: keyof typeof REPORTERS): Promise<ExitStatus> {
  const { flags } = reporting;
  const baseline = baselineOf(reporting);
  if (flags.has("update-baseline") && !baseline) {
    throw new Refusal("--update-baseline needs a file: give --baseline, or set `baseline` in mlidoc.toml.");
  }
  if (linter.isEmpty()) say("There is no `.ml`, `.mli` or page to lint.");
  const { changes, findings } = await findAndMend(linter, flags);
  const reports = settle(findings, (finding) => linter.levels.severityOf(finding));
  const faults = reports.filter(({ severity }) => severity !== "note");
  const notes = reports.filter(({ severity }) => severity === "note");
  if (baseline && flags.has("update-baseline") && !flags.has("diff")) {
    baseline.update(faults, (file, rule) => linter.covers(file) && linter.levels.outer.isOn(rule));
    say(`Recorded ${counted(faults.length, "finding")} in ${printable(relative("", baseline.path))}.`);
  }
  const fresh = baseline?.without(faults) ?? faults;
  // Notes are no findings, so they stay out of what a program reads. So do findings, when that is a patch.
  stderr.write(shortReporter(notes, styleFor(stderr, flags)));
  const stream = flags.has("diff") ? stderr : stdout;
  stream.write(REPORTERS[reporter](fresh, styleFor(stream, flags)));
  if (reporter === "text") sumUp(fresh, changes, flags);
  return fresh.length > 0 || (flags.has("diff") && changes.length > 0) ? 1 : 0;
}

async function findAndMend(linter: Linter, flags: Flags): Promise<{ changes: Change[]; findings: Finding[] }> {
  if (!flags.has("fix") && !flags.has("diff")) return { changes: [], findings: await linter.findings() };
  const { mendAll, writeChanges } = await import("../build/lint/fix.js");
  const mended = await mendAll(linter);
  if (flags.has("diff")) await printPatches(mended.changes);
  else writeChanges(mended.changes);
  return mended;
}

/** A program needs the patch's exact bytes, and a terminal must not be given them. */
async function printPatches(changes: Change[]): Promise<void> {
  const { patchOf } = await import("../build/lint/diff.js");
  for (const { before, after } of changes) {
    const patch = patchOf(relative("", after.path).replaceAll(sep, "/"), before, after);
    stdout.write(stdout.isTTY ? patch.toString().split(/\r?\n/).map(printable).join("\n") : patch);
  }
}

function sumUp(reports: Report[], changes: Change[], flags: Flags): void {
  if (changes.length > 0) {
    say(`${flags.has("diff") ? "--fix would mend" : "Mended"} ${counted(changes.length, "file")}.`);
  }
  if (reports.length === 0) return;
  const fixable = reports.filter(({ fix }) => fix).length;
  say(`${printable(summary(reports))}.${fixable > 0 ? ` --fix can mend ${fixable}.` : ""}`);
}

function say(line: string): void {
  stderr.write(`${line}\n`);
}
