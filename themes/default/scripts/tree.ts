// The tree of packages, pages and modules. It comes from one script that all pages share, and a branch is built
// when it is first opened.
import type { TreeNode } from "../../../src/render/html/tree.js";
import { element, iconButton, keepInView, mark } from "./dom.js";
import { urlOf } from "./site.js";

declare global {
  var mlidocTree: TreeNode[] | undefined;
}

const LEGEND = ["package", "library", "page", "module", "module-type", "parameter", "class", "class-type"];

export function addTree(sidebar: Element): void {
  if (!globalThis.mlidocTree) return;
  const trail = trailTo(document.documentElement.dataset.page ?? "", globalThis.mlidocTree);
  const tree = element("div", { class: "tree" }, branch(globalThis.mlidocTree, trail));
  sidebar.insertBefore(tree, sidebar.querySelector(".indexes"));
  sidebar.append(legend());
  const showCurrent = (): void => {
    const current = tree.querySelector("[aria-current]");
    if (current) keepInView(current, tree);
  };
  showCurrent();
  sidebar.addEventListener("toggle", showCurrent);
}

/** The nodes from the top of the tree down to the page at `path`. */
function trailTo(path: string, nodes: TreeNode[]): TreeNode[] {
  for (const node of nodes) {
    const [, , ownPath, children = []] = node;
    if (ownPath === path) return [node];
    const below = trailTo(path, children);
    if (below.length > 0) return [node, ...below];
  }
  return [];
}

function branch(nodes: TreeNode[], trail: TreeNode[]): HTMLElement {
  const list = element("ul");
  const modules = nodes.filter(([kind]) => kind !== "page");
  const only = modules.length === 1 ? modules[0] : undefined;
  for (const node of nodes) list.append(item(node, trail, node === only || trail.includes(node)));
  return list;
}

function item(node: TreeNode, trail: TreeNode[], startsOpen: boolean): HTMLElement {
  const [kind, name, path, children] = node;
  const href = urlOf({ page: path, anchor: undefined });
  const label = path ? element("a", { href, title: name }) : element("span", { class: "group" });
  label.append(mark(kind), name);
  if (node === trail.at(-1)) label.setAttribute("aria-current", "page");
  const made = element("li", {}, label);
  if (!children) return made;

  const toggle = iconButton("", `Contents of ${name}`);
  let list: HTMLElement | undefined;
  const setOpen = (open: boolean): void => {
    toggle.setAttribute("aria-expanded", String(open));
    if (open) list ??= made.appendChild(branch(children, trail));
    if (list) list.hidden = !open;
  };
  toggle.addEventListener("click", () => setOpen(toggle.ariaExpanded !== "true"));
  made.append(toggle);
  setOpen(startsOpen || !path);
  return made;
}

function legend(): HTMLElement {
  const kinds = LEGEND.map((kind) =>
    element("li", {}, element("span", { class: `mark ${kind}`, "aria-hidden": "true" }), kind.replace("-", " ")),
  );
  return element("details", { class: "legend" }, element("summary", {}, "Legend"), element("ul", {}, ...kinds));
}
