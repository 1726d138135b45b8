// Comments that the compiler attaches without a word, to an item that they are plainly not about.
import type { Finding } from "../../diagnostics/finding.js";
import type { Source } from "../../source/source.js";
import { docsOf } from "../../syntax/attributes.js";
import type { Constructor, TextPayload } from "../../syntax/tree.js";
import type { LintedFile } from "../file.js";
import { headOf, placeOfComment, type Subject } from "../subjects.js";

/** `[name arguments]`, or `[name]` before a verb. */
const OPENING = /^\s*\[([a-z_][\w']*)(?:\s+[^\]\s]|\]\s+(?!as\b|plus\b|minus\b)[a-z]+s\b)/;

export function* misplacedDocstrings({ scopes, source }: LintedFile): Iterable<Finding> {
  for (const { subjects } of scopes) {
    for (const [index, owner] of subjects.entries()) {
      if (owner.kind !== "value" && owner.kind !== "method") continue;
      for (const doc of docsOf(owner.node.attributes)) {
        const name = openingName(doc);
        if (name === undefined || name === owner.name) continue;
        const meant = [subjects[index - 1], subjects[index + 1]].find((it) => it?.name === name);
        if (meant?.kind !== owner.kind || !lacksOwnComment(meant) || wordsOf(doc.text).has(owner.name)) continue;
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

function openingName({ text }: TextPayload): string | undefined {
  return OPENING.exec(text)?.[1];
}

/** Where every comment of a run is one item off, each neighbour has a comment, but about yet another item. */
function lacksOwnComment({ name, node }: Subject): boolean {
  return docsOf(node.attributes).every((doc) => openingName(doc) !== undefined && !wordsOf(doc.text).has(name));
}

export function wordsOf(text: string): Set<string> {
  return new Set(text.match(/[\w']+/g));
}

export function* lastConstructorDocstrings({ scopes, source }: LintedFile): Iterable<Finding> {
  for (const { name, node, representation } of scopes.flatMap(({ subjects }) => subjects)) {
    if (representation?.kind !== "variant" || docsOf(node.attributes).length > 0) continue;
    const others = representation.constructors.slice(0, -1);
    const last = representation.constructors.at(-1);
    const [doc] = docsOf(last?.attributes ?? []);
    if (!last || !doc || others.length === 0 || others.some((it) => docsOf(it.attributes).length > 0)) continue;
    const place = placeOfComment(doc, last);
    if (isLaidOutAsOwn(source, last, others, place.start) || speaksOnlyOf(last, others, doc)) continue;
    yield {
      rule: "last-constructor-docstring",
      message: `This comment went to the constructor \`${last.name}\`, and the type \`${name}\` has none.`,
      place,
      notes: [{ message: "To document the type, put the comment before it.", place: headOf(source, node) }],
    };
  }
}

/** A constructor on a line of its own has its comment beside it, or indented below it. */
function isLaidOutAsOwn(source: Source, last: Constructor, others: Constructor[], comment: number): boolean {
  if (source.lineAt(others.at(-1)?.end ?? 0) === source.lineAt(last.start)) return false;
  if (comment < last.end || source.lineAt(comment) === source.lineAt(last.end)) return true;
  return indentation(source, comment) > indentation(source, last.start);
}

function indentation(source: Source, offset: number): number {
  const { start, end } = source.lineSpan(source.lineAt(offset));
  const blanks = /^[ \t]*/.exec(source.text.slice(start, end))?.[0] ?? "";
  return blanks.replaceAll("\t", " ".repeat(8)).length;
}

/** `[Last x] is ...` and a lone `@since` are about the constructor, however they are laid out. */
function speaksOnlyOf(last: Constructor, others: Constructor[], { text }: TextPayload): boolean {
  const words = wordsOf(text);
  return /^\s*@/.test(text) || (words.has(last.name) && !others.some(({ name }) => words.has(name)));
}
