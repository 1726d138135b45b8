import type { Finding } from "../../diagnostics/finding.js";
import type { Source } from "../../source/source.js";
import { docsOf } from "../../syntax/attributes.js";
import type { Constructor, TextPayload } from "../../syntax/tree.js";
import type { LintedFile } from "../file.js";
import { headOf, placeOfComment, type Subject } from "../subjects.js";
import { wordsOf } from "./words.js";

export function* lastConstructorDocstrings({ subjects, source }: LintedFile): Iterable<Finding> {
  for (const type of subjects()) {
    const { name, node, representation } = type;
    if (representation?.kind !== "variant" || docsOf(node.attributes).length > 0) continue;
    const others = representation.constructors.slice(0, -1);
    const last = representation.constructors.at(-1);
    const [doc] = docsOf(last?.attributes ?? []);
    if (!last || !doc || others.length === 0 || others.some((it) => docsOf(it.attributes).length > 0)) continue;
    if (!isMeantFor(type, doc, others, last)) continue;
    yield {
      rule: "last-constructor-docstring",
      message: `This comment went to the constructor \`${last.name}\`, and the type \`${name}\` has none.`,
      place: placeOfComment(doc, last),
      notes: [{ message: "To document the type, put the comment before it.", place: headOf(source, node) }],
    };
  }
}

/** One constructor may well be the only one that needs a comment, so the words or the layout have to say otherwise. */
function isMeantFor(type: Subject, doc: TextPayload, others: Constructor[], last: Constructor): boolean {
  const { source, text, start } = doc;
  const words = wordsOf(text);
  const namesOthers = others.some(({ name }) => words.has(name));
  if (start < last.end || /^\s*@/.test(text) || (words.has(last.name) && !namesOthers)) return false;
  if (source.lineAt(others[0]?.start ?? 0) === source.lineAt(last.start)) return true;
  if (source.lineAt(start) === source.lineAt(last.end)) return false;
  const indent = indentation(source, start);
  if (indent <= indentation(source, type.node.start)) return true;
  // Under the bar is where some formatters put a constructor's comment, and where some authors put the type's.
  return indent <= indentation(source, last.start) && (namesOthers || /^\s*(?:the )?type (?:of|for)\b/i.test(text));
}

function indentation(source: Source, offset: number): number {
  const { start, end } = source.lineSpan(source.lineAt(offset));
  const blanks = /^[ \t]*/.exec(source.text.slice(start, end))?.[0] ?? "";
  return blanks.replaceAll("\t", " ".repeat(8)).length;
}
