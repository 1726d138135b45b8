// Applies fixes to a text. A rule only proposes: each batch is parsed again and compared with what was there before,
// and a batch that does harm is halved until the fixes at fault are found and left out.
import { CATALOGUE } from "../diagnostics/catalogue.js";
import type { Edit, Finding } from "../diagnostics/finding.js";
import { decode, encode } from "../source/encoding.js";
import { Source } from "../source/source.js";
import type { Tree } from "../syntax/parse.js";
import { skeletonOf } from "../syntax/skeleton.js";
import { isHarmless } from "./docstrings/harmless.js";

/** One fix can uncover the next, as in a row of comments, but never this often. */
const MOST_ROUNDS = 100;
/** How many characters of one file may be parsed in one round to single out harmful fixes. */
const SEARCH_BUDGET = 50_000_000;

/** How the linter reads one file. A page has no tree. */
export interface Inspector {
  parse(source: Source): Tree | undefined;
  /** The findings that need no other file, less those of rules that are off. */
  findings(source: Source): Finding[];
}

type Proof = (before: Tree, after: Tree) => boolean;

/** `source` with every fix that can be shown to be safe. It is the same object when there is none. */
export function mend(source: Source, findings: readonly Finding[], inspector: Inspector): Source {
  let current = source;
  for (let round = 0; round < MOST_ROUNDS; round++) {
    const next = mendOnce(current, round === 0 ? findings : inspector.findings(current), inspector);
    if (!next) break;
    current = next;
  }
  return current;
}

/** Each kind of fix has its own proof, so a round takes one kind. */
function mendOnce(source: Source, findings: readonly Finding[], inspector: Inspector): Source | undefined {
  if (!findings.some(({ fix }) => fix)) return undefined;
  const before = inspector.parse(source);
  for (const proof of [onlyRewords, movesNothingSound, stillParses]) {
    const fixes = findings.flatMap(({ rule, fix }) => (fix && proofFor(rule) === proof ? [fix.edits] : []));
    const isSafe = (mended: Source): boolean => {
      const after = before && inspector.parse(mended);
      return isEncodable(mended) && (!before || !after || proof(before, after));
    };
    const mended = edited(source, safeAmong(withoutOverlaps(fixes, source), source, isSafe));
    if (mended.text !== source.text) return mended;
  }
  return undefined;
}

function proofFor(name: string): Proof {
  const rule = CATALOGUE.get(name);
  if (!rule || name === "correction") return stillParses;
  return rule.number === 50 ? movesNothingSound : onlyRewords;
}

/** In a file that does not parse, nobody can say what is attached to what. */
function movesNothingSound(before: Tree, after: Tree): boolean {
  return before.errors.length === 0 && isHarmless(before, after);
}

/** All but the insides of doc comments is as it was, and so code and attachment are too. */
function onlyRewords(before: Tree, after: Tree): boolean {
  return skeletonOf(before) === skeletonOf(after);
}

/** A plugin's correction is meant to change code. */
function stillParses(before: Tree, after: Tree): boolean {
  return after.errors.length <= before.errors.length;
}

function isEncodable(source: Source): boolean {
  return source.encoding !== "latin-1" || decode(encode(source)).text === source.text;
}

/** Of fixes that touch, the first goes ahead. The other is proposed again in the next round if it is still needed. */
function withoutOverlaps(fixes: Edit[][], source: Source): Edit[][] {
  const taken = new Uint8Array(source.text.length + 1);
  return fixes.filter((edits) => {
    if (edits.some(({ start, end }) => taken.subarray(start, end + 1).includes(1))) return false;
    for (const { start, end } of edits) taken.fill(1, start, end + 1);
    return true;
  });
}

function safeAmong(fixes: Edit[][], source: Source, isSafe: (mended: Source) => boolean): Edit[] {
  let accepted: Edit[] = [];
  const batches = fixes.length > 0 ? [fixes] : [];
  for (let spent = 0, batch = batches.pop(); batch && spent <= SEARCH_BUDGET; batch = batches.pop()) {
    spent += source.text.length;
    const edits = accepted.concat(batch.flat());
    if (isSafe(edited(source, edits))) accepted = edits;
    else if (batch.length > 1) {
      const half = Math.floor(batch.length / 2);
      batches.push(batch.slice(half), batch.slice(0, half));
    }
  }
  return accepted;
}

function edited(source: Source, edits: readonly Edit[]): Source {
  const parts: string[] = [];
  let from = 0;
  for (const edit of edits.toSorted((a, b) => a.start - b.start || a.end - b.end)) {
    parts.push(source.text.slice(from, edit.start), textOfEdit(edit, source));
    from = edit.end;
  }
  return new Source(source.path, parts.join("") + source.text.slice(from), source.encoding);
}

/** An edit's new lines end as the line that it is on does. */
function textOfEdit({ start, text }: Edit, source: Source): string {
  const line = source.lineAt(start);
  const isLast = source.lineSpan(line).end === source.text.length;
  const isWindows = source.text[source.lineSpan(isLast ? line - 1 : line).end] === "\r";
  return isWindows ? text.replace(/\r?\n/g, "\r\n") : text;
}
