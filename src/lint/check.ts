// The rules that need one file and no model. A new one goes into a table here, and into the catalogue.
import type { Finding } from "../diagnostics/finding.js";
import type { Markup } from "../markup/nodes.js";
import type { LintedFile } from "./file.js";
import { deprecationMismatches } from "./rules/deprecation.js";
import { lastConstructorDocstrings } from "./rules/last-constructor.js";
import { lostDocstrings } from "./rules/lost.js";
import { misplacedDocstrings } from "./rules/misplaced.js";
import { unknownParams } from "./rules/params.js";
import { plainComments } from "./rules/plain-comments.js";
import { invalidCodeBlocks, skippedHeadings } from "./rules/prose.js";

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
export const CODE_RULE_NAMES = Object.keys(CODE_RULES);

export function checkPage(markup: Markup, isOn: (rule: string) => boolean): Finding[] {
  return Object.entries(PROSE_RULES).flatMap(([name, rule]) => (isOn(name) ? [...rule([markup])] : []));
}

export function checkFile(file: LintedFile, isOn: (rule: string) => boolean): Finding[] {
  return [
    ...Object.entries(CODE_RULES).flatMap(([name, rule]) => (isOn(name) ? [...rule(file)] : [])),
    ...Object.entries(PROSE_RULES).flatMap(([name, rule]) =>
      isOn(name) ? file.prose.flatMap((run) => [...rule(run)]) : [],
    ),
  ];
}
