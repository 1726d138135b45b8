// The output folder. A manifest in it lists what mlidoc wrote, and nothing else there is ever replaced or removed.
// A file is listed before it is written, so that after a kill the next build still knows it for its own.
import {
  closeSync,
  lstatSync,
  mkdirSync,
  openSync,
  readFileSync,
  renameSync,
  rmdirSync,
  rmSync,
  writeFileSync,
  writeSync,
} from "node:fs";
import { dirname, join, resolve } from "node:path";
import { type Finding, Refusal } from "../diagnostics/finding.js";
import { SITE_MANIFEST } from "../project/file-tree.js";
import { isWithin, realPathOf } from "../project/paths.js";
import { findingOn, reasonOf } from "../project/read.js";

const HEADER = "# mlidoc 1: the files that mlidoc wrote here, each after its format\n";

/** A path that stays below the folder on every system. */
const SAFE_PATH = /^(?!\/|[A-Za-z]:)(?!(?:.*\/)?\.\.(?:\/|$))[^\\\n\r\0]+$/;

/** Of one name in a path, on nearly every file system. */
const MAX_NAME_BYTES = 255;

/** Windows refuses these, or takes them for something else: `a:b` is a hidden stream of the file `a`. */
const RESERVED_ON_WINDOWS = /[<>:"|?*\p{Cc}]|[. ](?:\/|$)/u;

export interface Written {
  findings: Finding[];
  /** Every file of the site, by its path from the output folder. */
  files: Set<string>;
  /** The files that were written or removed; one that would stay the same is left alone. */
  changed: string[];
}

/** An `OutputFolder`, on this thread or another. */
export interface Output {
  /** Gives a promise only when the caller has to wait for the disk. Bytes are the output's from then on. */
  write(format: string, path: string, content: string | Uint8Array): Promise<void> | undefined;
  finish(formats: readonly string[]): Written | Promise<Written>;
  close(): void | Promise<void>;
}

export class OutputFolder implements Output {
  private readonly findings: Finding[] = [];
  private readonly changed: string[] = [];
  private readonly root: string;
  /** Each file's format, before this build and by this build. */
  private readonly earlier: Map<string, string>;
  private readonly current = new Map<string, string>();
  private readonly byLowerCase = new Map<string, string>();
  /** Folders known to be real ones, and whether this build made them. */
  private readonly folders = new Map<string, boolean>();
  private journal: number | undefined;

  constructor(
    folder: string,
    private readonly inputs: ReadonlySet<string>,
  ) {
    const isNew = this.attempt(folder, () => mkdirSync(folder, { recursive: true })) !== undefined;
    this.root = realPathOf(folder) ?? resolve(folder);
    this.folders.set(".", isNew);
    this.earlier = this.attempt(folder, () => readManifest(join(this.root, SITE_MANIFEST)));
    const input = [...inputs].find((path) => isWithin(resolve(folder), path) || isWithin(this.root, path));
    if (input) {
      throw new Refusal(
        `will not write into ${folder}, which holds the input ${input}. Choose another folder with -o.`,
      );
    }
  }

  write(format: string, path: string, content: string | Uint8Array): undefined {
    const file = `${this.root}/${path}`;
    if (!canBeFile(path)) {
      this.findings.push(findingOn(file, "output-clash", "This name cannot be a file of the site, so it is left out."));
    } else if (this.isFirstAt(path, file)) {
      this.attempt(file, () => this.store(format, path, file, content));
      this.current.set(path, format);
    }
  }

  /** Removes what earlier builds wrote in `formats` and this one did not. */
  finish(formats: readonly string[]): Written {
    const kept = new Map(this.current);
    for (const [path, format] of this.earlier) {
      if (kept.has(path)) continue;
      if (formats.includes(format)) this.attempt(join(this.root, path), () => this.remove(path));
      else kept.set(path, format);
    }
    if (this.journal !== undefined || this.changed.length > 0) this.writeManifest(kept);
    return { findings: this.findings, files: new Set(this.current.keys()), changed: this.changed };
  }

  /** Without `finish`, this leaves the folder as a kill would: the next build mends it. */
  close(): void {
    if (this.journal !== undefined) closeSync(this.journal);
    this.journal = undefined;
  }

  private writeManifest(kept: Map<string, string>): void {
    this.close();
    const manifest = join(this.root, SITE_MANIFEST);
    const lines = Array.from(kept, ([path, format]) => `${format} ${path}\n`).sort();
    this.attempt(manifest, () => {
      rmSync(`${manifest}.new`, { force: true });
      writeFileSync(`${manifest}.new`, HEADER + lines.join(""), { flag: "wx" });
      renameSync(`${manifest}.new`, manifest);
    });
  }

  /** Two names that differ only in case are one file on most Macs and on Windows. There, the first one keeps it. */
  private isFirstAt(path: string, file: string): boolean {
    if (this.current.has(path)) return false;
    const rival = this.byLowerCase.get(path.toLowerCase());
    if (rival === undefined) return !!this.byLowerCase.set(path.toLowerCase(), path);
    const isSameFile = lstatSync(file, { throwIfNoEntry: false })?.ino === lstatSync(join(this.root, rival)).ino;
    const effect = isSameFile ? "so it is left out on this file system" : "and some file systems cannot hold both";
    this.findings.push(findingOn(file, "output-clash", `This file differs from \`${rival}\` only in case, ${effect}.`));
    return !isSameFile;
  }

  private store(format: string, path: string, file: string, content: string | Uint8Array): void {
    const existing = this.ensureFolder(dirname(path)) ? undefined : lstatSync(file, { throwIfNoEntry: false });
    const isOurs = this.earlier.has(path);
    if (existing) {
      const isSame =
        existing.isFile() &&
        existing.size === Buffer.byteLength(content) &&
        readFileSync(file).equals(Buffer.from(content));
      if (isSame && isOurs) return;
      if (!existing.isFile() || !(isOurs || isSame)) {
        throw new Refusal(
          `will not overwrite ${file}, which mlidoc did not write. Remove it, or choose another folder with -o.`,
        );
      }
    }
    if (!isOurs) this.record(`${format} ${path}\n`);
    writeFileSync(file, content);
    this.changed.push(path);
  }

  private record(line: string): void {
    if (this.journal === undefined) {
      this.journal = openSync(join(this.root, SITE_MANIFEST), "a");
      // A kill may have cut the last line short.
      writeSync(this.journal, this.earlier.size > 0 ? "\n" : HEADER);
    }
    writeSync(this.journal, line);
  }

  /** Tells whether the folder is new, and so empty. A symbolic link could lead out of the site, and is refused. */
  private ensureFolder(folder: string): boolean {
    let isNew = this.folders.get(folder);
    if (isNew !== undefined) return isNew;
    const path = `${this.root}/${folder}`;
    const isParentNew = this.ensureFolder(dirname(folder));
    const existing = isParentNew ? undefined : lstatSync(path, { throwIfNoEntry: false });
    if (existing && !existing.isDirectory()) {
      throw new Refusal(`will not write into ${path}, which is not a plain folder.`);
    }
    // It may exist after all, under a name that differs only in case.
    isNew = !existing && mkdirSync(path, { recursive: true }) !== undefined;
    this.folders.set(folder, isNew);
    return isNew;
  }

  private remove(path: string): void {
    const file = join(this.root, path);
    const isRenamed = this.byLowerCase.has(path.toLowerCase()) && realPathOf(file) !== file;
    if (isRenamed || this.inputs.has(file) || realPathOf(dirname(file)) !== dirname(file)) return;
    if (!lstatSync(file, { throwIfNoEntry: false })?.isFile()) return;
    rmSync(file);
    this.changed.push(path);
    try {
      for (let folder = dirname(file); folder !== this.root; folder = dirname(folder)) rmdirSync(folder);
    } catch {
      // The first folder that still holds something stays, and so do those above it.
    }
  }

  private attempt<Result>(path: string, action: () => Result): Result {
    try {
      return action();
    } catch (error) {
      throw error instanceof Refusal ? error : new Refusal(`cannot write ${path}: ${reasonOf(error)}.`);
    }
  }
}

function canBeFile(path: string): boolean {
  if (!SAFE_PATH.test(path) || path === SITE_MANIFEST) return false;
  if (process.platform === "win32" && RESERVED_ON_WINDOWS.test(path)) return false;
  const fits = (name: string): boolean => Buffer.byteLength(name) <= MAX_NAME_BYTES;
  return fits(path) || path.split("/").every(fits);
}

function readManifest(file: string): Map<string, string> {
  const entries = new Map<string, string>();
  const stats = lstatSync(file, { throwIfNoEntry: false });
  if (!stats) return entries;
  if (!stats.isFile()) throw new Error(`its ${SITE_MANIFEST} is not a file`);
  for (const line of readFileSync(file, "utf8").split(/\r?\n/)) {
    const [, format, path] = /^(\w+) (.+)$/.exec(line) ?? [];
    if (format && path && canBeFile(path)) entries.set(path, format);
  }
  return entries;
}
