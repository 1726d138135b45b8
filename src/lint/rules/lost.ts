import type { Finding } from "../../diagnostics/finding.js";
import type { Source } from "../../source/source.js";
import { docsOf } from "../../syntax/attributes.js";
import type { LintedFile } from "../file.js";
import { commentsOn, headOf, membersOf, placeOfComment, type Scope, type Subject, scopeOf } from "../subjects.js";
import { isMemo } from "./words.js";

export function lostDocstrings({ tree, scopes, ownInterface }: LintedFile): Iterable<Finding> {
  const declared = tree.docstrings.length > 0 ? ownInterface() : undefined;
  return declared ? lostIn(scopes()[0], scopeOf(declared.items, true), declared.source) : [];
}

function* lostIn(defined: Scope | undefined, declared: Scope | undefined, source: Source): Iterable<Finding> {
  if (!defined || !declared) return;
  // The last definition of a name is the one that the interface exports.
  const definitions = new Map(defined.subjects.map((subject) => [keyOf(subject), subject]));
  for (const declaration of declared.subjects) {
    const definition = definitions.get(keyOf(declaration));
    if (!definition || declaration.kind === "other" || declaration.hidden) continue;
    const [doc] = docsOf(definition.node.attributes);
    if (
      doc &&
      /\w/.test(doc.text) &&
      !isMemo(doc.text) &&
      !isDocumented(declaration) &&
      !isSealed(definition, declaration)
    ) {
      yield {
        rule: "lost-docstring",
        message: `No reader sees this comment: the interface has none for \`${declaration.name}\`, and only it is shown.`,
        place: placeOfComment(doc, definition.node),
        notes: [{ message: "The comment belongs here.", place: headOf(source, declaration.node) }],
      };
    }
    yield* lostIn(definition.scopes.at(-1), declaration.scopes.at(-1), source);
  }
}

function keyOf({ kind, name }: Subject): string {
  return `${kind} ${name}`;
}

function isDocumented(subject: Subject): boolean {
  return commentsOn(subject).length > 0 || docsOf(membersOf(subject).at(-1)?.attributes ?? []).length > 0;
}

/** Behind an abstract type, a comment tells of the representation, which is not for the reader. */
function isSealed(definition: Subject, declaration: Subject): boolean {
  const isAbstract = ({ representation, manifest }: Subject): boolean =>
    representation?.kind === "abstract" && !manifest;
  return isAbstract(declaration) && !isAbstract(definition);
}
