import { type Finding, placeIn } from "../../diagnostics/finding.js";
import type { Source, Span } from "../../source/source.js";
import { docsOf } from "../../syntax/attributes.js";
import { highlight } from "../../syntax/highlight.js";
import type { Node } from "../../syntax/tree.js";
import type { LintedFile } from "../file.js";
import { commentsOn, membersOf } from "../subjects.js";
import { isMemo } from "./words.js";

/** A sentence, `[code]`, markup or a tag, after a bracket whose second star may have strayed. */
const PROSE = /^\(\*(?:\s+\*)?\s*(?:[A-Z][a-z']*\s+[\w[{]|\[[^\]]|\{[!\d]|@[a-z])/;
/** Less than a blank line. */
const TOUCHING = /^[ \t;]*(?:\r?\n)?[ \t]*$/;
const LONGEST_GAP = 200;

export function* plainComments({ source, scopes }: LintedFile): Iterable<Finding> {
  const subjects = scopes().flatMap((scope) => (scope.isSignature ? scope.subjects : []));
  const nodes = subjects
    .filter(({ kind, hidden }) => kind !== "other" && !hidden)
    .flatMap((subject) => [
      ...membersOf(subject).map((node) => ({ name: node.name, node, isBare: docsOf(node.attributes).length === 0 })),
      { name: subject.name, node: subject.node, isBare: commentsOn(subject).length === 0 },
    ]);
  if (!nodes.some(({ isBare }) => isBare)) return;
  const comments = highlight(source.text).filter((token) => token.kind === "comment" && readsAsProse(source, token));
  const byStart = new Map(comments.map((comment) => [skipBack(source, comment), comment]));
  const byEnd = new Map(comments.filter((it) => startsLine(source, it)).map((it) => [skipOn(source, it), it]));
  for (const { name, node, isBare } of nodes) {
    const comment = isBare && touching(source, node, byStart.get(node.end), byEnd.get(node.start));
    if (!comment) continue;
    const message = `\`${name}\` has no doc comment. If this is meant as one, open it with \`(**\`.`;
    yield { rule: "plain-comment", message, place: placeIn(source, comment) };
  }
}

function readsAsProse(source: Source, { start, end }: Span): boolean {
  const text = source.text.slice(start, end);
  return PROSE.test(text) && !isMemo(text);
}

function touching(source: Source, node: Node, after: Span | undefined, before: Span | undefined): Span | undefined {
  if (before && TOUCHING.test(source.text.slice(before.end, node.start))) return before;
  return after && TOUCHING.test(source.text.slice(node.end, after.start)) ? after : undefined;
}

function textBefore(source: Source, { start }: Span): string {
  return source.text.slice(Math.max(0, start - LONGEST_GAP), start);
}

function startsLine(source: Source, comment: Span): boolean {
  return /(?:^|\n)[ \t]*$/.test(textBefore(source, comment));
}

/** Where the token before the comment ends. */
function skipBack(source: Source, comment: Span): number {
  const before = textBefore(source, comment);
  return comment.start - (before.length - before.trimEnd().length);
}

/** Where the token after the comment starts. */
function skipOn(source: Source, { end }: Span): number {
  const after = source.text.slice(end, end + LONGEST_GAP);
  return end + (after.length - after.trimStart().length);
}
