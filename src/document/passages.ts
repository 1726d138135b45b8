import type { RootContent } from "mdast";
import type { Markup } from "../markup/nodes.js";
import { visit } from "../markup/walk.js";
import { appended, NONE } from "../source/lists.js";
import type { Source } from "../source/source.js";
import { NO_BINDINGS } from "./bindings.js";
import type { Prose } from "./page.js";

const STEERING_TAGS = new Set([
  "canonical",
  "inline",
  "open",
  "closed",
  "hidden",
  "children_order",
  "short_title",
  "toc_status",
  "order_category",
]);

/** Blocks of a comment, with the nodes in them whose meaning depends on the place. */
export interface Passage {
  source: Source;
  /** Serves every page as it is when there is nothing to bind. */
  prose: Prose;
  toBind: RootContent[];
  opening: Passage | undefined;
}

const passages = new WeakMap<Markup, Passage>();

/** Worked out once, however many pages show it. */
export function passageOf(markup: Markup): Passage {
  let passage = passages.get(markup);
  if (!passage) {
    const blocks = markup.root.children;
    passage = createPassage(blocks.every(isShown) ? blocks : blocks.filter(isShown), markup.source);
    passages.set(markup, passage);
  }
  return passage;
}

/** Its first block alone. */
export function openingOf(passage: Passage): Passage {
  const { nodes } = passage.prose;
  passage.opening ??= nodes.length === 1 ? passage : createPassage(nodes.slice(0, 1), passage.source);
  return passage.opening;
}

function isShown(node: RootContent): boolean {
  return node.type !== "tag" || !STEERING_TAGS.has(node.name);
}

const BOUND_TYPES = new Set(["reference", "heading", "link", "image", "media", "moduleList"]);

function createPassage(nodes: readonly RootContent[], source: Source): Passage {
  let toBind: RootContent[] = NONE;
  visit(nodes, (node) => {
    if (node.type === "text") return;
    if (BOUND_TYPES.has(node.type) || (node.type === "tag" && node.reference)) toBind = appended(toBind, node);
  });
  return { source, prose: { nodes, bindings: NO_BINDINGS }, toBind, opening: undefined };
}
