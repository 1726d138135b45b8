import type { Finding } from "../../diagnostics/finding.js";
import { checkFile } from "../../lint/check.js";
import { LintedFile } from "../../lint/file.js";
import type { Inspector } from "../../lint/fixing.js";
import type { SourceLevels } from "../../lint/source-levels.js";
import { parseComment } from "../../markup/odoc.js";
import { inOriginal, originalSource } from "../../rewrite/preprocessed.js";
import { remember } from "../../source/memo.js";
import type { Source } from "../../source/source.js";
import { kindOfFile } from "../../syntax/file-kind.js";
import type { Tree } from "../../syntax/parse.js";
import { type Parsed, preprocessAndParse } from "../files.js";
import type { Rewriting } from "../rewriting.js";

/** Runs the rules that need no model, on one file at a time. */
export class FileChecker {
  constructor(
    private readonly levels: SourceLevels,
    private readonly rewriting: Rewriting,
  ) {}

  parse(source: Source): Parsed {
    return preprocessAndParse(source, this.rewriting, true);
  }

  /** `ownInterface` is asked for only if a rule needs it. */
  check({ tree, findings }: Parsed, ownInterface: () => Tree | undefined = () => undefined): Finding[] {
    const source = originalSource(tree.source);
    const isOn = (rule: string): boolean => this.levels.isOnIn(source, rule);
    const file = new LintedFile(tree, ownInterface, (text) => parseComment(text, this.rewriting.tags));
    const ofPlugins = this.rewriting.hasPlugins ? this.checkByPlugins(file, isOn) : [];
    return this.enabled([findings, tree.errors, this.levels.faultsIn(source), checkFile(file, isOn), ofPlugins].flat());
  }

  /** The findings whose rule is on where they stand, placed in the files as they were saved. */
  enabled(findings: Finding[]): Finding[] {
    return findings.map(inOriginal).filter((finding) => this.levels.severityOf(finding));
  }

  /** For mending one file. Each version of its text is parsed once. */
  inspector(): Inspector {
    const versions = new WeakMap<Source, Parsed>();
    const parsed = (source: Source): Parsed => remember(versions, source, () => this.parse(source));
    return {
      parse: (source) => (kindOfFile(source.path) ? parsed(source).tree : undefined),
      findings: (source) => (kindOfFile(source.path) ? this.check(parsed(source)) : []),
    };
  }

  /** The model rewrites only the files that it shows, and alone can tell what a pass finds in other units. */
  private checkByPlugins({ tree, ownInterface }: LintedFile, isOn: (rule: string) => boolean): Finding[] {
    const { rewriting } = this;
    const context = { ownInterface: () => ownInterface()?.items };
    const linted = rewriting.rules.some(({ name }) => isOn(name)) ? rewriting.lint(tree, context) : [];
    const rewritten = isOn("correction") ? rewriting.rewrite(tree, context).findings : [];
    return [...linted, ...rewritten.filter(({ rule }) => rule === "correction" || rule === "plugin-failure")];
  }
}
