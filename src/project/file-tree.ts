import { type Dirent, readdirSync } from "node:fs";
import { join, sep } from "node:path";
import { type Finding, Refusal } from "../diagnostics/finding.js";
import { compareText } from "../diagnostics/report.js";
import { memoised } from "../source/memo.js";
import type { Source } from "../source/source.js";
import { isWithin, realPathOf, segmentsFrom, statOf } from "./paths.js";
import { findingOn, leftOut, readSource, reasonOf } from "./read.js";

/** The names in one folder, sorted. */
export interface Listing {
  files: Set<string>;
  folders: string[];
}

/** Which symbolic links may lead out of a tree. Installed libraries are often made of nothing else. */
export type OutwardLinks = "none" | "sources" | "all";

/** Left by `build` in a site, so that one build's output is never the next one's input. */
export const SITE_MANIFEST = ".mlidoc-files";

/** Levels of folders below a project's root. */
export const MAX_FOLDER_DEPTH = 100;

/** Hidden, or made by a tool: `.git`, `_build`, `_opam`, `_site`. */
export function isSkippedName(name: string): boolean {
  return name.startsWith(".") || name.startsWith("_") || name === "node_modules";
}

/** The part of the disk that a project may read. Each folder is listed once, and faults become findings. */
export class FileTree {
  readonly list = memoised((folder: string): Listing => this.readFolder(folder));
  private readonly realRoot: string;
  /** The link that was followed to each folder. No second one is, so links cannot multiply the tree. */
  private readonly linkedFolders = new Set<string>();

  constructor(
    readonly root: string,
    readonly findings: Finding[],
    private readonly outwardLinks: OutwardLinks,
  ) {
    this.realRoot = realPathOf(root) ?? root;
  }

  /** Whether a path that an author wrote stays inside the tree. It need not exist. */
  allows(path: string): boolean {
    return isWithin(this.root, path) && this.mayLeadTo(realPathOf(path) ?? this.realRoot);
  }

  hasFile(path: string): boolean {
    return this.allows(path) && statOf(path)?.isFile() === true;
  }

  read(file: string): Source | undefined {
    try {
      return readSource(file);
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      this.findings.push(leftOut(file, error));
      return undefined;
    }
  }

  /** The file `name` of `folder`, if there is one. */
  readIn(folder: string, name: string): Source | undefined {
    return this.list(folder).files.has(name) ? this.read(join(folder, name)) : undefined;
  }

  filesIn(folder: string): string[] {
    const prefix = join(folder, sep);
    return [...this.list(folder).files].filter((name) => !name.startsWith(".")).map((name) => prefix + name);
  }

  /** The subfolders that may hold an author's files. */
  foldersIn(folder: string): string[] {
    const paths = this.list(folder).folders.flatMap((name) => (isSkippedName(name) ? [] : [join(folder, name)]));
    return paths.filter((path) => !this.list(path).files.has(SITE_MANIFEST));
  }

  /** The files of `folder`, then those of each subfolder that `enters` accepts. */
  filesBelow(folder: string, enters: (subfolder: string) => boolean = () => true): string[] {
    const below = this.foldersIn(folder).filter(enters);
    if (below.length > 0 && segmentsFrom(this.root, folder).length >= MAX_FOLDER_DEPTH) {
      const message = `the folders in this one lie more than ${MAX_FOLDER_DEPTH} deep, and are left out.`;
      this.findings.push(findingOn(folder, "unreadable-file", message));
      return this.filesIn(folder);
    }
    return this.filesIn(folder).concat(below.flatMap((subfolder) => this.filesBelow(subfolder, enters)));
  }

  private mayLeadTo(realPath: string): boolean {
    if (this.outwardLinks === "all" || isWithin(this.realRoot, realPath)) return true;
    return this.outwardLinks === "sources" && /\.mli?$/.test(realPath);
  }

  private readFolder(folder: string): Listing {
    const files: string[] = [];
    const folders: string[] = [];
    for (const entry of this.entriesOf(folder).sort((a, b) => compareText(a.name, b.name))) {
      const target = entry.isSymbolicLink() ? this.follow(folder, entry.name) : entry;
      if (target?.isFile()) files.push(entry.name);
      else if (target?.isDirectory()) folders.push(entry.name);
    }
    return { files: new Set(files), folders };
  }

  private entriesOf(folder: string): Dirent[] {
    try {
      return readdirSync(folder, { withFileTypes: true });
    } catch (error) {
      const message = `cannot read this folder: ${reasonOf(error)}.`;
      if (statOf(folder)?.isDirectory()) this.findings.push(findingOn(folder, "unreadable-file", message));
      return [];
    }
  }

  private follow(folder: string, name: string): Pick<Dirent, "isFile" | "isDirectory"> | undefined {
    const link = join(folder, name);
    const target = realPathOf(link);
    const stats = target === undefined ? undefined : statOf(target);
    if (target === undefined || !stats) return this.skip(link, name, "leads to no file", false);
    if (!this.mayLeadTo(target)) return this.skip(link, name, "leads out of the project", stats.isDirectory());
    if (!stats.isDirectory()) return stats;
    if (this.linkedFolders.has(target) || isWithin(target, realPathOf(folder) ?? folder)) return undefined;
    this.linkedFolders.add(target);
    return stats;
  }

  /** Only a link that would have been read is worth a finding. */
  private skip(link: string, name: string, fault: string, isFolder: boolean): undefined {
    const isWanted = !isSkippedName(name) && (isFolder || /\.(mli?|mld|md)$/.test(name));
    if (isWanted) {
      this.findings.push(findingOn(link, "unreadable-file", `this symbolic link ${fault}, and is left out.`));
    }
  }
}
