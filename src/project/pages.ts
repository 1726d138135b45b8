import { dirname, extname, join, resolve } from "node:path";
import type { FileTree } from "./file-tree.js";
import { isWithin, segmentsFrom } from "./paths.js";
import type { PageFile } from "./project.js";
import { readSource } from "./read.js";

/** A package, or the site's root. */
export interface PageOwner {
  pages: PageFile[];
  assets: PageFile[];
}

/** A guide's address starts below one of these. */
export const GUIDE_FOLDERS = ["doc", "docs"];

export function isPageFile(path: string): boolean {
  return /\.(mld|md|markdown)$/i.test(path);
}

export function isMediaFile(path: string): boolean {
  return /\.(png|jpe?g|gif|svg|webp|avif|ico|mp3|ogg|wav|flac|mp4|webm|pdf)$/i.test(path);
}

/** A browser runs nothing in such a file, where it would in HTML or SVG. */
export function isInertFile(path: string): boolean {
  return isMediaFile(path) && !/\.svg$/i.test(path);
}

/** Gives pages and assets their places below one owner. No two share a place, and no file has two. */
export class Shelf {
  private readonly files = new Set<string>();
  private readonly places = new Set<string>();

  constructor(private readonly owner: PageOwner) {}

  /** Adds a page or an asset at its path from `base`, or failing that at its path from the tree's root. */
  addFrom(base: string, file: string, tree: FileTree): void {
    const fromRoot = segmentsFrom(tree.root, file);
    const path = isWithin(base, file) ? segmentsFrom(base, file) : fromRoot;
    const isNew = this.add(file, this.isTaken(placeOf(file, path)) ? fromRoot : path);
    if (isNew && isPageFile(file)) for (const media of mediaNamedIn(file, tree)) this.addFrom(base, media, tree);
  }

  /** Adds a file at `path`, whose last name has its extension. Tells whether the file is new. */
  add(file: string, path: string[]): boolean {
    if (this.files.has(file)) return false;
    this.files.add(file);
    const wanted = placeOf(file, path);
    let segments = wanted;
    for (let count = 2; this.isTaken(segments); count++) segments = numbered(wanted, count, isPageFile(file));
    this.places.add(keyOf(segments));
    (isPageFile(file) ? this.owner.pages : this.owner.assets).push({ file, segments });
    return true;
  }

  private isTaken(segments: string[]): boolean {
    return this.places.has(keyOf(segments));
  }
}

/** Some file systems do not tell `Guide` from `guide`. */
function keyOf(segments: string[]): string {
  return segments.join("/").toLowerCase();
}

function placeOf(file: string, path: string[]): string[] {
  return isPageFile(file) ? path.with(-1, path.at(-1)?.replace(/\.\w+$/, "") ?? "") : path;
}

function numbered(segments: string[], count: number, isPage: boolean): string[] {
  const name = segments.at(-1) ?? "";
  const extension = isPage ? "" : extname(name);
  return segments.with(-1, `${name.slice(0, name.length - extension.length)}-${count}${extension}`);
}

/** Any word of a page that is the path of an image counts, which spares a parse of its markup. */
function mediaNamedIn(page: string, tree: FileTree): string[] {
  const text = textOrNothing(page);
  const words = [...(text.match(/[^\s"'()<>[\]{}!:?#=]+/g) ?? []), ...(text.match(/(?<=<)[^<>\n]+(?=>)/g) ?? [])];
  const paths = [...new Set(words.filter(isMediaFile))].map(unescaped);
  const files = paths.map((path) => (path.startsWith("/") ? join(tree.root, path) : resolve(dirname(page), path)));
  return files.filter((file) => tree.hasFile(file));
}

/** A page that cannot be read is reported when its turn comes. */
function textOrNothing(page: string): string {
  try {
    return readSource(page).text;
  } catch {
    return "";
  }
}

function unescaped(url: string): string {
  try {
    return decodeURIComponent(url);
  } catch {
    return url;
  }
}
