// Hindley-Milner inference over the part of the language that it can model: see terms.ts for how it stays sound about
// the rest. Expected types flow inwards in the compiler's order, because they decide what constructors and fields mean.
import { GENERATED } from "../../syntax/attributes.js";
import { lastName, pathOf } from "../../syntax/paths.js";
import type { Argument, Expression, Item, Parameter, Type } from "../../syntax/tree.js";
import { apply, asPassed } from "./application.js";
import { Bindings } from "./bindings.js";
import { builtin, typeOfLiteral } from "./builtins.js";
import type { InferenceContext } from "./context.js";
import { Control } from "./control.js";
import { checkFormat } from "./formats.js";
import { argumentOf, Members } from "./members.js";
import { CONS, NIL, Patterns } from "./patterns.js";
import { Scope } from "./scope.js";
import { Solver } from "./solver.js";
import { arrow, Budget, DEEPEST_CODE, doubt, isDoubtful, resolve, type Term } from "./terms.js";

export type ExpressionOf<Kind extends Expression["kind"]> = Extract<Expression, { kind: Kind }>;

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
  readonly mutability = new Map<Expression, boolean>();
  readonly members: Members;
  private readonly control = new Control(this);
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

  infer(expression: Expression): Term {
    const term = this.solver.fresh();
    this.check(expression, term);
    return term;
  }

  /** Leaves an expression unread. */
  skip(expected: Term): void {
    this.scope.skip();
    doubt(expected);
  }

  private checkForm(expression: Expression, expected: Term): void {
    switch (expression.kind) {
      case "literal":
        this.literal(expression, expected);
        break;
      case "name":
        this.flow(this.scope.value(expression.path), expected);
        break;
      case "constructor":
        this.constructed(expression, expected);
        break;
      case "tuple":
        this.tuple(expression, expected);
        break;
      case "list":
        this.list(expression.elements, expected);
        break;
      case "array":
        this.container("array", expression.elements, expected);
        break;
      case "lazy":
        this.container("lazy_t", [expression.expression], expected);
        break;
      case "record":
        this.record(expression, expected);
        break;
      case "field":
        this.flow(this.field(expression), expected);
        break;
      case "apply":
        this.call(expression.callee, expression.arguments, expected);
        break;
      case "function":
        this.scope.within(() => this.function(expression, expression.parameters, expected));
        break;
      case "cases":
        this.control.cases(expression.cases, ...this.split(undefined, expected));
        break;
      case "let":
        this.local(expression, expected);
        break;
      case "let-operator":
        this.bindingOperator(expression, expected);
        break;
      case "constraint":
      case "coerce":
        this.annotated(expression, expected);
        break;
      case "pack":
        this.pack(expression, expected);
        break;
      case "tag":
        this.tag(expression, expected);
        break;
      case "send":
        this.check(expression.receiver, this.solver.unknown());
        doubt(expected);
        break;
      case "new":
        doubt(expected);
        break;
      default:
        this.control.check(expression, expected);
    }
  }

  private annotated(node: ExpressionOf<"constraint" | "coerce">, expected: Term): void {
    const target = this.scope.annotation(node.type);
    let source = target;
    if (node.kind === "coerce") {
      source = node.from ? this.scope.annotation(node.from) : this.solver.unknown();
      doubt(source, target);
    }
    this.check(node.expression, source);
    this.solver.unify(expected, target);
  }

  private tag({ name, argument }: ExpressionOf<"tag">, expected: Term): void {
    const type = this.solver.fresh();
    this.solver.unify(expected, this.solver.rows.atLeast(new Map([[name, argument && type]])));
    if (argument) this.check(argument, type);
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

  private constructed({ path, argument }: ExpressionOf<"constructor">, expected: Term): void {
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
    const hasMutable = record?.fields.some(({ mutable }) => mutable);
    // A mutable field that is only copied may or may not count.
    if (hasMutable !== undefined && !(hasMutable && base)) this.mutability.set(expression, hasMutable);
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
    if (result && body.kind === "cases") this.doubtIfAbstract(result);
    this.check(result ? { kind: "constraint", expression: body, type: result, ...GENERATED } : body, rest);
  }

  /** A `function` has a locally abstract type only by a GADT's equation, and the compiler then makes that an arrow. */
  private doubtIfAbstract(result: Type): void {
    const head = resolve(this.scope.annotation(result));
    if (head.kind === "variable" && head.rigid) head.doubtful = true;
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

  /** `let* p = e in body` is `( let* ) e (fun p -> body)`. */
  private bindingOperator({ operators, bindings, body }: ExpressionOf<"let-operator">, expected: Term): void {
    const [operator] = operators;
    const [binding] = bindings;
    if (!operator || !binding || binding.type || bindings.length > 1) {
      this.skip(expected);
      return;
    }
    const cases = [{ pattern: binding.pattern, guard: undefined, body }];
    const given: Expression[] = [binding.value, { kind: "cases", cases, ...GENERATED }];
    this.call(
      { kind: "name", path: pathOf(operator), ...GENERATED },
      given.map((value) => ({ label: undefined, value })),
      expected,
    );
  }

  private pack({ module, package: written }: ExpressionOf<"pack">, expected: Term): void {
    if (module.kind !== "named") this.scope.skip();
    if (written) this.solver.unify(expected, this.scope.packageType(written));
    doubt(expected);
  }

  private local({ items, body }: ExpressionOf<"let">, expected: Term): void {
    this.scope.within(() => {
      for (const item of items) this.declare(item);
      this.check(body, expected);
    });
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
