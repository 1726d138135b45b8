import { checkFile } from "../../src/lint/check.js";
import { LintedFile } from "../../src/lint/file.js";
import { parseComment } from "../../src/markup/odoc.js";
import { Source } from "../../src/source/source.js";
import { parse } from "../../src/syntax/parse.js";

function fileOf(text: string, kind: "interface" | "implementation", ownInterface?: LintedFile) {
  const tree = parse(new Source(kind === "interface" ? "a.mli" : "a.ml", text), kind);
  if (tree.errors.length > 0) throw new Error(`The test's input does not parse: ${tree.errors[0]?.message}`);
  return new LintedFile(tree, ownInterface, parseComment);
}

/** One rule's findings in an interface or, when there is one, in the implementation. */
export function findingsOf(rule: string, { mli, ml }: { mli?: string; ml?: string }) {
  const declared = mli === undefined ? undefined : fileOf(mli, "interface");
  const file = ml === undefined ? declared : fileOf(ml, "implementation", declared);
  return file ? checkFile(file, (name) => name === rule) : [];
}

/** The text that each of those findings points at. */
export function flagged(rule: string, files: string | { mli?: string; ml?: string }) {
  const findings = findingsOf(rule, typeof files === "string" ? { mli: files } : files);
  return findings.map(({ place }) => place.source.text.slice(place.start, place.end));
}
