import type { RootContent } from "mdast";
import { visit } from "../markup/walk.js";
import { remember } from "../source/memo.js";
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
}

const passages = new WeakMap<object, Passage>();

/** Worked out once for each `key`, however many pages show it. */
export function passageOf(key: object, blocks: readonly RootContent[], source: Source): Passage {
  return remember(passages, key, () => {
    const nodes = blocks.filter((node) => node.type !== "tag" || !STEERING_TAGS.has(node.name));
    const toBind: RootContent[] = [];
    visit(nodes, (node) => {
      const { type } = node;
      const isBound =
        type === "reference" || type === "heading" || type === "link" || type === "image" || type === "media";
      if (isBound || type === "moduleList" || (type === "tag" && node.reference)) toBind.push(node);
    });
    return { source, prose: { nodes, bindings: NO_BINDINGS }, toBind };
  });
}
