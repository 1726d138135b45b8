// A file's skeleton is all of it that a page can depend on without showing it: the code, and the comments' headings,
// references, links and tags. An edit that keeps the skeleton is a rewording. It moves no address and no link.
import { titleOf } from "../../document/text-page.js";
import type { Markup, MarkupNode } from "../../markup/nodes.js";
import { parseComment } from "../../markup/odoc.js";
import { plainText, visit } from "../../markup/walk.js";
import { isStop } from "../../syntax/attributes.js";
import type { Tree } from "../../syntax/parse.js";

const OPENING = "(**";

export function skeletonOf(content: Tree | Markup): string {
  if ("root" in content) return JSON.stringify([titleOf(content) !== undefined, signpostsIn(content)]);
  const { source, docstrings } = content;
  const parts: unknown[] = [];
  let position = 0;
  for (const { start, end, body } of docstrings) {
    const comment = { kind: "text", text: body, source, start: start + OPENING.length } as const;
    const kind = body === "" ? "empty" : isStop(comment) ? "stop" : signpostsIn(parseComment(comment));
    parts.push(source.text.slice(position, start), kind);
    position = end;
  }
  return JSON.stringify([...parts, source.text.slice(position)]);
}

function signpostsIn({ root }: Markup): unknown[] {
  const signposts: unknown[] = [];
  visit(root.children, (node) => {
    const signpost = signpostOf(node);
    if (signpost !== undefined) signposts.push([node.type, signpost]);
  });
  return signposts;
}

function signpostOf(node: MarkupNode): unknown {
  switch (node.type) {
    case "heading":
      return [node.depth, node.label, plainText(node.children)];
    case "reference":
      return node.target;
    case "moduleList":
      return node.children.length;
    case "tag":
      return [node.name, node.argument];
    case "link":
    case "image":
      return node.url;
    case "media":
      return typeof node.from === "string" ? node.from : undefined;
    case "raw":
      return node.value;
    default:
      return undefined;
  }
}
