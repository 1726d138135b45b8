// The findings that a project has agreed to live with. An entry knows its finding by the text that it is about,
// and not by its line, so that it survives edits elsewhere in the file.
import { type Finding, Refusal } from "./finding.js";
import { clipped, printableJson } from "./printable.js";
import { compareText } from "./report.js";

export interface BaselineEntry {
  /** From the baseline's own folder, with `/`. */
  file: string;
  rule: string;
  text: string;
}

const FORMAT_VERSION = 1;

const LONGEST_TEXT = 60;
/** How much of a finding's source is read to make that text. */
const LONGEST_EXCERPT = 1000;

export function entryFor({ rule, place, message }: Finding, file: string): BaselineEntry {
  const { source, start, end } = place;
  const text = source.text.slice(start, Math.min(end, start + LONGEST_EXCERPT)) || message;
  return { file, rule, text: clipped(text.replace(/\s+/g, " "), LONGEST_TEXT) };
}

/** The findings that are not in the baseline. Each entry excuses one finding, so a second like it is new. */
export function beyondBaseline<Found>(
  findings: readonly Found[],
  baseline: readonly BaselineEntry[],
  entryOf: (finding: Found) => BaselineEntry,
): Found[] {
  const excuses = new Map<string, number>();
  for (const key of baseline.map(lineOf)) excuses.set(key, (excuses.get(key) ?? 0) + 1);
  return findings.filter((finding) => {
    const key = lineOf(entryOf(finding));
    const left = excuses.get(key) ?? 0;
    excuses.set(key, left - 1);
    return left <= 0;
  });
}

/** Sorted, with an entry on each line, so that it merges well. */
export function formatBaseline(entries: readonly BaselineEntry[]): string {
  const lines = entries.map(lineOf).sort(compareText);
  return `{"version":${FORMAT_VERSION},"findings":[${lines.map((line) => `\n${line}`).join(",")}\n]}\n`;
}

export function parseBaseline(text: string, path: string): BaselineEntry[] {
  const { version, findings }: Record<string, unknown> = Object(parseJson(text));
  if (version === FORMAT_VERSION && Array.isArray(findings) && findings.every(isEntry)) return findings;
  throw new Refusal(
    `${path} is not a baseline that this mlidoc can read. \`--update-baseline\` writes one to a new file.`,
  );
}

function parseJson(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return undefined;
  }
}

function isEntry(value: unknown): value is BaselineEntry {
  return ["file", "rule", "text"].every((key) => typeof Object(value)[key] === "string");
}

function lineOf({ file, rule, text }: BaselineEntry): string {
  return printableJson({ file, rule, text });
}
