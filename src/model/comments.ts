// What comments tell the model itself: `@canonical`, `@inline` and the other tags that steer.
import type { Tag } from "../markup/nodes.js";
import { parseComment } from "../markup/odoc.js";
import { remember } from "../source/memo.js";
import { docOf } from "../syntax/attributes.js";
import type { Attribute, TextPayload } from "../syntax/tree.js";

const tags = new WeakMap<TextPayload, Tag[]>();

/** Nearly all comments have no tag at all, and those of other libraries are never parsed. */
export function tagIn(comment: TextPayload, name: string): Tag | undefined {
  if (!comment.text.includes("@") || !comment.text.includes(`@${name}`)) return undefined;
  const all = remember(tags, comment, () => parseComment(comment).root.children.filter((node) => node.type === "tag"));
  return all.find((tag) => tag.name === name);
}

export function findTag(attributes: readonly Attribute[], name: string): Tag | undefined {
  for (const attribute of attributes) {
    const comment = docOf(attribute);
    const tag = comment && tagIn(comment, name);
    if (tag) return tag;
  }
  return undefined;
}
