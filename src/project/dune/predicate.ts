import { globMatcher } from "../formats/glob.js";
import { headOf, type Sexp } from "../formats/sexp.js";
import { evaluateSet } from "./ordered-set.js";

/** Those of `names` that a stanza such as `dirs` selects: an ordered set of globs, with `and`, `or` and `not`. */
export function selectNames(sexps: readonly Sexp[], names: string[], standard: string[] = []): Set<string> {
  const [only] = sexps;
  const operator = sexps.length === 1 ? headOf(only) : undefined;
  if (only && (operator === "not" || operator === "and" || operator === "or")) {
    const operands = only.items.slice(1).map((operand) => selectNames([operand], names, standard));
    const isSelected = (name: string): boolean => {
      const matches = (operand: Set<string>): boolean => operand.has(name);
      if (operator === "not") return !operands.some(matches);
      return operator === "and" ? operands.every(matches) : operands.some(matches);
    };
    return new Set(names.filter(isSelected));
  }
  return new Set(evaluateSet(sexps, { standard, expand: (glob) => names.filter(globMatcher(glob)) }));
}
