import { dirname, resolve } from "node:path";
import { setImmediate, setTimeout } from "node:timers/promises";
import { isProjectRoot } from "../../project/dune/dune-project.js";
import { isSkippedName } from "../../project/file-tree.js";
import { isWithin, realPathOf, segmentsFrom, statOf } from "../../project/paths.js";
import type { BuildOptions, BuildResult } from "../build.js";
import { inputsOf, type Workspace, type WorkspaceOptions } from "../workspace.js";
import { FileWatcher, type WatchedFolder } from "./file-watcher.js";
import { type Draft, Rebuilder } from "./rebuild.js";

/** An editor's save is several events, which come within this time. */
const SETTLE_MS = 10;

export interface WatchListener {
  /** The site is laid out. Nothing is written until this is done, so that open pages can go first. */
  drafted?(draft: Draft): Promise<void>;
  built(result: BuildResult, workspace: Workspace): void | Promise<void>;
  /** A build could not be made. The site stays as it was, and watching goes on. */
  failed(error: unknown): void;
}

export interface Watch {
  close(): Promise<void>;
}

/** Builds now, and after every change until it is closed. Only a fault of the first build is thrown. */
export async function watchAndBuild(
  paths: string[],
  options: BuildOptions & WorkspaceOptions,
  listener: WatchListener,
): Promise<Watch> {
  const loop = new BuildLoop(paths, options, listener);
  try {
    await loop.start();
  } catch (error) {
    await loop.close();
    throw error;
  }
  return loop;
}

class Superseded extends Error {}

/** One build at a time. A change to a file that it has read ends it, and starts the next. */
class BuildLoop implements Watch {
  private readonly rebuilder: Rebuilder;
  private readonly watcher: FileWatcher;
  private touched = new Set<string>();
  private running: Promise<void> | undefined;
  /** Whether the last build ran to its end. */
  private isComplete = false;
  private isClosed = false;

  constructor(
    private readonly paths: string[],
    private readonly options: BuildOptions & WorkspaceOptions,
    private readonly listener: WatchListener,
  ) {
    this.rebuilder = new Rebuilder(paths, options);
    this.watcher = new FileWatcher(resolve(options.output), (path) => this.touch(path), listener.failed);
  }

  async start(): Promise<void> {
    this.running = this.build(new Set(), this.options.onProgress);
    await this.running;
    this.running = this.catchUp();
  }

  async close(): Promise<void> {
    this.isClosed = true;
    await Promise.allSettled([this.running]);
    await this.watcher.close();
  }

  private touch(path: string): void {
    this.touched.add(path);
    this.running ??= this.catchUp();
  }

  private async catchUp(): Promise<void> {
    do {
      await setTimeout(SETTLE_MS);
      const { touched } = this;
      this.touched = new Set();
      if (this.isClosed || (this.isComplete && this.rebuilder.isUnaffectedBy(touched))) continue;
      await this.build(touched, () => this.giveWay()).catch((error) => {
        if (!(error instanceof Superseded)) this.listener.failed(error);
      });
    } while (this.touched.size > 0 && !this.isClosed);
    this.running = undefined;
  }

  /** Lets requests and file events in between two pages. */
  private async giveWay(): Promise<void> {
    await setImmediate();
    if (this.isClosed || [...this.touched].some((path) => this.rebuilder.hasRead(path))) throw new Superseded();
  }

  private async build(touched: Set<string>, onProgress: BuildOptions["onProgress"]): Promise<void> {
    this.isComplete = false;
    const draft = await this.rebuilder.draft(touched);
    await this.listener.drafted?.(draft);
    const isWatchingMore = await this.watcher.add(foldersToWatch(this.paths, draft.workspace, this.options));
    // What changed between being read and being watched has made no event.
    if (isWatchingMore) this.touched.add(draft.workspace.project.root);
    const result = await draft.write(onProgress);
    this.isComplete = true;
    await this.listener.built(result, draft.workspace);
  }
}

/** The project's folders, and the folder of each input that lies beyond them: in `_build`, or behind a link. */
function foldersToWatch(
  paths: string[],
  { project, settings }: Workspace,
  options: BuildOptions & WorkspaceOptions,
): WatchedFolder[] {
  const named = (paths.length > 0 ? paths : ["."])
    .map((path) => resolve(path))
    .filter((path) => statOf(path)?.isDirectory());
  const trees = isProjectRoot(project.root) ? [project.root] : named;
  const isInTree = (folder: string): boolean =>
    trees.some((tree) => isWithin(tree, folder) && !segmentsFrom(tree, folder).some(isSkippedName));
  const units = project.libraries.flatMap((library) => library.units);
  const files = [
    ...inputsOf(project),
    ...units.map((unit) => unit.interface ?? unit.implementation),
    settings.file,
    settings.logo,
  ];
  const folders = [
    ...files.flatMap((file) => (file === undefined ? [] : [dirname(file), dirname(realPathOf(file) ?? file)])),
    ...[options.theme ?? settings.theme ?? [], options.includes ?? []].flat().map((folder) => resolve(folder)),
  ];
  const beyond = [...new Set(folders)].filter((folder) => !isInTree(folder) && statOf(folder)?.isDirectory());
  return [...trees.map((path) => ({ path, deep: true })), ...beyond.map((path) => ({ path, deep: false }))];
}
