// A file's text and name are its author's, and a terminal or a CI log must not take them for commands.

/** Control characters, line separators, and the marks that reorder the text around them. */
const UNSAFE = /[\p{Cc}\u2028\u2029\u202a-\u202e\u2066-\u2069]/gu;

/** One line that shows as it reads. GitHub's runner obeys `##[command]` anywhere in a line. */
export function printable(text: string): string {
  return text
    .replace(/\r?\n|\t/g, " ")
    .replace(UNSAFE, "\ufffd")
    .replaceAll("##[", "#\ufffd[");
}

/** JSON that is as safe to print, and still parses to `value`. */
export function printableJson(value: unknown, indent = 0): string {
  return JSON.stringify(value, undefined, indent)
    .replace(UNSAFE, (character) => (character === "\n" ? character : jsonEscape(character)))
    .replaceAll("##[", `#${jsonEscape("#")}[`);
}

function jsonEscape(character: string): string {
  return `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`;
}

/** At most `length` characters, with an ellipsis for the rest. */
export function clipped(text: string, length: number): string {
  return text.length > length ? `${text.slice(0, length - 1).replace(/[\ud800-\udbff]$/, "")}…` : text;
}
