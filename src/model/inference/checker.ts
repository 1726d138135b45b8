// Hindley-Milner inference over the part of the language that it can model: see terms.ts for how it stays sound about
// the rest. Expected types flow inwards in the compiler's order, because they decide what constructors and fields mean.
import { GENERATED } from "../../syntax/attributes.js";
import { lastName, pathOf } from "../../syntax/paths.js";
import type { Argument, Case, Expression, Item, Parameter, Type } from "../../syntax/tree.js";
import { apply, asPassed } from "./application.js";
import { Bindings } from "./bindings.js";
import { builtin, typeOfLiteral } from "./builtins.js";
import type { InferenceContext } from "./context.js";
import { checkFormat } from "./formats.js";
import { generalizeComputed } from "./generalization.js";
import { Members } from "./members.js";
import { argumentOf, type Bound, CONS, NIL, Patterns } from "./patterns.js";
import { Scope } from "./scope.js";
import { Solver } from "./solver.js";
import { arrow, Budget, DEEPEST_CODE, doubt, isDoubtful, type Term } from "./terms.js";

type ExpressionOf<Kind extends Expression["kind"]> = Extract<Expression, { kind: Kind }>;

/** The values that the compiler calls for an index. */
const ACCESSORS = new Map([
  [".()", pathOf("Array", "get")],
  [".()<-", pathOf("Array", "set")],
  [".[]", pathOf("String", "get")],
]);

export class Checker {
  readonly solver: Solver;
  readonly scope: Scope;
  readonly patterns: Patterns;
  readonly bindings: Bindings;
  /** The records that are known to have no mutable field. */
  readonly immutable = new Set<Expression>();
  private readonly members: Members;
  private depth = 0;

  constructor(context: InferenceContext) {
    this.solver = new Solver(context);
    this.scope = new Scope(context, this.solver);
    this.members = new Members(context, this.solver, this.scope);
    this.patterns = new Patterns(this.solver, this.scope, this.members);
    this.bindings = new Bindings(this);
  }

  /** Makes `expected` the expression's type. */
  check(expression: Expression, expected: Term): void {
    if (++this.depth > DEEPEST_CODE) this.skip(expected);
    else this.checkForm(expression, expected);
    this.depth--;
  }

  private infer(expression: Expression): Term {
    const term = this.solver.fresh();
    this.check(expression, term);
    return term;
  }

  private checkForm(expression: Expression, expected: Term): unknown {
    switch (expression.kind) {
      case "literal":
        return this.literal(expression, expected);
      case "name":
        return this.flow(this.scope.value(expression.path), expected);
      case "constructor":
        return this.constructed(expression, expected);
      case "tuple":
        return this.tuple(expression, expected);
      case "list":
        return this.list(expression.elements, expected);
      case "array":
        return this.container("array", expression.elements, expected);
      case "lazy":
        return this.container("lazy_t", [expression.expression], expected);
      case "record":
        return this.record(expression, expected);
      case "field":
        return this.flow(this.field(expression), expected);
      case "apply":
        return this.call(expression.callee, expression.arguments, expected);
      case "function":
        return this.scope.within(() => this.function(expression, expression.parameters, expected));
      case "cases": {
        const [argument, result] = this.split(undefined, expected);
        return this.cases(expression.cases, argument, result);
      }
      case "let":
        return this.scope.within(() => {
          for (const item of expression.items) this.declare(item);
          this.check(expression.body, expected);
        });
      case "let-operator":
        return this.bindingOperator(expression, expected);
      case "constraint": {
        const annotated = this.scope.annotation(expression.type);
        this.check(expression.expression, annotated);
        return this.solver.unify(expected, annotated);
      }
      case "coerce": {
        const target = this.scope.annotation(expression.type);
        const source = expression.from ? this.scope.annotation(expression.from) : this.solver.unknown();
        doubt(source, target);
        this.check(expression.expression, source);
        return this.solver.unify(expected, target);
      }
      case "pack":
        if (expression.module.kind !== "named") this.scope.skip();
        if (!expression.package) return doubt(expected);
        return this.pack({ ...GENERATED, kind: "package", package: expression.package }, expected);
      case "tag":
      case "send": {
        const operand = expression.kind === "tag" ? expression.argument : expression.receiver;
        if (operand) this.check(operand, this.solver.unknown());
        return doubt(expected);
      }
      case "new":
        return doubt(expected);
      case "unreachable":
        return undefined;
      default:
        return this.control(expression, expected);
    }
  }

  private control(expression: Expression, expected: Term): unknown {
    switch (expression.kind) {
      case "match":
        return this.match(expression, expected);
      case "try":
        this.check(expression.subject, expected);
        return this.cases(expression.cases, builtin("exn"), expected);
      case "sequence":
        return expression.elements.forEach((element, index, { length }) => {
          if (index < length - 1) this.statement(element);
          else this.check(element, expected);
        });
      case "if":
        this.check(expression.condition, builtin("bool"));
        if (!expression.alternative) this.solver.unify(expected, builtin("unit"));
        this.check(expression.consequent, expected);
        return expression.alternative && this.check(expression.alternative, expected);
      case "while":
        this.check(expression.condition, builtin("bool"));
        this.statement(expression.body);
        // Since OCaml 5.2, an endless loop has any type.
        return this.solver.unify(
          expected,
          isConstant(expression.condition, "true") ? this.solver.unknown() : builtin("unit"),
        );
      case "for":
        this.check(expression.from, builtin("int"));
        this.check(expression.to, builtin("int"));
        this.scope.within(() => {
          this.patterns.enter(this.patterns.check(expression.pattern, builtin("int")));
          this.statement(expression.body);
        });
        return this.solver.unify(expected, builtin("unit"));
      case "assert":
        this.check(expression.expression, builtin("bool"));
        return isConstant(expression.expression, "false") || this.solver.unify(expected, builtin("unit"));
      default:
        return this.skip(expected);
    }
  }

  private skip(expected: Term): void {
    this.scope.skip();
    doubt(expected);
  }

  /** Only under `-strict-sequence` must a statement be `unit`. */
  private statement(expression: Expression): void {
    doubt(this.infer(expression));
  }

  /** A function passed where one with no labels is expected loses its leading optional parameters. */
  private flow(actual: Term, expected: Term): void {
    const wanted = this.solver.head(expected);
    const budget = new Budget();
    let given = actual;
    let head = this.solver.head(given);
    while (wanted.kind === "arrow" && !wanted.label && head.kind === "arrow" && head.label?.optional) {
      budget.spend();
      given = head.parts[1];
      head = this.solver.head(given);
    }
    const mayLose = isDoubtful(head) || (head.kind === "arrow" && head.label?.optional);
    if (mayLose && (isDoubtful(wanted) || (isDoubtful(head) && wanted.kind === "arrow"))) doubt(given, expected);
    else this.solver.unify(expected, given);
  }

  private literal(literal: ExpressionOf<"literal">, expected: Term): void {
    const head = this.solver.head(expected);
    if (literal.type === "string" && isDoubtful(head)) return;
    if (literal.type === "string" && head.kind === "named" && lastName(head.path) === "format6") {
      checkFormat(literal.value, head.parts, this.solver);
    } else this.solver.unify(expected, typeOfLiteral(literal) ?? this.solver.unknown());
  }

  private constructed(
    { path, argument }: Pick<ExpressionOf<"constructor">, "path" | "argument">,
    expected: Term,
  ): void {
    const parts = this.members.construct(path, expected, "expression");
    if (argument) this.check(argument, parts ? argumentOf(parts) : this.solver.unknown());
  }

  private tuple({ elements }: ExpressionOf<"tuple">, expected: Term): void {
    const typed = elements.map(({ value }) => ({ value, term: this.solver.fresh() }));
    const labels = elements.map(({ label }) => label);
    this.solver.unify(expected, { kind: "tuple", labels, parts: typed.map(({ term }) => term) });
    for (const { value, term } of typed) this.check(value, term);
  }

  /** `last` is the tail of `a :: b`. A program may define its own `::` and `[]`. */
  private list(elements: Expression[], expected: Term, last?: Expression): void {
    let rest = expected;
    for (const element of elements) {
      const [head, tail] = this.members.construct(CONS, rest, "expression") ?? [];
      this.check(element, head ?? this.solver.unknown());
      rest = tail ?? this.solver.unknown();
    }
    if (last) this.check(last, rest);
    else this.members.construct(NIL, rest, "expression");
  }

  private container(name: string, elements: Expression[], expected: Term): void {
    const element = this.solver.fresh();
    this.solver.unify(expected, builtin(name, element));
    for (const each of elements) this.check(each, element);
  }

  private record(expression: ExpressionOf<"record">, expected: Term): void {
    const { base, fields } = expression;
    const paths = fields.map(({ path }) => path);
    const baseType = base && this.infer(base);
    const record = this.members.record(paths, baseType ? [expected, baseType] : [expected], !base);
    this.solver.unify(expected, record?.type ?? this.solver.unknown());
    for (const { path, value } of fields) {
      this.check(value, (record && this.members.fieldType(record, lastName(path))) ?? this.solver.unknown());
    }
    if (record?.fields.every(({ mutable }) => !mutable)) this.immutable.add(expression);
    if (baseType) this.members.update(record, paths, baseType);
  }

  private field({ record: subject, path }: ExpressionOf<"field">): Term {
    const subjectType = this.infer(subject);
    const record = this.members.record([path], [subjectType]);
    this.solver.unify(subjectType, record?.type ?? this.solver.unknown());
    return (record && this.members.fieldType(record, lastName(path))) ?? this.solver.unknown();
  }

  private call(callee: Expression, given: Argument[], expected: Term): void {
    const name = callee.kind === "name" && callee.path.kind === "name" ? callee.path.name : "";
    const [left, right] = given.map(({ value }) => value);
    if (name === "::" && left && right) this.list([left], expected, right);
    else if (name === "<-" && left && right) this.assignment(left, right, expected);
    else {
      const accessor = ACCESSORS.get(name);
      const { checks, result } = apply(accessor ? this.scope.value(accessor) : this.infer(callee), given, this.solver);
      // The compiler reads `x |> f` as `f x`, and so knows `f` first.
      if (name === "|>" && (right?.kind === "name" || right?.kind === "apply")) checks.reverse();
      for (const [value, term] of checks) this.check(value, term);
      this.flow(result, expected);
    }
  }

  private assignment(target: Expression, value: Expression, expected: Term): void {
    if (target.kind === "apply" && target.callee.kind === "name" && target.callee.path.kind !== "apply") {
      const path = { ...target.callee.path, name: `${target.callee.path.name}<-` };
      this.call({ ...target.callee, path }, [...target.arguments, { label: undefined, value }], expected);
      return;
    }
    this.check(value, target.kind === "field" ? this.field(target) : this.infer(target));
    this.solver.unify(expected, builtin("unit"));
  }

  private function(expression: ExpressionOf<"function">, parameters: Parameter[], expected: Term): void {
    let rest = expected;
    for (const [index, parameter] of parameters.entries()) {
      if (parameter.kind === "types") {
        this.abstractOver(parameter.names, rest, (inner) =>
          this.function(expression, parameters.slice(index + 1), inner),
        );
        return;
      }
      const [argument, result] = this.split(parameter.label, rest);
      const bound = this.patterns.check(
        parameter.pattern,
        parameter.default ? argument : asPassed(parameter.label, argument),
      );
      if (parameter.default) this.check(parameter.default, argument);
      this.patterns.enter(bound);
      rest = result;
    }
    const { body, result } = expression;
    this.check(result ? { ...GENERATED, kind: "constraint", expression: body, type: result } : body, rest);
  }

  private abstractOver(names: string[], expected: Term, checkBody: (inner: Term) => void): void {
    const inner = this.solver.fresh();
    this.bindings.withAbstractTypes(names, (types) => {
      this.scope.bindTypes(types);
      checkBody(inner);
    });
    this.solver.unify(expected, inner);
  }

  /** The parameter's and the result's types, of a function whose type is `expected`. */
  private split(label: Argument["label"], expected: Term): [Term, Term] {
    const type = arrow(label, this.solver.fresh(), this.solver.fresh());
    this.solver.unify(expected, type);
    return type.parts;
  }

  /** The compiler generalizes what is matched on, as it does what a `let` binds. */
  private match({ subject, cases }: ExpressionOf<"match" | "try">, expected: Term): void {
    this.solver.level++;
    const term = this.infer(subject);
    const bound = cases.map(({ pattern }) => this.patterns.check(pattern, term));
    this.solver.level--;
    generalizeComputed(term, subject, this.solver);
    this.branches(cases, bound, expected);
  }

  private cases(cases: Case[], subject: Term, expected: Term): void {
    this.branches(
      cases,
      cases.map(({ pattern }) => this.patterns.check(pattern, subject)),
      expected,
    );
  }

  private branches(cases: Case[], bound: Bound[], expected: Term): void {
    for (const [index, { guard, body }] of cases.entries()) {
      this.scope.within(() => {
        this.patterns.enter(bound[index] ?? new Map());
        if (guard) this.check(guard, builtin("bool"));
        this.check(body, expected);
      });
    }
  }

  /** `let* p = e in body` is `( let* ) e (fun p -> body)`. */
  private bindingOperator({ operators, bindings, body }: ExpressionOf<"let-operator">, expected: Term): void {
    const [operator] = operators;
    const [binding] = bindings;
    if (!operator || !binding || binding.type || bindings.length > 1) {
      this.skip(expected);
      return;
    }
    const cases = [{ pattern: binding.pattern, guard: undefined, body }];
    const given: Expression[] = [binding.value, { ...GENERATED, kind: "cases", cases }];
    this.call(
      { ...GENERATED, kind: "name", path: pathOf(operator) },
      given.map((value) => ({ label: undefined, value })),
      expected,
    );
  }

  private pack(type: Type, expected: Term): void {
    const annotated = this.scope.annotation(type);
    doubt(annotated);
    this.solver.unify(expected, annotated);
  }

  private declare(item: Item): void {
    if (item.kind === "let") {
      for (const bound of this.bindings.infer(item.bindings, item.recursive)) this.patterns.enter(bound);
    } else if (item.kind === "exception") this.scope.bind("constructor", item.declaration.name);
    else if (item.kind === "open" && item.module.kind === "named") this.scope.open(item.module.path);
    else if (item.kind === "module") {
      if (item.declarations.some(({ module }) => module?.kind !== "named")) this.scope.skip();
      for (const { name } of item.declarations) if (name) this.scope.bind("module", name);
    } else {
      this.scope.skip();
      this.scope.open(undefined);
    }
  }
}

function isConstant(expression: Expression, name: string): boolean {
  return expression.kind === "constructor" && lastName(expression.path) === name;
}
