// The value restriction: only what surely allocates nothing mutable is polymorphic in all its variables.
import { lastName } from "../../syntax/paths.js";
import type { Expression } from "../../syntax/tree.js";
import type { Solver } from "./solver.js";
import { doubt, isDoubtful, lowerLevels, type Term, type Variable, variablesOf } from "./terms.js";
import { standingOf } from "./variance.js";

/** Whether each record expression makes a mutable field, where that is known. */
export type Mutability = ReadonlyMap<Expression, boolean>;

/** Keeps from generalization the variables that the compiler keeps, and doubts those that it may. */
export function restrict(term: Term, expression: Expression, mutability: Mutability, solver: Solver): void {
  const inner = innerVariablesOf(term, solver);
  if (inner.length === 0 || isValue(expression, mutability)) return;
  const isWhole = !variablesOf(term).some(isDoubtful);
  const standings = inner.map((each) => [each, standingOf(each, term, solver)] as const);
  const isKept = mutability.get(expression) || isCall(expression, solver.head(term));
  for (const [each, standing] of standings) {
    if (standing === "weak" && isKept) lowerLevels(each, solver.level);
    else if (standing === "weak" || standing === "unclear" || !isWhole) doubt(each);
  }
}

/** Those that nothing outside the binding at hand refers to. */
export function innerVariablesOf(term: Term, solver: Solver): Variable[] {
  return [...new Set(variablesOf(term))].filter(({ level }) => level > solver.level);
}

function isValue(expression: Expression, mutability: Mutability): boolean {
  const pending = [expression];
  for (let next = pending.pop(); next; next = pending.pop()) {
    const parts = next.kind === "record" && mutability.get(next) !== false ? undefined : partsOfValue(next);
    if (!parts) return false;
    for (const part of parts) pending.push(part);
  }
  return true;
}

/** An application that leaves out the first parameter runs nothing yet, and counts as a value. */
function isCall(expression: Expression, result: Term): boolean {
  if (expression.kind !== "apply" || partsOfValue(expression)) return false;
  return result.kind !== "arrow" || (!result.label && expression.arguments.some(({ label }) => !label));
}

function partsOfValue(expression: Expression): Expression[] | undefined {
  switch (expression.kind) {
    case "literal":
    case "name":
    case "function":
    case "cases":
      return [];
    case "constructor":
    case "tag":
      return expression.argument ? [expression.argument] : [];
    case "tuple":
      return expression.elements.map(({ value }) => value);
    case "record":
      return [...(expression.base ? [expression.base] : []), ...expression.fields.map(({ value }) => value)];
    case "field":
      return [expression.record];
    case "list":
      return expression.elements;
    case "array":
      return expression.elements.length === 0 ? [] : undefined;
    case "constraint":
    case "lazy":
      return [expression.expression];
    case "apply": {
      const { callee } = expression;
      const isCons = callee.kind === "name" && lastName(callee.path) === "::";
      return isCons ? expression.arguments.map(({ value }) => value) : undefined;
    }
    case "let": {
      const { items, body } = expression;
      if (!items.every(({ kind }) => kind === "let")) return undefined;
      return [body, ...items.flatMap((item) => (item.kind === "let" ? item.bindings.map(({ value }) => value) : []))];
    }
    default:
      return undefined;
  }
}
