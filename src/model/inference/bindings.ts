import type { Binding, Expression, Type } from "../../syntax/tree.js";
import type { Checker } from "./checker.js";
import { innerVariablesOf, restrict } from "./generalization.js";
import type { Bound } from "./patterns.js";
import type { Scope } from "./scope.js";
import type { Solver } from "./solver.js";
import { arrow, doubt, GENERIC, generalize, instantiate, type Term, type Variable, variable } from "./terms.js";

/** `let` groups, at the top or inside an expression. */
export class Bindings {
  private readonly solver: Solver;
  private readonly scope: Scope;

  constructor(private readonly checker: Checker) {
    this.solver = checker.solver;
    this.scope = checker.scope;
  }

  /** What each binding binds, generalized but not yet in scope. */
  infer(bindings: Binding[], recursive: boolean): Bound[] {
    this.solver.level++;
    const { unpacked } = this.checker.members;
    const declared = bindings.map((binding) => {
      const quantified = quantifiedBy(binding.type);
      const term = this.declaredType(binding, quantified, recursive);
      return { binding, quantified, term, bound: this.checker.patterns.check(binding.pattern, term) };
    });
    // A hidden type depends on the value's own, so that cannot differ from use to use.
    const hidesType = this.checker.members.unpacked > unpacked;
    this.scope.within(() => {
      if (recursive) for (const { bound } of declared) this.checker.patterns.enter(bound);
      for (const { binding, quantified, term } of declared) {
        if (quantified.size === 0) this.checker.check(binding.value, term);
        else this.checkPolymorphic(binding, quantified, term);
      }
    });
    this.solver.level--;
    for (const { binding, term } of declared) {
      restrict(term, binding.value, this.checker.mutability, this.solver);
      if (hidesType) doubt(...innerVariablesOf(term, this.solver));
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

  private declaredType({ type, value }: Binding, quantified: Map<string, Variable>, recursive: boolean): Term {
    if (!type) return recursive ? this.outline(value) : this.solver.fresh();
    if (type.kind !== "poly") return this.scope.annotation(type);
    if (!type.abstract) return this.scope.annotation(type.body, quantified);
    return this.scope.within(() => {
      this.scope.bindTypes(quantified);
      return this.scope.annotation(type.body);
    });
  }

  /** The body must do for any type in place of each quantified variable. The scheme's other variables are shared. */
  private checkPolymorphic({ type, value }: Binding, quantified: Map<string, Variable>, scheme: Term): void {
    this.withAbstractTypes([...quantified.keys()], (types) => {
      if (type?.kind === "poly" && type.abstract) this.scope.bindTypes(types);
      const copies = new Map([...quantified].map(([name, generic]) => [generic, types.get(name) ?? generic]));
      this.checker.check(value, instantiate(scheme, this.solver.level, copies));
      // What the body has shown of the scheme's unknown parts is in terms of the stand-ins.
      for (const [name, standIn] of types) standIn.link = quantified.get(name);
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

function quantifiedBy(type: Type | undefined): Map<string, Variable> {
  return new Map(type?.kind === "poly" ? type.variables.map((name) => [name, variable(GENERIC, name)]) : []);
}
