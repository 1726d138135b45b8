import type { Reader } from "./reader.js";

export type BlockOpener =
  | "code"
  | "verbatim"
  | "math"
  | "heading"
  | "list"
  | "item"
  | "lightTable"
  | "table"
  | "row"
  | "cell"
  | "aligned"
  | "modules"
  | "media";

/** A word ends a command's name: `{ul` opens a list, and `{ultra` opens nothing. */
const OPENERS: [BlockOpener, string][] = [
  ["code", String.raw`\[|\w*@[ \t]*[\w[-]`],
  ["verbatim", String.raw`v(?!\w)`],
  ["math", String.raw`math\s`],
  ["heading", String.raw`\d+(?=[\s:[{])`],
  ["list", String.raw`[uo]l(?!\w)`],
  ["item", String.raw`li(?!\w)|-`],
  ["lightTable", String.raw`t(?=[\s|])`],
  ["table", String.raw`table(?!\w)`],
  ["row", String.raw`tr(?!\w)`],
  ["cell", String.raw`t[hd](?!\w)`],
  ["aligned", String.raw`[LCR]\s`],
  ["modules", "!modules:"],
  ["media", String.raw`\{?(?:image|video|audio)[!:]`],
];

const ANY_OPENER = new RegExp(`\\{(?:${OPENERS.map(([, pattern]) => `(${pattern})`).join("|")})`, "y");

/** The kind of block that starts here, if any. Nothing is consumed. */
export function blockOpener(reader: Reader): BlockOpener | undefined {
  const found = reader.match(ANY_OPENER);
  return found ? OPENERS[found.findLastIndex((group) => group !== undefined) - 1]?.[0] : undefined;
}
