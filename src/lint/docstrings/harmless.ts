import { type Docstring, warningOf } from "../../syntax/docstrings.js";
import { tokenize } from "../../syntax/lexer/lexer.js";
import type { Tree } from "../../syntax/parse.js";

/**
 * `isHarmless before after` is true when `after` has the same code and the same words, every sound comment
 * documents what it did, and every ambiguous one still documents one of its items.
 */
export function isHarmless(before: Tree, after: Tree): boolean {
  const [was, is] = [before.source.text, after.source.text];
  return codeOf(was) === codeOf(is) && wordsOf(was) === wordsOf(is) && keepsAttachments(before, after);
}

function codeOf(text: string): string {
  const { count, starts, ends } = tokenize(text);
  return Array.from({ length: count }, (_, index) => text.slice(starts[index], ends[index])).join("\0");
}

function wordsOf(text: string): string {
  return (text.match(/[\p{L}\p{N}_]+/gu) ?? []).sort().join(" ");
}

function keepsAttachments(before: Tree, after: Tree): boolean {
  const counts = new Map<string, number>();
  for (const role of after.docstrings.flatMap(rolesIn(after))) counts.set(role, (counts.get(role) ?? 0) + 1);
  const claim = (role: string): boolean => {
    const count = counts.get(role) ?? 0;
    if (count > 0) counts.set(role, count - 1);
    return count > 0;
  };
  const rolesOf = rolesIn(before);
  const sound = before.docstrings.filter((docstring) => !warningOf(docstring));
  const ambiguous = before.docstrings.filter((docstring) => warningOf(docstring) && docstring.owners.length > 0);
  return sound.flatMap(rolesOf).every(claim) && ambiguous.every((docstring) => rolesOf(docstring).some(claim));
}

/** What a comment does, in a form that survives edits: the same code has the same declarations in the same order. */
function rolesIn({ declarations }: Tree): (docstring: Docstring) => string[] {
  const ordinals = new Map(declarations.map((owner, ordinal) => [owner, ordinal]));
  return ({ owners, isText, body }) => [
    ...owners.map((owner) => `${ordinals.get(owner)} ${body}`),
    ...(isText ? [`text ${body}`] : []),
  ];
}
