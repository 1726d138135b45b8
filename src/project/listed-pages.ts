import { dirname, join } from "node:path";
import { type Contents, pathMatcher } from "./contents.js";
import type { FileTree } from "./file-tree.js";
import { GUIDE_FOLDERS, isPageFile } from "./pages.js";
import { ancestorsOf, isWithin, statOf } from "./paths.js";
import { findingOn } from "./read.js";

/** Adds the pages that the settings list, and puts every owner's pages in the order of that list. */
export function addListedPages(contents: Contents, treeAt: (root: string) => FileTree): void {
  const { file: settingsFile, pages: patterns } = contents.settings;
  const owner = contents.listedPagesOwner;
  if (settingsFile === undefined || !patterns || !owner) return;
  const tree = treeAt(dirname(settingsFile));
  const listed = patterns.flatMap((pattern) => {
    const files = pagesMatching(pattern, tree).filter((file) => !contents.isExcluded(file));
    const message = `\`pages\` lists \`${pattern.slice(tree.root.length + 1)}\`, which matches no page.`;
    if (files.length === 0) tree.findings.push(findingOn(settingsFile, "invalid-project-file", message));
    return files;
  });
  const owners = [contents, ...contents.packages.values()];
  const placed = new Set(owners.flatMap(({ pages }) => pages.map(({ file }) => file)));
  const guides = GUIDE_FOLDERS.map((name) => join(tree.root, name));
  for (const file of listed.filter((each) => !placed.has(each))) {
    contents.shelfOf(owner).addFrom(guides.find((folder) => isWithin(folder, file)) ?? tree.root, file, tree);
  }
  const ranks = new Map([...new Set(listed)].map((file, rank) => [file, rank]));
  for (const { pages } of owners) {
    pages.sort((a, b) => (ranks.get(a.file) ?? ranks.size) - (ranks.get(b.file) ?? ranks.size));
  }
}

/** A folder stands for all the pages below it. */
function pagesMatching(pattern: string, tree: FileTree): string[] {
  if (tree.hasFile(pattern)) return [pattern].filter(isPageFile);
  const base = ancestorsOf(pattern).find((folder) => statOf(folder)?.isDirectory()) ?? tree.root;
  const matches = base === pattern ? () => true : pathMatcher(pattern);
  return tree.allows(base) ? tree.filesBelow(base).filter((file) => isPageFile(file) && matches(file)) : [];
}
