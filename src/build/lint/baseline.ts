import { existsSync } from "node:fs";
import { dirname, relative, resolve, sep } from "node:path";
import {
  type BaselineEntry,
  beyondBaseline,
  entryFor,
  formatBaseline,
  parseBaseline,
} from "../../diagnostics/baseline.js";
import { type Finding, Refusal } from "../../diagnostics/finding.js";
import { readSource, reasonOf } from "../../project/read.js";
import { replaceFile } from "./replace-file.js";

/** A baseline on disk. One that does not exist yet is empty. */
export class BaselineFile {
  constructor(readonly path: string) {}

  without<Found extends Finding>(findings: Found[]): Found[] {
    return beyondBaseline(findings, this.entries(), (finding) => this.entryOf(finding));
  }

  /** Records `findings`. An old entry stays where the run could not have found it, unless its file is gone. */
  update(findings: readonly Finding[], wasChecked: (file: string, rule: string) => boolean): void {
    const kept = this.entries().filter(({ file, rule }) => {
      const path = resolve(dirname(this.path), file);
      return existsSync(path) && !wasChecked(path, rule);
    });
    const entries = [...kept, ...findings.map((finding) => this.entryOf(finding))];
    try {
      replaceFile(this.path, formatBaseline(entries));
    } catch (error) {
      throw new Refusal(`cannot write ${relative("", this.path)}: ${reasonOf(error)}.`);
    }
  }

  private entries(): BaselineEntry[] {
    return existsSync(this.path) ? parseBaseline(readSource(this.path).text, relative("", this.path)) : [];
  }

  private entryOf(finding: Finding): BaselineEntry {
    return entryFor(finding, relative(dirname(this.path), finding.place.source.path).replaceAll(sep, "/"));
  }
}
