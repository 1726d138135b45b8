// Parses and comments are kept for every file that has not changed, and so are the pages that an edit to sources cannot
// affect. Any other change, such as a new file or another setting, may move any link, so it makes every page again.
import type { Finding } from "../../diagnostics/finding.js";
import { statOf, versionOf } from "../../project/paths.js";
import { readSource } from "../../project/read.js";
import { loadSettings, type Settings } from "../../project/settings.js";
import { isSourceFile } from "../../project/units.js";
import type { HtmlRenderer } from "../../render/html/renderer.js";
import { lazy, memoised } from "../../source/memo.js";
import type { Source } from "../../source/source.js";
import { type BuildOptions, type BuildResult, writeSite } from "../build.js";
import type { Documentation } from "../documentation.js";
import { htmlRendererFor } from "../formats.js";
import { OutputFolder } from "../output.js";
import { createPress } from "../press.js";
import { documentationOf, inputsOf, openWorkspace, type Workspace, type WorkspaceOptions } from "../workspace.js";
import { affectedBy, dependentsIn } from "./dependents.js";
import { type Printing, ReprintingPress, type Revision } from "./reprint.js";
import { areReworded, type Contents, contentsOf } from "./rewording.js";

/** A site that is laid out, and not yet written. */
export interface Draft {
  workspace: Workspace;
  /** One page's HTML, ahead of the rest. Nothing for a path that is no module's or text page's. */
  page(path: string): Promise<string | undefined>;
  write(onProgress?: BuildOptions["onProgress"]): Promise<BuildResult>;
}

/** A change to files that the earlier build has read, which leaves the project's own make-up as it was. */
interface Edit {
  changed: Set<string>;
  earlier: Printing;
  isRewording: boolean;
}

/** Builds the same paths again and again. */
export class Rebuilder {
  private workspace: Workspace | undefined;
  /** What the last build left, if it ran to its end. */
  private printing: Printing | undefined;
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
    const { options } = this;
    const { workspace, edit } = await this.reopen(touched);
    const documentation = await documentationOf(workspace, { syntax: options.syntax, source: options.source });
    const { site } = documentation;
    const contents = contentsOf(documentation);
    const newRenderer = (): Promise<HtmlRenderer> => htmlRendererFor(site, workspace, options);
    // A renderer builds its indexes from the pages that it sees, so early pages get one of their own.
    const renderer = lazy(newRenderer);
    return {
      workspace,
      page: memoised(async (path: string) => {
        const outline = site.outlines.find((each) => each.path === path);
        return outline && (await (await renderer()).page(site.page(outline)))[0]?.content;
      }),
      write: async (onProgress) => {
        const revision = edit && this.revisionFor(edit, documentation, contents, workspace);
        const isHtmlAlone = options.formats.every((format) => format === "html");
        const reprinting = isHtmlAlone
          ? new ReprintingPress(documentation, await newRenderer(), contents, revision)
          : undefined;
        const press = reprinting ?? (await createPress(documentation, workspace, options));
        const output = new OutputFolder(options.output, inputsOf(workspace.project));
        const result = await writeSite(press, output, { ...options, ...(onProgress && { onProgress }) });
        this.printing = reprinting?.printing && {
          ...reprinting.printing,
          dependents: dependentsIn(documentation.model, workspace.files, this.versions.keys()),
        };
        return result;
      },
    };
  }

  private async reopen(touched: ReadonlySet<string>): Promise<{ workspace: Workspace; edit?: Edit }> {
    const { workspace: previous, printing: earlier } = this;
    this.printing = undefined;
    const changed = new Set([...touched, ...this.forgetChanged(touched)]);
    if (previous && earlier && touched.size > 0) {
      const isRewording = areReworded(changed, earlier.contents, previous.files);
      if (isRewording || areEditedSources(changed, earlier, previous))
        return { workspace: previous, edit: { changed, earlier, isRewording } };
    }
    const isRewrittenAlike = previous && rewritingOf(previous.settings) === rewritingOf(loadSettings(this.paths));
    const files = isRewrittenAlike ? previous.files : undefined;
    this.workspace = await openWorkspace(this.paths, this.options, { files, read: (path) => this.read(path) });
    return { workspace: this.workspace };
  }

  /** None if the new layout has had to cut an expansion short, or no longer reads a file that the earlier one did. */
  private revisionFor(
    { changed, earlier, isRewording }: Edit,
    { model, trees }: Documentation,
    contents: Contents,
    { files }: Workspace,
  ): Revision | undefined {
    if (isRewording) return { earlier, affected: changed, isRewording };
    const isCut = model.guard.findings.some(({ place }) => trees.has(place.source));
    if (isCut || [...earlier.contents.keys()].some((path) => !contents.has(path))) return undefined;
    const affected = affectedBy(changed, earlier.dependents, dependentsIn(model, files, this.versions.keys()));
    return { earlier, affected, isRewording };
  }

  private forgetChanged(touched: ReadonlySet<string>): string[] {
    const changed = [...this.versions.keys()].filter(
      (path) => touched.has(path) || this.versions.get(path) !== versionOf(path),
    );
    for (const path of changed) {
      this.workspace?.files.forget(path);
      this.versions.delete(path);
    }
    return changed;
  }

  private read(path: string): Source {
    if (!this.versions.has(path)) this.versions.set(path, versionOf(path));
    return readSource(path);
  }
}

/** A plugin may make anything of any file. Findings in a file that only some page reads could outlast that page. */
function areEditedSources(changed: Set<string>, { contents, findings }: Printing, { files }: Workspace): boolean {
  const isEdited = (path: string): boolean => isSourceFile(path) && contents.has(path) && statOf(path) !== undefined;
  const isStray = ({ place: { source } }: Finding): boolean =>
    isSourceFile(source.path) && !contents.has(source.path) && source.text !== "";
  return !files.rewriting.hasPlugins && [...changed].every(isEdited) && !findings.some(isStray);
}

function rewritingOf({ plugins, cookies }: Settings): string {
  return JSON.stringify([plugins, [...cookies]]);
}
