import type { Finding } from "../../diagnostics/finding.js";
import { docsOf, isBuiltin } from "../../syntax/attributes.js";
import type { Attribute, Node, TextPayload } from "../../syntax/tree.js";
import type { LintedFile } from "../file.js";
import { commentsOn, membersOf } from "../subjects.js";

export function* deprecationMismatches(file: LintedFile): Iterable<Finding> {
  if (!file.source.text.includes("deprecated") || file.ownInterface()) return;
  for (const subject of file.subjects()) {
    if (subject.kind === "other" || subject.hidden) continue;
    yield* mismatch(subject.name, subject.node, commentsOn(subject), file);
    for (const member of membersOf(subject)) yield* mismatch(member.name, member, docsOf(member.attributes), file);
  }
}

function mismatch(name: string, node: Node, docs: TextPayload[], file: LintedFile): Finding[] {
  const attribute = node.attributes.find(deprecates);
  const tag = docs
    .flatMap((doc) => file.markupOf(doc).root.children)
    .filter((block) => block.type === "tag")
    .find((block) => block.name === "deprecated");
  const span = attribute ?? (tag && { start: tag.span.start, end: tag.span.start + "@deprecated".length });
  if (!span || (attribute && tag)) return [];
  const message = attribute
    ? `\`${name}\` is deprecated, but no \`@deprecated\` tag in its comment says so.`
    : `\`${name}\` has no \`deprecated\` attribute, so the compiler does not warn those who use it.`;
  return [{ rule: "deprecation-mismatch", message, place: { source: file.source, start: span.start, end: span.end } }];
}

function deprecates(attribute: Attribute): boolean {
  const isAlert = isBuiltin(attribute, "alert") && /alert\s+deprecated\b/.test(attribute.written);
  return isAlert || isBuiltin(attribute, "deprecated");
}
