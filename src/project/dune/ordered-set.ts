import { headOf, type Sexp } from "../formats/sexp.js";

export interface SetLanguage {
  standard: string[];
  /** What one word stands for. */
  expand(word: string): string[];
  /** The content of the file of `(:include FILE)`. */
  include?(file: Sexp): Sexp[];
}

/** Evaluates dune's ordered-set language: words, `:standard`, parentheses and `\` for a difference. */
export function evaluateSet(sexps: readonly Sexp[], language: SetLanguage): string[] {
  const kept: string[][] = [];
  const removed: string[][] = [];
  let side = kept;
  for (const sexp of sexps) {
    if (sexp.text === "\\") side = removed;
    else side.push(evaluateTerm(sexp, language));
  }
  const unwanted = new Set(removed.flat());
  return kept.flat().filter((word) => !unwanted.has(word));
}

function evaluateTerm(sexp: Sexp, language: SetLanguage): string[] {
  const { text, items } = sexp;
  if (text === ":standard") return language.standard;
  if (text !== undefined) return language.expand(text);
  if (headOf(sexp) !== ":include") return evaluateSet(items, language);
  const { include, ...withoutIncludes } = language;
  return include && items[1] ? evaluateSet(include(items[1]), withoutIncludes) : [];
}
