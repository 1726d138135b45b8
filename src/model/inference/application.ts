// Matches a call's arguments with a function's parameters, by the rules for labels.
import type { Argument, Expression, Label } from "../../syntax/tree.js";
import { builtin } from "./builtins.js";
import type { Solver } from "./solver.js";
import { type Arrow, arrow, Budget, doubt, isDoubtful, isFree, type Term } from "./terms.js";

export interface Application {
  /** Each argument with the type that it must have, in the order in which the compiler checks them. */
  checks: [Expression, Term][];
  result: Term;
}

export function apply(callee: Term, given: Argument[], solver: Solver): Application {
  const ignoresLabels = omitsLabels(callee, given, solver);
  const checks: Application["checks"] = [];
  const omitted: Arrow[] = [];
  const remaining = [...given];
  const budget = new Budget();
  let result = callee;
  for (let next = remaining[0]; next; next = remaining[0]) {
    budget.spend();
    const head = solver.head(result);
    if (ignoresLabels !== undefined && isFree(head)) {
      solver.unify(head, arrow(next.label, solver.fresh(), solver.fresh()));
      continue;
    }
    if (ignoresLabels === undefined || head.kind !== "arrow") {
      for (const part of [result, ...omitted.map(({ parts }) => parts[0])]) doubt(part);
      for (const { value } of remaining) checks.push([value, solver.unknown()]);
      return { checks, result: solver.unknown() };
    }
    const wanted = ignoresLabels && !head.label?.optional ? undefined : head.label?.name;
    const index = remaining.findIndex(({ label }) => label?.name === wanted);
    const [argument] = index < 0 ? [] : remaining.splice(index, 1);
    if (argument) checks.push([argument.value, asPassed(argument.label, head.parts[0])]);
    else if (!head.label?.optional || remaining.every(({ label }) => label)) omitted.push(head);
    result = head.parts[1];
  }
  return { checks, result: omitted.reduceRight((rest, { label, parts }) => arrow(label, parts[0], rest), result) };
}

/** `?x:e` passes an option. */
export function asPassed(label: Label | undefined, type: Term): Term {
  return label?.optional ? builtin("option", type) : type;
}

/** A call that gives every argument may leave all the labels out. None if that cannot be told. */
function omitsLabels(callee: Term, given: Argument[], solver: Solver): boolean | undefined {
  if (given.some(({ label }) => label)) return false;
  const budget = new Budget();
  let required = 0;
  let isLabelled = false;
  let rest = solver.head(callee);
  for (; rest.kind === "arrow"; rest = solver.head(rest.parts[1])) {
    budget.spend();
    if (rest.label?.optional) continue;
    required++;
    isLabelled ||= rest.label !== undefined;
  }
  if (!isLabelled || required > given.length) return false;
  if (isDoubtful(rest)) return undefined;
  return required === given.length && !isFree(rest);
}
