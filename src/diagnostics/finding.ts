import type { Source, Span } from "../source/source.js";

export interface Place extends Span {
  source: Source;
}

export interface Note {
  message: string;
  place?: Place;
}

/** Replaces a span of the finding's source. */
export interface Edit extends Span {
  text: string;
}

export interface Fix {
  title: string;
  edits: Edit[];
}

/** Something to tell the author. How loudly is for the rule's level to say, not for the finding. */
export interface Finding {
  rule: string;
  message: string;
  place: Place;
  notes?: Note[];
  fix?: Fix;
}

export function placeIn(source: Source, { start, end }: Span): Place {
  return { source, start, end };
}

/** The command cannot run. The user sees the message as one line, and the exit status is 2. */
export class Refusal extends Error {}
