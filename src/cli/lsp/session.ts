// What the server knows between requests: the editor's texts, and all that was parsed and has not changed since.
import { existsSync } from "node:fs";
import type { Files } from "../../build/files.js";
import { Linter } from "../../build/lint/linter.js";
import { openWorkspace, type Workspace } from "../../build/workspace.js";
import type { Finding } from "../../diagnostics/finding.js";
import type { Report } from "../../diagnostics/report.js";
import { ancestorsOf, versionOf } from "../../project/paths.js";
import { readSource } from "../../project/read.js";
import { loadSettings } from "../../project/settings.js";
import type { Source } from "../../source/source.js";
import { kindOfFile } from "../../syntax/file-kind.js";
import { levelsOf, reportsOf } from "../findings.js";
import type { Flags } from "../flags.js";
import { workspaceOptions } from "../project-flags.js";

export interface Analysis {
  source: Source;
  reports: Report[];
  linter: Linter;
}

export class Session {
  private readonly buffers = new Map<string, Source>();
  /** Of each file that was read from the disk, as it was then. */
  private readonly versions = new Map<string, string | undefined>();
  /** One for each version of a settings file, since each names its own plugins. */
  private readonly caches = new Map<string, Files>();

  constructor(private readonly flags: Flags) {}

  /** With no text, the disk's counts again. */
  setBuffer(path: string, source: Source | undefined): void {
    if (source) this.buffers.set(path, source);
    else this.buffers.delete(path);
    this.forget(path);
  }

  async analyse(source: Source): Promise<Analysis> {
    const { path } = source;
    const workspace = await this.workspaceOf(path);
    const reporting = { settings: workspace.settings, flags: this.flags, rules: workspace.files.rewriting.rules };
    const linter = new Linter(workspace, levelsOf(reporting), [path]);
    // A file that has never been saved is in no project yet, but its own faults can be told.
    const alone = (): Finding[] => (kindOfFile(path) ? linter.checker.check(linter.checker.parse(source)) : []);
    const findings = existsSync(path) ? await linter.findings() : alone();
    const own = findings.filter(({ place }) => place.source.path === path);
    return { source, linter, reports: reportsOf(own, reporting) };
  }

  /** The part of its project that a file needs. */
  async workspaceOf(path: string): Promise<Workspace> {
    for (const [file, version] of this.versions) if (versionOf(file) !== version) this.forget(file);
    const paths = [ancestorsOf(path).find(existsSync) ?? path];
    const { file } = loadSettings(paths);
    const key = file === undefined ? "" : `${versionOf(file)} ${file}`;
    const options = workspaceOptions(this.flags);
    const workspace = await openWorkspace(paths, options, {
      files: this.caches.get(key),
      read: (file) => this.read(file),
    });
    this.caches.set(key, workspace.files);
    return workspace;
  }

  private read(path: string): Source {
    const buffer = this.buffers.get(path);
    if (buffer) return buffer;
    this.versions.set(path, versionOf(path));
    return readSource(path);
  }

  private forget(path: string): void {
    this.versions.delete(path);
    for (const files of this.caches.values()) files.forget(path);
  }
}
