import { globMatcher } from "../formats/glob.js";
import { headOf, type Sexp } from "../formats/sexp.js";
import { evaluateSet } from "./ordered-set.js";

/** Those of `names` that a stanza such as `dirs` selects: an ordered set of globs, with `and`, `or` and `not`. */
export function selectNames(sexps: readonly Sexp[], names: string[], standard: string[] = []): Set<string> {
  const [only] = sexps;
  const operator = sexps.length === 1 ? headOf(only) : undefined;
  if (only && (operator === "not" || operator === "and" || operator === "or")) {
    const operands = only.items.slice(1).map((operand) => selectNames([operand], names, standard));
    const count = (name: string): number => operands.filter((operand) => operand.has(name)).length;
    const needed = operator === "and" ? operands.length : 1;
    return new Set(names.filter((name) => count(name) >= needed !== (operator === "not")));
  }
  return new Set(evaluateSet(sexps, { standard, expand: (glob) => names.filter(globMatcher(glob)) }));
}
