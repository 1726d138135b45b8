import type { Outline } from "../../document/page.js";
import { enclosingApiPages, isApiPage } from "../outlines.js";

/**
 * Each man page's name, by the path of its page in the site. It is the dotted name where that is free, and modules
 * choose first. A module type or class that loses keeps its kind, `Map.module-type-S`, and a module of a second
 * package keeps its package, `base.List`.
 */
export function manNames(outlines: readonly Outline[]): Map<string, string> {
  const names = new Map<string, string>();
  const taken = new Set<string>();
  const pages = outlines.filter(isApiPage);
  const isModule = (outline: Outline): boolean => enclosingApiPages(outline).every(({ kind }) => kind === "module");
  for (const outline of [...pages.filter(isModule), ...pages.filter((page) => !isModule(page))]) {
    const folders = outline.path.split("/").slice(0, -1);
    const withKinds = folders.slice(-enclosingApiPages(outline).length).join(".");
    const candidates = [outline.title, withKinds, folders.join(".")];
    // Some file systems take names that differ only in case for the same.
    let name = candidates.find((candidate) => !taken.has(candidate.toLowerCase()));
    for (let count = 2; name === undefined; count++) {
      if (!taken.has(`${withKinds}-${count}`.toLowerCase())) name = `${withKinds}-${count}`;
    }
    taken.add(name.toLowerCase());
    names.set(outline.path, name);
  }
  return names;
}
