// A lint does only the work that its rules need. Most rules read one file at a time, and nothing is kept of it.
// The model is loaded only for the others: those about references, and about what the site shows.
import { existsSync } from "node:fs";
import { resolve } from "node:path";
import { CATALOGUE } from "../../diagnostics/catalogue.js";
import { type Finding, Refusal } from "../../diagnostics/finding.js";
import type { Levels } from "../../diagnostics/levels.js";
import { checkPage, FILE_RULE_NAMES, PROSE_RULE_NAMES } from "../../lint/check.js";
import { SourceLevels } from "../../lint/source-levels.js";
import type { Unit } from "../../project/project.js";
import { leftOut } from "../../project/read.js";
import { isScript } from "../../project/scripts.js";
import { originalSource } from "../../rewrite/preprocessed.js";
import { kindOfFile } from "../../syntax/file-kind.js";
import type { Documentation } from "../documentation.js";
import type { Parsed } from "../files.js";
import { documentationOf, inputsOf, pageFilesOf, type Workspace } from "../workspace.js";
import { FileChecker } from "./file-checker.js";

/** Finding the project is enough for these. */
const PROJECT_RULE_NAMES = ["invalid-project-file", "unreadable-file", "missing-module"];

export class Linter {
  readonly levels: SourceLevels;
  readonly checker: FileChecker;
  private readonly pages: string[];
  private readonly covered: ReadonlySet<string>;

  constructor(
    readonly workspace: Workspace,
    levels: Levels,
    /** As the user gave them. */
    readonly paths: readonly string[],
  ) {
    const { project, files } = workspace;
    this.levels = new SourceLevels(levels);
    this.checker = new FileChecker(this.levels, files.rewriting);
    this.pages = pageFilesOf(project);
    this.covered = inputsOf(project);
  }

  /** Whether the file is one of those that were asked for. One file of a library brings the rest into the model. */
  covers(file: string): boolean {
    return this.covered.has(file);
  }

  isEmpty(): boolean {
    return this.covered.size === 0;
  }

  /** The findings of the rules that are on, in no order, and some more than once. */
  async findings(): Promise<Finding[]> {
    const documentation =
      this.needsModel() && this.coversShownFile() ? await documentationOf(this.workspace) : undefined;
    const ofSite = documentation ? await this.checkSite(documentation) : [];
    const isWanted = ({ place: { source } }: Finding): boolean => this.covers(source.path) || !kindOfFile(source.path);
    const ofWhole = [...this.workspace.project.findings, ...ofSite.filter(isWanted)];
    const kept = new Set(Array.from(documentation?.trees.keys() ?? [], ({ path }) => path));
    return [...this.checker.enabled(ofWhole), ...this.checkCode(kept), ...(await this.checkPages())];
  }

  /** A rule that is an error by default stays on under `-w -a`, which is not to ask for it. */
  private needsModel(): boolean {
    const levels = this.levels.outer;
    const needNone = new Set([...FILE_RULE_NAMES, ...PROJECT_RULE_NAMES]);
    return [...CATALOGUE.values()].some(
      ({ name, level }) => !needNone.has(name) && levels.isOn(name) && (level !== "error" || levels.chosen),
    );
  }

  /** An implementation that has an interface is on no page. */
  private coversShownFile(): boolean {
    const { libraries } = this.workspace.project;
    const isShown = (unit: Unit): boolean => this.covers(shownFileOf(unit));
    return this.pages.length > 0 || libraries.some(({ units }) => units.some(isShown));
  }

  private async checkSite(documentation: Documentation): Promise<Finding[]> {
    const { siteFindings } = await import("./site.js");
    const { amongNeighbours } = await import("./neighbours.js");
    const { hasPlugins } = this.workspace.files.rewriting;
    const found = siteFindings(documentation, ({ path }) => this.covers(path), hasPlugins);
    const findings = await amongNeighbours(found, this.looseFilesNamed(), this.workspace);
    const sources = Array.from(documentation.trees.keys(), originalSource);
    if (!sources.some((source) => this.levels.isOnIn(source, "missing-docs"))) return findings;
    const { missingDocs } = await import("./coverage.js");
    return findings.concat(missingDocs(documentation.site));
  }

  private looseFilesNamed(): string[] {
    const { libraries, pages } = this.workspace.project;
    const units = libraries.find(({ name }) => name === "")?.units ?? [];
    const loose = new Set([...pages.map(({ file }) => file), ...units.map(shownFileOf)]);
    return this.named().filter((path) => loose.has(path));
  }

  private named(): string[] {
    return this.paths.map((path) => resolve(path));
  }

  /** The model has parsed the files in `kept` already. */
  private checkCode(kept: ReadonlySet<string>): Finding[] {
    const { project, files } = this.workspace;
    // An implementation asks for its interface, which is also the next file.
    let last: { path: string; parsed: Parsed } | undefined;
    const parsed = (path: string): Parsed => {
      if (last?.path !== path) {
        last = { path, parsed: kept.has(path) ? files.parsed(path) : this.checker.parse(files.read(path)) };
      }
      return last.parsed;
    };
    return project.sourceFiles.flatMap((path) =>
      this.orReport(path, () => {
        const { source, errors } = parsed(path).tree;
        if (errors.length > 0 && isScript(source) && !this.named().includes(path)) return [];
        const other = `${path}i`;
        return this.checker.check(parsed(path), () => (existsSync(other) ? parsed(other).tree : undefined));
      }),
    );
  }

  private async checkPages(): Promise<Finding[]> {
    const { files } = this.workspace;
    const isOn = (rule: string): boolean => this.levels.outer.isOn(rule);
    if (!PROSE_RULE_NAMES.some(isOn)) return [];
    await files.prepareFor(this.pages);
    return this.pages.flatMap((path) => this.orReport(path, () => checkPage(files.page(path), isOn)));
  }

  /** One file that cannot be read does not stop the rest, unless `--only` would keep that from being said. */
  private orReport(path: string, check: () => Finding[]): Finding[] {
    try {
      return check();
    } catch (error) {
      if (!(error instanceof Refusal) || this.levels.outer.chosen || this.covered.size === 1) throw error;
      return this.checker.enabled([leftOut(path, error)]);
    }
  }
}

function shownFileOf(unit: Unit): string {
  return unit.interface ?? unit.implementation ?? "";
}
