import { type Finding, type Fix, placeIn } from "../../diagnostics/finding.js";
import type { Asker, Docstring } from "../../syntax/docstrings.js";
import { blankLineAfter, blankLineBefore, isFirstOnLine } from "./edits.js";
import { describe, namedBy } from "./naming.js";
import type { Surroundings } from "./surroundings.js";

export function ambiguousFinding(docstring: Docstring, file: Surroundings): Finding {
  const { gap } = docstring;
  const above = gap.before.findLast(({ ask }) => ask !== "info");
  const below = gap.after;
  const finding = { rule: "ambiguous-docstring", place: placeIn(file.source, docstring) };
  if (!above || !below) return { ...finding, message: "This comment touches more than one item." };
  return {
    ...finding,
    message: `This comment touches both ${describe(above)} and ${describe(below)}.`,
    notes: [file.note(above, "This item ends just before it."), file.note(below, "This item starts just after it.")],
    fix: settle(docstring, above, below, file),
  };
}

/** Each neighbour takes the nearest comment of a row. When that is the same one, it must be given to one of them. */
function settle(docstring: Docstring, above: Asker, below: Asker, file: Surroundings): Fix {
  const { post } = docstring.gap;
  const first = post.find(({ takenAs }) => takenAs !== "info") ?? docstring;
  const keeper = keeperOf(docstring, first, above, below, file);
  const title = `Add a blank line, so that the comment belongs to ${describe(keeper)}`;
  // Both comments of a row ask for the same edit, so that it is made once.
  const staysAbove = keeper === above || (first !== docstring && above.ask === "docs");
  return { title, edits: [staysAbove ? blankLineAfter(file.source, first) : blankLineBefore(file.source, docstring)] };
}

function keeperOf(docstring: Docstring, first: Docstring, above: Asker, below: Asker, file: Surroundings): Asker {
  if (above.ask === "mark" || docstring !== first) return below;
  if (below.ask === "mark" || docstring !== docstring.gap.pre.at(-1)) return above;
  const { source } = file;
  const trailsAbove = !isFirstOnLine(source, docstring) && isFirstOnLine(source, below);
  return namedBy(docstring.body, [above, below]) ?? (trailsAbove || file.habit === "after" ? above : below);
}
