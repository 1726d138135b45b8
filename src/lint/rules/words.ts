/** The identifiers and other words of a comment or of code. */
export function wordsOf(text: string): Set<string> {
  return new Set(text.match(/[\w']+/g));
}

/** Whether a comment is its author's memo, and not for a reader. */
export function isMemo(text: string): boolean {
  return /\b(?:TODO|FIXME|XXX|HACK|NOTE|CR|Copyright)\b/.test(text);
}
