import type { Binding, Expression, Type } from "../../syntax/tree.js";
import { generalizeComputed, isValue } from "./generalization.js";
import type { Bound, Patterns } from "./patterns.js";
import type { Scope } from "./scope.js";
import type { Solver } from "./solver.js";
import { arrow, GENERIC, generalize, type Term, type Variable, variable } from "./terms.js";

/** `let` groups, at the top or inside an expression. */
export class Bindings {
  constructor(
    private readonly solver: Solver,
    private readonly scope: Scope,
    private readonly patterns: Patterns,
    private readonly check: (expression: Expression, expected: Term) => void,
  ) {}

  /** What each binding binds, generalized but not yet in scope. */
  infer(bindings: Binding[], recursive: boolean): Bound[] {
    this.solver.level++;
    const declared = bindings.map((binding) => {
      const term = this.declaredType(binding, recursive);
      return { binding, term, bound: this.patterns.check(binding.pattern, term) };
    });
    this.scope.within(() => {
      if (recursive) for (const { bound } of declared) this.patterns.enter(bound);
      for (const { binding, term } of declared) {
        if (binding.type?.kind === "poly") this.checkPolymorphic(binding.value, binding.type);
        else this.check(binding.value, term);
      }
    });
    this.solver.level--;
    for (const { binding, term } of declared) {
      if (binding.type?.kind !== "poly" && !isValue(binding.value))
        generalizeComputed(term, binding.value, this.solver);
    }
    for (const { term } of declared) generalize(term, this.solver.level);
    return declared.map(({ bound }) => bound);
  }

  /** Runs `action` with a rigid variable for each name, as `(type a)` makes. Outside, they are variables like others. */
  withAbstractTypes(names: string[], action: (types: Map<string, Variable>) => void): void {
    const types = new Map(names.map((name) => [name, { ...this.solver.fresh(name), rigid: true }]));
    this.scope.within(() => action(types));
    for (const type of types.values()) type.rigid = false;
  }

  private declaredType({ type, value }: Binding, recursive: boolean): Term {
    if (!type) return recursive ? this.outline(value) : this.solver.fresh();
    if (type.kind !== "poly") return this.scope.annotation(type);
    return this.quantified(type, new Map(type.variables.map((name) => [name, variable(GENERIC, name)])));
  }

  private checkPolymorphic(value: Expression, type: Extract<Type, { kind: "poly" }>): void {
    this.withAbstractTypes(type.variables, (types) => {
      if (type.abstract) for (const [name, term] of types) this.scope.bind("type", name, term);
      this.check(value, this.quantified(type, types));
    });
  }

  private quantified(type: Extract<Type, { kind: "poly" }>, variables: Map<string, Term>): Term {
    return this.scope.within(() => {
      if (type.abstract) for (const [name, term] of variables) this.scope.bind("type", name, term);
      return this.scope.annotation(type.body, type.abstract ? undefined : variables);
    });
  }

  /** What a recursive function's own text shows of its type, which its group may rely on before it is checked. */
  private outline(value: Expression): Term {
    if (value.kind === "cases") return arrow(undefined, this.solver.fresh(), this.solver.fresh());
    if (value.kind === "constraint") return this.scope.annotation(value.type);
    if (value.kind !== "function") return this.solver.fresh();
    if (value.parameters.some(({ kind }) => kind === "types")) return this.solver.unknown();
    const result = value.result ? this.scope.annotation(value.result) : this.outline(value.body);
    return value.parameters.reduceRight<Term>((rest, parameter) => {
      if (parameter.kind === "types") return rest;
      const { label, pattern } = parameter;
      const isAnnotated = pattern.kind === "constraint" && !label?.optional;
      return arrow(label, isAnnotated ? this.scope.annotation(pattern.type) : this.solver.fresh(), rest);
    }, result);
  }
}
