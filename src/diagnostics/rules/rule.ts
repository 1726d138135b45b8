/** A `note` tells of the machine or of a limit, not of a fault in the source, and so fails no command. */
export type Severity = "error" | "warning" | "note";

export type Level = Severity | "off";

/** A tiny project: the text of each file, or where a symbolic link leads, by its path. */
export type Example = Readonly<Record<string, string | { linkTo: string }>>;

/** A catalogue entry. `--explain` and the manual are made of it, and a test lints both examples. */
export interface Rule {
  name: string;
  level: Level;
  /** The compiler's warning that it is part of. */
  number?: number;
  summary: string;
  /** Paragraphs of plain text, with code between backquotes. */
  explanation: string;
  /** What `--fix` does, for a rule that has fixes. */
  fix?: string;
  /** Only `build` can report it. */
  isOfBuild?: true;
  wrong: Example;
  right: Example;
}

/** Joins the lines of an example's file. */
export function lines(...texts: string[]): string {
  return `${texts.join("\n")}\n`;
}
