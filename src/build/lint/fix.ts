import { readFileSync } from "node:fs";
import { type Finding, Refusal } from "../../diagnostics/finding.js";
import { mend } from "../../lint/fixing.js";
import { reasonOf } from "../../project/read.js";
import { encode } from "../../source/encoding.js";
import { remember } from "../../source/memo.js";
import type { Source } from "../../source/source.js";
import { Files } from "../files.js";
import { Linter } from "./linter.js";
import { replaceFile } from "./replace-file.js";

/** A comment that a fix attaches may hold a reference that needs a fix of its own, and so on, but not for long. */
const MOST_PASSES = 10;

export interface Change {
  before: Source;
  after: Source;
}

/** Mends in memory, until a lint of the result proposes nothing more. `findings` are those that are left. */
export async function mendAll(original: Linter): Promise<{ changes: Change[]; findings: Finding[] }> {
  const changes = new Map<string, Change>();
  const { workspace, levels, paths } = original;
  const files = new Files(workspace.files.rewriting, (path) => changes.get(path)?.after ?? workspace.files.read(path));
  const linter = new Linter({ ...workspace, files }, levels.outer, paths);
  let findings = await linter.findings();
  for (let pass = 0; pass < MOST_PASSES; pass++) {
    const mended = mendEach(findings, linter);
    if (mended.length === 0) break;
    for (const { before, after } of mended) {
      changes.set(after.path, { before: changes.get(after.path)?.before ?? before, after });
      files.forget(after.path);
    }
    findings = await linter.findings();
  }
  // A fix that is still on offer could not be shown to be safe.
  return { changes: [...changes.values()], findings: findings.map(({ fix: _, ...finding }) => finding) };
}

function mendEach(findings: Finding[], linter: Linter): Change[] {
  const files = new Map<string, { before: Source; fixable: Finding[] }>();
  for (const finding of findings.filter(({ fix }) => fix)) {
    const { source } = finding.place;
    remember(files, source.path, () => ({ before: source, fixable: [] })).fixable.push(finding);
  }
  return [...files.values()]
    .map(({ before, fixable }) => ({ before, after: mend(before, fixable, linter.checker.inspector()) }))
    .filter(({ before, after }) => after !== before);
}

/** Writes every change that it can, and then refuses if there was one that it could not. */
export function writeChanges(changes: readonly Change[]): void {
  const faults = changes.flatMap((change) => {
    try {
      write(change);
      return [];
    } catch (error) {
      return [`cannot mend ${change.after.path}: ${reasonOf(error)}.`];
    }
  });
  if (faults.length > 0) throw new Refusal(faults[0] + (faults.length > 1 ? ` Nor ${faults.length - 1} more.` : ""));
}

function write({ before, after }: Change): void {
  const saved = readFileSync(after.path);
  const bytes = encode(after);
  // Two names may lead to one file.
  if (saved.equals(bytes)) return;
  if (!saved.equals(encode(before))) throw new Error("it has changed since it was read, or its encoding is damaged");
  replaceFile(after.path, bytes);
}
