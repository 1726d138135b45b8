// The rules that need one file and no model. A new one goes into a table here, and into the catalogue.
import type { Finding } from "../diagnostics/finding.js";
import type { Markup } from "../markup/nodes.js";
import { docstringFindings } from "./docstrings.js";
import type { LintedFile } from "./file.js";
import { deprecationMismatches } from "./rules/deprecation.js";
import { lastConstructorDocstrings } from "./rules/last-constructor.js";
import { lostDocstrings } from "./rules/lost.js";
import { misplacedDocstrings } from "./rules/misplaced.js";
import { unknownParams } from "./rules/params.js";
import { plainComments } from "./rules/plain-comments.js";
import { invalidCodeBlocks, skippedHeadings } from "./rules/prose.js";

/** One pass over the comments serves both. */
const WARNING_50 = ["unattached-docstring", "ambiguous-docstring"];

/** These read markups that follow one another on a page. */
const PROSE_RULES: Record<string, (markups: Markup[]) => Iterable<Finding>> = {
  "invalid-markup": (markups) => markups.flatMap(({ findings }) => findings),
  "invalid-code-block": (markups) => markups.flatMap(invalidCodeBlocks),
  "skipped-heading": skippedHeadings,
};

const CODE_RULES: Record<string, (file: LintedFile) => Iterable<Finding>> = {
  "misplaced-docstring": misplacedDocstrings,
  "last-constructor-docstring": lastConstructorDocstrings,
  "lost-docstring": lostDocstrings,
  "plain-comment": plainComments,
  "unknown-param": unknownParams,
  "deprecation-mismatch": deprecationMismatches,
};

export const PROSE_RULE_NAMES = Object.keys(PROSE_RULES);

/** With those that the parser, the preprocessor and the reading of attributes report. */
export const FILE_RULE_NAMES = [
  ...["syntax-error", "preprocessor", "invalid-attribute"],
  ...WARNING_50,
  ...Object.keys(CODE_RULES),
  ...PROSE_RULE_NAMES,
];

export function checkPage(markup: Markup, isOn: (rule: string) => boolean): Finding[] {
  return Object.entries(PROSE_RULES).flatMap(([name, rule]) => (isOn(name) ? [...rule([markup])] : []));
}

export function checkFile(file: LintedFile, isOn: (rule: string) => boolean): Finding[] {
  return [
    ...(WARNING_50.some(isOn) ? docstringFindings(file.tree) : []),
    ...Object.entries(CODE_RULES).flatMap(([name, rule]) => (isOn(name) ? [...rule(file)] : [])),
    ...Object.entries(PROSE_RULES).flatMap(([name, rule]) =>
      isOn(name) ? file.prose().flatMap((run) => [...rule(run)]) : [],
    ),
  ];
}
