import { formatPatch, OMIT_HEADERS, type StructuredPatch, structuredPatch } from "diff";
import { encode } from "../../source/encoding.js";
import type { Source } from "../../source/source.js";

/** Finding the shortest patch takes time with the square of its length. Past this, the whole file is replaced. */
const MOST_CHANGED_LINES = 4000;

/** A unified diff in the file's own bytes, so that `patch -p1` and `git apply` take it. UTF-16 is shown as UTF-8. */
export function patchOf(path: string, before: Source, after: Source): Buffer {
  const [old, mended] = [bytesOf(before), bytesOf(after)];
  const options = { context: 3, maxEditLength: MOST_CHANGED_LINES };
  const patch = structuredPatch("", "", old, mended, undefined, undefined, options) ?? wholesale(old, mended);
  // A tab ends the name, which may then hold spaces.
  const name = path.includes(" ") ? `${path}\t` : path;
  const hunks = formatPatch(patch, OMIT_HEADERS);
  return Buffer.concat([Buffer.from(`--- a/${name}\n+++ b/${name}\n`), Buffer.from(hunks, "latin1")]);
}

/** One character for each byte. */
function bytesOf(source: Source): string {
  return (source.encoding.startsWith("utf-16") ? Buffer.from(source.text) : Buffer.from(encode(source))).toString(
    "latin1",
  );
}

function wholesale(old: string, mended: string): StructuredPatch {
  const [removed, added] = [linesOf(old, "-"), linesOf(mended, "+")];
  const count = (lines: string[]): number => lines.filter((line) => !line.startsWith("\\")).length;
  const hunk = {
    oldStart: 1,
    oldLines: count(removed),
    newStart: 1,
    newLines: count(added),
    lines: [...removed, ...added],
  };
  return { oldFileName: "", newFileName: "", oldHeader: undefined, newHeader: undefined, hunks: [hunk] };
}

function linesOf(text: string, sign: string): string[] {
  const lines = text.split("\n").map((line) => sign + line);
  return text.endsWith("\n") ? lines.slice(0, -1) : [...lines, "\\ No newline at end of file"];
}
