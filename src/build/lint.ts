// A lint does only the work that its rules need. Most read one file at a time, and keep nothing of it; the model is
// loaded only for the rules about references and about what the site shows.
import type { Finding } from "../diagnostics/finding.js";
import type { Levels } from "../diagnostics/levels.js";
import { SourceLevels } from "../lint/source-levels.js";
import type { Project } from "../project/project.js";
import { readSource } from "../project/read.js";
import type { Source } from "../source/source.js";
import { FileChecker } from "./lint-files.js";
import type { Rewriting } from "./rewriting.js";

export class Linter {
  /** The texts that stand for files on disk: mended ones, or an editor's. */
  readonly overlay = new Map<string, Source>();
  readonly checker: FileChecker;
  readonly levels: SourceLevels;

  constructor(
    private readonly project: Project,
    levels: Levels,
    rewriting: Rewriting,
  ) {
    this.levels = new SourceLevels(levels);
    this.checker = new FileChecker(this.levels, rewriting);
  }

  get files(): string[] {
    return this.project.sourceFiles;
  }

  covers(file: string): boolean {
    return this.files.includes(file);
  }

  async findings(): Promise<Finding[]> {
    return this.files.flatMap((path) => {
      const source = this.overlay.get(path) ?? readSource(path);
      return this.checker.checkCode(source, this.checker.parse(source), () => undefined);
    });
  }
}
