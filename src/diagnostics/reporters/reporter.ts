import type { Source } from "../../source/source.js";
import type { Report } from "../report.js";

type Paint = (text: string) => string;

export interface ReportStyle {
  /** A file's path as the reader should see it. */
  pathOf(file: string): string;
  colors: Record<"bold" | "dim" | "red" | "magenta" | "cyan", Paint>;
  /** Our own version. */
  version: string;
}

/** The whole output for sorted reports. */
export type Reporter = (reports: readonly Report[], style: ReportStyle) => string;

/** A line and a column in UTF-16 units, both from 1, as tools that are not OCaml's count them. */
export function editorPosition(source: Source, offset: number): { line: number; column: number } {
  const line = source.lineAt(offset);
  return { line, column: offset - source.lineSpan(line).start + 1 };
}
