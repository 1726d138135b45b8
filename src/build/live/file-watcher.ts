import { once } from "node:events";
import { basename, resolve } from "node:path";
import { type FSWatcher, watch } from "chokidar";
import { Refusal } from "../../diagnostics/finding.js";
import { isSkippedName } from "../../project/file-tree.js";
import { isWithin, segmentsFrom } from "../../project/paths.js";
import { reasonOf } from "../../project/read.js";

/** Editors' backups and lock files, and the one by which Vim tries a folder before each save. */
const SCRATCH_FILE = /^#.*#$|~$|\.(sw[a-p]|tmp)$|^4913$/;

/** Time for chokidar to start on a new folder. */
const NEW_FOLDER_MS = 100;

export interface WatchedFolder {
  path: string;
  /** Its subfolders too. */
  deep: boolean;
}

/** Tells of each file in some folders that may have changed. */
export class FileWatcher {
  private readonly watchers = new Map<string, FSWatcher>();

  constructor(
    private readonly output: string,
    private readonly onChange: (path: string) => void,
    private readonly onFault: (fault: Refusal) => void,
  ) {}

  /** Resolves once the folders are watched. Tells whether any of them is new. */
  async add(folders: WatchedFolder[]): Promise<boolean> {
    const started = folders.flatMap((folder) => (this.watchers.has(keyOf(folder)) ? [] : this.start(folder)));
    // `once` rejects on the watcher's first error, which has been reported by then.
    await Promise.allSettled(started.map((watcher) => once(watcher, "ready")));
    return started.length > 0;
  }

  async close(): Promise<void> {
    await Promise.all(Array.from(this.watchers.values(), (watcher) => watcher.close()));
  }

  private start(folder: WatchedFolder): FSWatcher {
    const isIgnored = (path: string): boolean =>
      (isWithin(this.output, path) && !isWithin(this.output, folder.path)) ||
      segmentsFrom(folder.path, path).some(isSkippedName) ||
      SCRATCH_FILE.test(basename(path));
    const watcher = watch(folder.path, {
      ignoreInitial: true,
      followSymlinks: false,
      ignorePermissionErrors: true,
      ...(!folder.deep && { depth: 0 }),
      // A folder's own events name its files, so those need no watchers of their own.
      ignored: (path, stats) => isIgnored(resolve(path)) || stats?.isFile() === true,
    });
    // Unlike `change`, raw events are not throttled, so a write just after a truncation is not missed.
    watcher.on("raw", (_event, name, details) => {
      const path = resolve(watchedPathOf(details) ?? folder.path, name ?? "");
      if (!isIgnored(path)) this.onChange(path);
    });
    // Files may have come into a new folder before it was watched.
    watcher.on("addDir", (path) => setTimeout(this.onChange, NEW_FOLDER_MS, path).unref());
    watcher.on("error", (error) => this.onFault(new Refusal(`cannot watch ${folder.path}: ${reasonOf(error)}.`)));
    this.watchers.set(keyOf(folder), watcher);
    return watcher;
  }
}

function keyOf({ path, deep }: WatchedFolder): string {
  return `${deep}:${path}`;
}

function watchedPathOf(details: unknown): string | undefined {
  return details instanceof Object && "watchedPath" in details ? String(details.watchedPath) : undefined;
}
