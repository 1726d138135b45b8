import { realpathSync, type Stats, statSync } from "node:fs";
import { dirname, join, relative, sep } from "node:path";

/** Whether `path` is `folder` or lies below it. Both are absolute and normalised. */
export function isWithin(folder: string, path: string): boolean {
  return path === folder || path.startsWith(folder.endsWith(sep) ? folder : folder + sep);
}

/** `join` for a normalised folder and a name from its listing, without the pass over every character. */
export function fileIn(folder: string, name: string): string {
  return folder.endsWith(sep) ? folder + name : folder + sep + name;
}

/** The names that lead from `folder` down to `path`. */
export function segmentsFrom(folder: string, path: string): string[] {
  return relative(folder, path).split(sep).filter(Boolean);
}

/** `folder`, its parent, and so on up to the root. */
export function ancestorsOf(folder: string): string[] {
  const parent = dirname(folder);
  return parent === folder ? [folder] : [folder, ...ancestorsOf(parent)];
}

export function commonFolder(folders: string[]): string {
  const [first = process.cwd()] = folders;
  return ancestorsOf(first).find((ancestor) => folders.every((folder) => isWithin(ancestor, folder))) ?? first;
}

/** Nothing for a path that is missing or out of reach. */
export function statOf(path: string): Stats | undefined {
  try {
    return statSync(path, { throwIfNoEntry: false });
  } catch {
    return undefined;
  }
}

/** Changes whenever the file does. */
export function versionOf(path: string): string | undefined {
  const stats = statOf(path);
  return stats && `${stats.ino} ${stats.size} ${stats.mtimeMs} ${stats.ctimeMs}`;
}

export function holds(folder: string, name: string): boolean {
  return statOf(join(folder, name)) !== undefined;
}

export function realPathOf(path: string): string | undefined {
  try {
    return realpathSync.native(path);
  } catch {
    return undefined;
  }
}
