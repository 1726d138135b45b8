// A page can depend on a file that it does not show, but only on its code and on its signposts: the headings,
// references, links and tags of its comments. An edit that keeps both is a rewording. It moves no address and no link.
import { Refusal } from "../../diagnostics/finding.js";
import { titleOf } from "../../document/text-page.js";
import type { Markup, MarkupNode } from "../../markup/nodes.js";
import { parseComment } from "../../markup/odoc.js";
import { plainText, visit } from "../../markup/walk.js";
import { STOP_BODY } from "../../syntax/attributes.js";
import type { Tree } from "../../syntax/parse.js";
import { skeletonOf } from "../../syntax/skeleton.js";
import { compiledFileFor } from "../compiled.js";
import type { Documentation } from "../documentation.js";
import type { Files } from "../files.js";

/** Parsed sources and pages, by their paths. */
export type Contents = Map<string, Tree | Markup>;

/**
 * The files that may be reworded: those that laying out the site has read, so call this before any page is built.
 * A source that a `.cmi` completes is not among them, since any save makes the `.cmi` too old to use.
 */
export function contentsOf({ trees, model }: Documentation): Contents {
  const read = [...trees.values(), ...model.pages.pages.map(({ markup }) => markup)];
  const contents = new Map(read.map((content) => [content.source.path, content]));
  for (const unit of model.project.libraries.flatMap(({ units }) => units)) {
    const tree = contents.get(unit.interface ?? unit.implementation ?? "");
    if (tree && "items" in tree && compiledFileFor(unit, tree)) contents.delete(tree.source.path);
  }
  return contents;
}

/** A plugin may make anything of any comment, so with one, no edit counts as a rewording. */
export function areReworded(paths: Iterable<string>, before: Contents, files: Files): boolean {
  const isReworded = (path: string): boolean => {
    const old = before.get(path);
    if (!old) return false;
    if ("root" in old) return signpostsOfPage(old) === signpostsOfPage(files.page(path));
    const { tree } = files.parsed(path);
    return skeletonOf(old) === skeletonOf(tree) && signpostsOfComments(old) === signpostsOfComments(tree);
  };
  try {
    return !files.rewriting.hasPlugins && [...paths].every(isReworded);
  } catch (error) {
    // The file is gone, or cannot be read.
    if (error instanceof Refusal) return false;
    throw error;
  }
}

function signpostsOfPage(page: Markup): string {
  return JSON.stringify([titleOf(page) !== undefined, signpostsIn(page)]);
}

/** An empty comment and a stop comment have no words, but they act on the items around them. */
function signpostsOfComments({ source, docstrings }: Tree): string {
  const signposts = docstrings.map(({ body, start }) => {
    if (body === "" || body === STOP_BODY) return body;
    return signpostsIn(parseComment({ text: body, source, start: start + "(**".length }));
  });
  return JSON.stringify(signposts);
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
