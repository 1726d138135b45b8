import temml from "temml";

/** Nothing when `tex` is not a formula that Temml can read. Commands that make links or ids count as such. */
export function mathMl(tex: string, display: boolean): string | undefined {
  if (/\\(?:label|ref|eqref)\b/.test(tex)) return undefined;
  try {
    return temml.renderToString(tex, { displayMode: display, throwOnError: true, trust: false });
  } catch {
    return undefined;
  }
}
