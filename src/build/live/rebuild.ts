// Parsing is most of a build's work, so parses and comments are kept for every file that has not changed.
// Names are resolved afresh: one new alias can move any link of the site, and a kept answer might be a wrong page.
import { statOf, versionOf } from "../../project/paths.js";
import { readSource } from "../../project/read.js";
import { loadSettings, type Settings } from "../../project/settings.js";
import { lazy, memoised } from "../../source/memo.js";
import type { Source } from "../../source/source.js";
import { type BuildOptions, type BuildResult, writeSite } from "../build.js";
import { createRenderer } from "../formats.js";
import { documentationOf, openWorkspace, type Workspace, type WorkspaceOptions } from "../workspace.js";

/** A site that is laid out, and not yet written. */
export interface Draft {
  workspace: Workspace;
  /** One page's HTML, ahead of the rest. Nothing for a path that is no module's or text page's. */
  page(path: string): Promise<string | undefined>;
  write(onProgress?: BuildOptions["onProgress"]): Promise<BuildResult>;
}

/** Builds the same paths again and again. */
export class Rebuilder {
  private workspace: Workspace | undefined;
  /** The version of each file just before it was read. */
  private readonly versions = new Map<string, string | undefined>();

  constructor(
    private readonly paths: string[],
    private readonly options: BuildOptions & WorkspaceOptions,
  ) {}

  hasRead(path: string): boolean {
    return this.versions.has(path);
  }

  /** Whether these files are all implementations that the site does not show. */
  isUnaffectedBy(touched: Iterable<string>): boolean {
    const units = this.workspace?.project.libraries.flatMap((library) => library.units) ?? [];
    const covered = new Set(units.flatMap((unit) => (unit.interface ? (unit.implementation ?? []) : [])));
    return [...touched].every((path) => covered.has(path) && !this.hasRead(path) && statOf(path) !== undefined);
  }

  /** `touched` files are read again even if they look the same, since file times are coarse. */
  async draft(touched: ReadonlySet<string> = new Set()): Promise<Draft> {
    const workspace = await this.reopen(touched);
    const { options } = this;
    const documentation = await documentationOf(workspace, { syntax: options.syntax, source: options.source });
    const { site } = documentation;
    // A renderer builds its indexes from the pages that it sees, so early pages get one of their own.
    const renderer = lazy(() => createRenderer("html", site, workspace, options));
    return {
      workspace,
      page: memoised(async (path: string) => {
        const outline = site.outlines.find((each) => each.path === path);
        return outline && (await (await renderer()).page(site.page(outline)))[0]?.content;
      }),
      write: (onProgress) => writeSite(documentation, workspace, { ...options, ...(onProgress && { onProgress }) }),
    };
  }

  private async reopen(touched: ReadonlySet<string>): Promise<Workspace> {
    const previous = this.workspace;
    for (const [path, version] of this.versions) {
      if (version === versionOf(path) && !touched.has(path)) continue;
      previous?.files.forget(path);
      this.versions.delete(path);
    }
    const isRewrittenAlike = previous && rewritingOf(previous.settings) === rewritingOf(loadSettings(this.paths));
    const files = isRewrittenAlike ? previous.files : undefined;
    this.workspace = await openWorkspace(this.paths, this.options, { files, read: (path) => this.read(path) });
    return this.workspace;
  }

  private read(path: string): Source {
    if (!this.versions.has(path)) this.versions.set(path, versionOf(path));
    return readSource(path);
  }
}

function rewritingOf({ plugins, cookies }: Settings): string {
  return JSON.stringify([plugins, [...cookies]]);
}
