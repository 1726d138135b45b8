import { Source } from "../../src/source/source.js";
import { warningOf } from "../../src/syntax/docstrings.js";
import { parse } from "../../src/syntax/parse.js";

export const mli = (text: string) => parse(new Source("a.mli", text), "interface");
export const ml = (text: string) => parse(new Source("a.ml", text), "implementation");

/** What became of each docstring: its owners, `text`, and any warning. */
export function fates({ docstrings }: ReturnType<typeof parse>) {
  return docstrings.map((docstring) => {
    const owners = docstring.owners.map(({ kind, name }) => name ?? kind);
    return [...owners, docstring.isText && "text", warningOf(docstring)].filter(Boolean).join(" ");
  });
}
