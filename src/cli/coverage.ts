import { coverageOf, type Documentable, type ModuleCoverage } from "../build/lint/coverage.js";
import { documentationOf, openWorkspace } from "../build/workspace.js";
import { Refusal } from "../diagnostics/finding.js";
import { printable, printableJson } from "../diagnostics/printable.js";
import type { ReportStyle } from "../diagnostics/reporters/reporter.js";
import { originalPlace } from "../rewrite/preprocessed.js";
import type { Command } from "./command.js";
import { ABSNAME_FLAG, printFindings, styleFor } from "./findings.js";
import type { Flags } from "./flags.js";
import { projectFlags, workspaceOptions } from "./project-flags.js";
import { stderr, stdout } from "./streams.js";

interface Share {
  documented: number;
  total: number;
  /** Rounded down to a tenth, so that 100 means all. */
  percent: number;
}

interface Gap {
  kind: string;
  name: string;
  file: string;
  line: number;
  column: number;
}

type Coverage = Share & { modules: (Share & { name: string; gaps: Gap[] })[] };

export const command: Command = {
  usage: "coverage [...paths]",
  summary: "Say how much of the public API is documented",
  flags: [
    ["--min <percent>", "Fail when less than this is documented"],
    ["--reporter <name>", "text or json"],
    ABSNAME_FLAG,
    ...projectFlags,
  ],
  async run(paths, flags) {
    const minimum = minimumOf(flags);
    const isJson = flags.choices("reporter", ["text", "json"]).at(-1) === "json";
    const workspace = await openWorkspace(paths, workspaceOptions(flags));
    const documentation = await documentationOf(workspace);
    const coverage = summarised(coverageOf(documentation.site), styleFor(stdout, flags));
    stdout.write(isJson ? `${printableJson(coverage, 2)}\n` : table(coverage));
    // What does not parse or cannot be read is not counted, which the reader has to know.
    const unread = documentation.findings().filter(({ rule }) => rule === "syntax-error" || rule === "unreadable-file");
    printFindings(unread, { settings: workspace.settings, flags });
    if (100 * coverage.documented >= minimum * coverage.total) return 0;
    stderr.write(`mlidoc: ${coverage.percent}% is documented, and the minimum is ${minimum}%.\n`);
    return 1;
  },
};

function minimumOf(flags: Flags): number {
  const text = flags.text("min") ?? "0";
  const minimum = /^\d+(?:\.\d+)?%?$/.test(text) ? Number.parseFloat(text) : Number.NaN;
  if (!(minimum <= 100)) throw new Refusal(`--min takes a percentage from 0 to 100, not \`${text}\`.`);
  return minimum;
}

function summarised(modules: ModuleCoverage[], { pathOf }: ReportStyle): Coverage {
  const gapOf = ({ kind, name, place }: Documentable): Gap => {
    const { source, start } = originalPlace(place);
    return { kind, name, file: pathOf(source.path), ...source.position(start) };
  };
  return {
    ...shareOf(modules.flatMap(({ items }) => items)),
    modules: modules.map(({ name, items }) => {
      return { name, ...shareOf(items), gaps: items.filter(({ isDocumented }) => !isDocumented).map(gapOf) };
    }),
  };
}

function shareOf(items: Documentable[]): Share {
  const documented = items.filter(({ isDocumented }) => isDocumented).length;
  const total = items.length;
  return { documented, total, percent: total === 0 ? 100 : Math.floor((1000 * documented) / total) / 10 };
}

/** The gaps come first, so that the table is what stays on the screen. */
function table(coverage: Coverage): string {
  const gaps = coverage.modules
    .flatMap((module) => module.gaps)
    .map(({ file, line, column, kind, name }) => `  ${file}:${line}:${column + 1}: ${kind} ${name}`);
  const width = String(coverage.total).length;
  const row = ({ percent, documented, total }: Share, name: string): string =>
    `${percent.toFixed(1).padStart(5)}%  ${String(documented).padStart(width)}/${String(total).padEnd(width)}  ${name}`;
  const lines = [
    ...(gaps.length > 0 ? ["No doc comment:", ...gaps, ""] : []),
    ...coverage.modules.map((module) => row(module, module.name)),
    row(coverage, "in all"),
  ];
  return `${lines.map(printable).join("\n")}\n`;
}
