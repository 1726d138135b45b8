// The value restriction: only what surely allocates nothing mutable is polymorphic in all its variables.

import { lastName } from "../../syntax/paths.js";
import type { Expression, TypeDeclaration } from "../../syntax/tree.js";
import { variablesOf as variablesOfType } from "../types.js";
import type { Solver } from "./solver.js";
import { doubt, generalize, isDoubtful, lowerLevels, resolve, type Term, variablesOf } from "./terms.js";

/** A record counts only if it is known to be `immutable`. */
export function isValue(expression: Expression, immutable: ReadonlySet<Expression>): boolean {
  const pending = [expression];
  for (let next = pending.pop(); next; next = pending.pop()) {
    const parts = next.kind === "record" && !immutable.has(next) ? undefined : partsOfValue(next);
    if (!parts) return false;
    for (const part of parts) pending.push(part);
  }
  return true;
}

/**
 * Generalizes the type of what may not be a value. The compiler keeps a variable that stands left of an arrow or in a
 * mutable place, and may generalize the others, so those are doubted, unless one stands only as the final result.
 */
export function generalizeComputed(term: Term, expression: Expression, solver: Solver): void {
  const variables = variablesOf(term);
  if (variables.length === 0) return;
  if (expression.kind === "apply" && !partsOfValue(expression)) keepInvariant(term, solver);
  const result = finalResultOf(term);
  const isOnlyResult = !variables.some(isDoubtful) && variables.filter((each) => each === result).length === 1;
  for (const each of variables) if (each.level > solver.level && !(isOnlyResult && each === result)) doubt(each);
  generalize(term, solver.level);
}

function finalResultOf(term: Term): Term {
  const head = resolve(term);
  return head.kind === "arrow" ? finalResultOf(head.parts[1]) : head;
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

function keepInvariant(term: Term, solver: Solver): void {
  const head = solver.head(term);
  if (head.kind !== "named") return;
  const declaration = solver.declarationOf(head);
  head.parts.forEach((part, index) => {
    if (declaration && isInvariant(declaration, index)) lowerLevels(part, solver.level);
  });
}

function isInvariant({ parameters, manifest, representation }: TypeDeclaration, index: number): boolean {
  const parameter = parameters[index];
  if (representation.kind === "abstract") return !manifest && !parameter?.variance.includes("+");
  if (representation.kind !== "record") return false;
  return representation.fields.some(({ mutable, type }) => mutable && variablesOfType(type).has(parameter?.name ?? ""));
}
