import { type Edit, type Finding, type Place, placeIn } from "../diagnostics/finding.js";
import { Source, type Span } from "../source/source.js";

/** A text that was made from a file, and that knows where its parts came from. It is never written anywhere. */
export class PreprocessedSource extends Source {
  constructor(
    readonly original: Source,
    text: string,
    readonly origin: (span: Span, source: Source) => Span,
  ) {
    super(original.path, text, original.encoding);
  }
}

export function originalSource(source: Source): Source {
  return source instanceof PreprocessedSource ? originalSource(source.original) : source;
}

export function originalPlace(place: Place): Place {
  const { source } = place;
  if (!(source instanceof PreprocessedSource)) return place;
  return originalPlace(placeIn(source.original, source.origin(place, source)));
}

/** The finding as it concerns the file on disk. It keeps its fix only where the preprocessor changed nothing. */
export function inOriginal(finding: Finding): Finding {
  const { fix, notes, ...rest } = finding;
  const isMade = (place?: Place): boolean => place?.source instanceof PreprocessedSource;
  if (!isMade(finding.place) && !notes?.some((note) => isMade(note.place))) return finding;
  return {
    ...rest,
    place: originalPlace(finding.place),
    ...(notes && { notes: notes.map((note) => (note.place ? { ...note, place: originalPlace(note.place) } : note)) }),
    ...(fix && isUntouched(finding.place.source, fix.edits) && { fix }),
  };
}

/** Whether the lines from the first edit to the last are the same, at the same offsets, in the file on disk. */
function isUntouched(source: Source, edits: Edit[]): boolean {
  const first = edits.reduce((offset, edit) => Math.min(offset, edit.start), source.text.length);
  const last = edits.reduce((offset, edit) => Math.max(offset, edit.end), 0);
  const { start } = source.lineSpan(source.lineAt(first));
  const { end } = source.lineSpan(source.lineAt(last));
  const { text } = originalSource(source);
  return text.length === source.text.length && text.slice(start, end) === source.text.slice(start, end);
}
