const SPECIAL = /[&<>"]/;

/** `text` as it must be written in an element or a double-quoted attribute. */
export function escapeHtml(text: string): string {
  if (!SPECIAL.test(text)) return text;
  // `replace` with a function leaves compiled code for each match.
  return text.replaceAll("&", "&amp;").replaceAll("<", "&lt;").replaceAll(">", "&gt;").replaceAll('"', "&quot;");
}

/** ` name="value"`, or nothing when there is no value. */
export function attribute(name: string, value: string | null | undefined): string {
  return value ? ` ${name}="${escapeHtml(value)}"` : "";
}
