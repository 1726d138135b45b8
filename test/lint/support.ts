import { checkFile } from "../../src/lint/check.js";
import { LintedFile } from "../../src/lint/file.js";
import { parseComment } from "../../src/markup/odoc.js";
import { Source } from "../../src/source/source.js";
import { type FileKind, parse } from "../../src/syntax/parse.js";

function treeOf(text: string | undefined, kind: FileKind) {
  const tree = text === undefined ? undefined : parse(new Source(kind === "interface" ? "a.mli" : "a.ml", text), kind);
  if (tree?.errors[0]) throw new Error(`The test's input does not parse: ${tree.errors[0].message}`);
  return tree;
}

/** One rule's findings in an interface or, when there is one, in the implementation. */
export function findingsOf(rule: string, { mli, ml }: { mli?: string; ml?: string }) {
  const [declared, defined] = [treeOf(mli, "interface"), treeOf(ml, "implementation")];
  const tree = defined ?? declared;
  return tree ? checkFile(new LintedFile(tree, () => defined && declared, parseComment), (name) => name === rule) : [];
}

/** The text that each of those findings points at. */
export function flagged(rule: string, files: string | { mli?: string; ml?: string }) {
  const findings = findingsOf(rule, typeof files === "string" ? { mli: files } : files);
  return findings.map(({ place }) => place.source.text.slice(place.start, place.end));
}
