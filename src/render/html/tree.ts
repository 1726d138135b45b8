// The tree grows with the project, so it is one script that all pages share and not part of each.
import { compareText } from "../../diagnostics/report.js";
import type { Outline, PageKind, Site } from "../../document/page.js";

/** A library that only groups a package's modules has no page, and an empty path. */
export type TreeNode = [kind: PageKind, name: string, path: string, children?: TreeNode[]];

export function treeOf(site: Site): TreeNode[] {
  return branchesOf(site.root);
}

function nodeOf(outline: Outline): TreeNode {
  const { kind, name, path, children } = outline;
  return children.length > 0 ? [kind, name, path, branchesOf(outline)] : [kind, name, path];
}

/** Text pages and a functor's parameters keep their order, and come first. The rest is looked up by name. */
function sorted(outlines: Outline[]): Outline[] {
  const keyOf = ({ kind, name }: Outline): string =>
    kind === "page" || kind === "parameter" ? "" : name.toUpperCase();
  const keyed = outlines.map((outline) => ({ outline, key: keyOf(outline) }));
  return keyed.sort((a, b) => compareText(a.key, b.key)).map(({ outline }) => outline);
}

function branchesOf(outline: Outline): TreeNode[] {
  const children = sorted(outline.children);
  if (outline.kind !== "package") return children.map(nodeOf);
  const pages: TreeNode[] = [];
  const libraries = new Map<string, TreeNode[]>();
  for (const child of children) {
    if (!child.library) pages.push(nodeOf(child));
    else if (!libraries.get(child.library)?.push(nodeOf(child))) libraries.set(child.library, [nodeOf(child)]);
  }
  if (libraries.size < 2) return children.map(nodeOf);
  const groups = Array.from(libraries, ([name, modules]): TreeNode => ["library", name, "", modules]);
  return pages.concat(groups.sort(([, a], [, b]) => compareText(a, b)));
}
