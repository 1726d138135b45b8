import { lastName } from "../../syntax/paths.js";
import type { Case, Expression } from "../../syntax/tree.js";
import { builtin } from "./builtins.js";
import type { Checker, ExpressionOf } from "./checker.js";
import { innerVariablesOf, restrict } from "./generalization.js";
import type { Bound } from "./patterns.js";
import { doubt, generalize, type Term } from "./terms.js";

/** Branches, sequences and loops. */
export class Control {
  constructor(private readonly checker: Checker) {}

  /** What is no form of control either is not modelled. */
  check(expression: Expression, expected: Term): void {
    const { checker } = this;
    switch (expression.kind) {
      case "match":
        this.match(expression, expected);
        break;
      case "try":
        checker.check(expression.subject, expected);
        this.cases(expression.cases, builtin("exn"), expected);
        break;
      case "sequence": {
        const last = expression.elements.at(-1);
        for (const element of expression.elements.slice(0, -1)) this.statement(element);
        if (last) checker.check(last, expected);
        break;
      }
      case "if":
        checker.check(expression.condition, builtin("bool"));
        if (!expression.alternative) checker.solver.unify(expected, builtin("unit"));
        checker.check(expression.consequent, expected);
        if (expression.alternative) checker.check(expression.alternative, expected);
        break;
      case "while":
        checker.check(expression.condition, builtin("bool"));
        this.statement(expression.body);
        // Since OCaml 5.2, an endless loop has any type.
        if (isConstant(expression.condition, "true")) doubt(expected);
        else checker.solver.unify(expected, builtin("unit"));
        break;
      case "for":
        this.count(expression);
        checker.solver.unify(expected, builtin("unit"));
        break;
      case "assert":
        checker.check(expression.expression, builtin("bool"));
        if (!isConstant(expression.expression, "false")) checker.solver.unify(expected, builtin("unit"));
        break;
      case "unreachable":
        break;
      default:
        checker.skip(expected);
    }
  }

  cases(cases: Case[], subject: Term, expected: Term): void {
    this.branches(cases, this.checker.patterns.checkCases(cases, subject), expected);
  }

  /** The compiler generalizes what is matched on, as it does what a `let` binds. */
  private match({ subject, cases }: ExpressionOf<"match" | "try">, expected: Term): void {
    const { solver, patterns, members, mutability } = this.checker;
    const term = solver.deeper(() => this.checker.infer(subject));
    restrict(term, subject, mutability, solver);
    const { unpacked } = members;
    const bound = solver.deeper(() => patterns.checkCases(cases, term));
    if (members.unpacked > unpacked) doubt(...innerVariablesOf(term, solver));
    generalize(term, solver.level);
    this.branches(cases, bound, expected);
  }

  private branches(cases: Case[], bound: Bound[], expected: Term): void {
    const { checker } = this;
    for (const [index, { guard, body }] of cases.entries()) {
      checker.scope.within(() => {
        checker.patterns.enter(bound[index] ?? new Map());
        if (guard) checker.check(guard, builtin("bool"));
        checker.check(body, expected);
      });
    }
  }

  private count({ pattern, from, to, body }: ExpressionOf<"for">): void {
    const { scope, patterns } = this.checker;
    for (const limit of [from, to]) this.checker.check(limit, builtin("int"));
    scope.within(() => {
      patterns.enter(patterns.check(pattern, builtin("int")));
      this.statement(body);
    });
  }

  /** Only under `-strict-sequence` must a statement be `unit`. */
  private statement(expression: Expression): void {
    doubt(this.checker.infer(expression));
  }
}

function isConstant(expression: Expression, name: string): boolean {
  return expression.kind === "constructor" && lastName(expression.path) === name;
}
