import type { Finding } from "../../diagnostics/finding.js";
import type { Source } from "../../source/source.js";
import { docsOf } from "../../syntax/attributes.js";
import type { TextPayload } from "../../syntax/tree.js";
import type { LintedFile } from "../file.js";
import { headOf, placeOfComment, type Subject } from "../subjects.js";
import { wordsOf } from "./words.js";

/** `[name arguments]`, or `[name]` before a verb. */
const OPENING = /^\s*\[([a-z_][\w']*)(?:\s+[^\]\s]|\]\s+(?!as\b|plus\b|minus\b)[a-z]+s\b)/;

export function* misplacedDocstrings({ scopes, source }: LintedFile): Iterable<Finding> {
  for (const { subjects } of scopes()) {
    for (const [index, owner] of subjects.entries()) {
      if (owner.kind !== "value" && owner.kind !== "method") continue;
      for (const doc of docsOf(owner.node.attributes)) {
        const name = openingName(doc);
        if (name === undefined || name === owner.name) continue;
        const meant = [subjects[index - 1], subjects[index + 1]].find((it) => it?.name === name);
        if (meant?.kind !== owner.kind || !lacksOwnComment(meant) || wordsOf(doc.text).has(owner.name)) continue;
        if (isOneOfFamily(owner, meant, source)) continue;
        yield {
          rule: "misplaced-docstring",
          message: `This comment describes \`${name}\`, but it is attached to \`${owner.name}\`.`,
          place: placeOfComment(doc, owner.node),
          notes: [{ message: `\`${name}\` has no comment of its own.`, place: headOf(source, meant.node) }],
        };
      }
    }
  }
}

/** A comment that is code and nothing else says what its owner equals. */
function openingName({ text }: TextPayload): string | undefined {
  return /^\s*\[[^\]]*\][\s.]*$/.test(text) ? undefined : OPENING.exec(text)?.[1];
}

/** Authors write one comment for `map` and `map_s`, or for `pp_print` and `print` on consecutive lines. */
function isOneOfFamily(owner: Subject, named: Subject, source: Source): boolean {
  const ownParts = new Set(owner.name.split(/[_']/));
  const parts = named.name.split(/[_']/);
  const gap = source.text.slice(Math.min(owner.node.end, named.node.end), Math.max(owner.node.start, named.node.start));
  const isGrouped = /^[ \t]*\r?\n[ \t]*$/.test(gap);
  return parts.every((part) => ownParts.has(part)) || (isGrouped && parts.some((part) => ownParts.has(part)));
}

/** Where every comment of a run is one item off, each neighbour has a comment, but about yet another item. */
function lacksOwnComment({ name, node }: Subject): boolean {
  return docsOf(node.attributes).every((doc) => openingName(doc) !== undefined && !wordsOf(doc.text).has(name));
}
