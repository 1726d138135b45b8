import type { Finding } from "../diagnostics/finding.js";
import { CODE_RULE_NAMES, checkFile, checkPage, PROSE_RULE_NAMES } from "../lint/check.js";
import { docstringFindings } from "../lint/docstrings.js";
import { LintedFile } from "../lint/file.js";
import type { Inspector } from "../lint/fixing.js";
import type { SourceLevels } from "../lint/source-levels.js";
import { kindOfFile } from "../lint/subjects.js";
import { parseComment, parsePage } from "../markup/odoc.js";
import { inOriginal } from "../rewrite/preprocessed.js";
import type { Source } from "../source/source.js";
import { parse, type Tree } from "../syntax/parse.js";
import type { Rewriting } from "./rewriting.js";

export interface Parsed {
  tree: Tree;
  /** The preprocessor's. */
  findings: Finding[];
}

/** Runs the rules that need no model, on one file at a time. */
export class FileChecker {
  constructor(
    private readonly levels: SourceLevels,
    private readonly rewriting: Rewriting,
  ) {}

  parse(source: Source): Parsed {
    const { source: text, findings } = this.rewriting.preprocess(source, true);
    return { tree: parse(text, kindOfFile(source.path) ?? "implementation"), findings };
  }

  /** `ownInterface` is asked for only if a rule needs it. */
  checkCode(source: Source, { tree, findings }: Parsed, ownInterface: () => Tree | undefined): Finding[] {
    const isOn = (rule: string): boolean => this.levels.isOnIn(source, rule);
    const groups = [findings, tree.errors, this.levels.faultsIn(source)];
    if (isOn("unattached-docstring") || isOn("ambiguous-docstring")) groups.push(docstringFindings(tree));
    if (CODE_RULE_NAMES.some(isOn) || PROSE_RULE_NAMES.some(isOn)) {
      const declared = ownInterface();
      groups.push(checkFile(this.linted(tree, declared && this.linted(declared, undefined)), isOn));
    }
    if (this.rewriting.rules.some(({ name }) => isOn(name))) groups.push(this.rewriting.lint(tree));
    return this.enabled(groups.flat());
  }

  async checkPage(source: Source): Promise<Finding[]> {
    const isOn = (rule: string): boolean => this.levels.outer.isOn(rule);
    const markup = source.path.endsWith(".mld")
      ? parsePage(source, this.rewriting.tags)
      : (await import("../markup/markdown.js")).parseMarkdown(source);
    return checkPage(markup, isOn);
  }

  /** The findings whose rule is on where they stand, placed in the files as they were saved. */
  enabled(findings: Finding[]): Finding[] {
    return findings.map(inOriginal).filter((finding) => this.levels.severityOf(finding));
  }

  /** For mending one file. Each version of its text is parsed once. */
  inspector(): Inspector {
    const versions = new WeakMap<Source, Parsed>();
    const parsed = (source: Source): Parsed | undefined => {
      if (kindOfFile(source.path) && !versions.has(source)) versions.set(source, this.parse(source));
      return versions.get(source);
    };
    return {
      parse: (source) => parsed(source)?.tree,
      findings: (source) => {
        const file = parsed(source);
        return file ? this.checkCode(source, file, () => undefined) : [];
      },
    };
  }

  private linted(tree: Tree, ownInterface: LintedFile | undefined): LintedFile {
    return new LintedFile(tree, ownInterface, (text) => parseComment(text, this.rewriting.tags));
  }
}
