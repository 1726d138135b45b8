// What ties each doc comment to the code, in a form that the editor and the list can both show.

import { remember } from "../../src/source/memo.js";
import type { Span } from "../../src/source/source.js";
import { STOP_BODY } from "../../src/syntax/attributes.js";
import { type Docstring, type Owner, warningOf } from "../../src/syntax/docstrings.js";
import type { Tree } from "../../src/syntax/parse.js";

/** As many as playground.css has. */
const COLOURS = 4;

export interface Tie {
  comment: Docstring;
  /** A CSS class, which a comment shares with what it is attached to. */
  colour: string;
  /** Each owner's name, or else its first line. */
  heads: Span[];
  /** Where the comment goes if it has no owner. */
  fate: string;
}

export function tiesIn({ source, docstrings }: Tree): Tie[] {
  const colours = new Map<Owner, string>();
  return docstrings.map((comment) => {
    const [owner] = comment.owners;
    const colour = owner ? remember(colours, owner, () => `tie-${colours.size % COLOURS}`) : "untied";
    const heads = comment.owners.map((each) => headOf(each, source.text));
    return { comment, colour: warningOf(comment) ? "faulty" : colour, heads, fate: fateOf(comment) };
  });
}

function headOf({ name, start, end }: Owner, text: string): Span {
  const [line = ""] = text.slice(start, end).split("\n", 1);
  const words = line.matchAll(/[\p{L}\d_']+/gu);
  const named = Array.from(words).find(([word]) => word === name);
  const from = start + (named?.index ?? 0);
  return { start: from, end: from + (named?.[0] ?? line).length };
}

function fateOf({ body, isText }: Docstring): string {
  if (body === STOP_BODY) return "hides or shows what follows";
  return isText ? "text of the page" : "nothing";
}
