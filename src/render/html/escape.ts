const SPECIAL = /[&<>"]/;
const EVERY_SPECIAL = /[&<>"]/g;

function entityOf(character: string): string {
  return character === ">" ? "&gt;" : character === "<" ? "&lt;" : character === "&" ? "&amp;" : "&quot;";
}

/** `text` as it must be written in an element or a double-quoted attribute. */
export function escapeHtml(text: string): string {
  return SPECIAL.test(text) ? text.replace(EVERY_SPECIAL, entityOf) : text;
}

/** ` name="value"`, or nothing when there is no value. */
export function attribute(name: string, value: string | null | undefined): string {
  return value ? ` ${name}="${escapeHtml(value)}"` : "";
}
