import type { Finding } from "../diagnostics/finding.js";
import { faultyDocstringsOf } from "../syntax/compact.js";
import { warningOf } from "../syntax/docstrings.js";
import type { Tree } from "../syntax/parse.js";
import { ambiguousFinding } from "./docstrings/ambiguous.js";
import { Surroundings } from "./docstrings/surroundings.js";
import { unattachedFinding } from "./docstrings/unattached.js";

/** The compiler's warning 50, with the reason and a fix for each comment. */
export function docstringFindings(tree: Tree): Finding[] {
  const faulty = faultyDocstringsOf(tree);
  if (faulty.length === 0) return [];
  const file = new Surroundings(tree);
  return faulty.map((docstring) =>
    warningOf(docstring) === "ambiguous" ? ambiguousFinding(docstring, file) : unattachedFinding(docstring, file),
  );
}
