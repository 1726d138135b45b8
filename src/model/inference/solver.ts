import { remember } from "../../source/memo.js";
import type { Path, Type, TypeDeclaration } from "../../syntax/tree.js";
import { equationOf } from "../types.js";
import { builtinDeclaration } from "./builtins.js";
import type { InferenceContext } from "./context.js";
import { termOf } from "./reading.js";
import { Rows } from "./rows.js";
import {
  Budget,
  doubt,
  isVariant,
  type Named,
  occursIn,
  resolve,
  type Structure,
  subtermsOf,
  type Term,
  unknown,
  type Variable,
  variable,
  variablesOf,
} from "./terms.js";

/** Unification that never fails: what it cannot solve, it doubts. */
export class Solver {
  /** How many `let`s enclose the expression at hand. */
  level = 0;
  readonly rows = new Rows(this);
  private readonly expanding: [Term, Term][] = [];
  private readonly declarations = new Map<Path, TypeDeclaration | null>();

  constructor(private readonly context: InferenceContext) {}

  fresh(name?: string): Variable {
    return variable(this.level, name);
  }

  unknown(): Variable {
    return unknown(this.level);
  }

  /** Runs `action` as inside one more `let`, so that the variables it makes can be generalized. */
  deeper<Result>(action: () => Result): Result {
    this.level++;
    const result = action();
    this.level--;
    return result;
  }

  declarationOf({ path, declaration }: Pick<Named, "path" | "declaration">): TypeDeclaration | undefined {
    if (declaration) return declaration;
    let found = this.declarations.get(path);
    if (found === undefined) {
      found = this.context.declarationOfType(path) ?? builtinDeclaration(path) ?? null;
      this.declarations.set(path, found);
    }
    return found ?? undefined;
  }

  /** An instance of a type from a signature. `variables` gives some of its variables, and gains the others. */
  instance(type: Type, variables = new Map<string, Term>()): Term {
    return termOf(type.kind === "poly" ? type.body : type, {
      solver: this,
      isAuthors: false,
      variable: (name) => (name === undefined ? this.fresh() : remember(variables, name, () => this.fresh())),
      named: (path, parts) => ({ kind: "named", path, parts }),
      arity: (path) => this.declarationOf({ path })?.parameters.length,
      isVisible: () => true,
    });
  }

  /** A type that is written inside the declaration of `owner`, for the arguments that `owner` has. */
  inside(owner: Named, type: Type): Term {
    const declaration = this.declarationOf(owner);
    // Most abbreviations only give another type a new name.
    if (type.kind === "named" && type.arguments.length === 0 && !declaration?.constraints.length) {
      return { kind: "named", path: type.path, parts: [] };
    }
    const variables = new Map<string, Term>();
    declaration?.parameters.forEach(({ name }, index) => {
      if (name !== undefined) variables.set(name, owner.parts[index] ?? this.unknown());
    });
    if (type.kind === "poly") for (const name of type.variables) variables.set(name, this.fresh());
    const parameters = variables.size;
    const term = this.instance(type, variables);
    // Any other variable is bound elsewhere in the declaration, by an `as` or a constraint.
    if (variables.size > parameters) doubt(...[...variables.values()].slice(parameters));
    if (declaration?.constraints.length) doubt(term, owner);
    return term;
  }

  /** The named type at new variables. */
  applied(path: Path, declaration: TypeDeclaration): Named {
    const parts = declaration.parameters.map(() =>
      declaration.constraints.length > 0 ? this.unknown() : this.fresh(),
    );
    return { kind: "named", path, parts };
  }

  /** The term with abbreviations expanded, up to a type that has constructors or fields of its own. */
  head(term: Term): Term {
    const budget = new Budget();
    let head = resolve(term);
    while (head.kind === "named" && this.declarationOf(head)?.representation.kind === "abstract") {
      budget.spend();
      const expanded = this.expand(head);
      if (!expanded) break;
      head = resolve(expanded);
    }
    return head;
  }

  unify(left: Term, right: Term, budget = new Budget()): void {
    budget.spend();
    const a = resolve(left);
    const b = resolve(right);
    if (a === b) return;
    if (a.kind === "variable" && !a.rigid && !a.row) this.bind(a, b);
    else if (b.kind === "variable" && !b.rigid && !b.row) this.bind(b, a);
    else if (isVariant(a)) this.rows.unify(a, b, budget);
    else if (isVariant(b)) this.rows.unify(b, a, budget);
    else if (a.kind !== "variable" && b.kind !== "variable" && this.haveSameShape(a, b)) {
      let at = 0;
      for (const part of a.parts) this.unify(part, b.parts[at++] ?? part, budget);
    } else this.unifyExpansions(a, b, budget);
  }

  /** Whether the two are the same already, as far as can be told without expanding them. */
  areEqual(left: Term, right: Term): boolean {
    const [a, b] = [resolve(left), resolve(right)];
    if (a === b || a.kind === "variable" || b.kind === "variable") return a === b;
    return this.haveSameShape(a, b) && a.parts.every((part, at) => this.areEqual(part, b.parts[at] ?? part));
  }

  private unifyExpansions(a: Term, b: Term, budget: Budget): void {
    const [left, right] = [this.expand(a), this.expand(b)];
    if (!left && !right) {
      if (!this.rows.unifyExact(a, b, budget)) doubt(a, b);
      return;
    }
    // An abbreviation that contains itself comes back to a pair that is already being unified.
    if (this.expanding.some(([outerA, outerB]) => this.isSameUse(a, outerA) && this.isSameUse(b, outerB))) return;
    this.expanding.push([a, b]);
    try {
      this.unify(left ?? a, right ?? b, budget);
    } finally {
      this.expanding.pop();
    }
    if (!left) this.abbreviate(a, b);
    else if (!right) this.abbreviate(b, a);
  }

  private isSameUse(a: Term, b: Term): boolean {
    if (a.kind !== "named" || b.kind !== "named") return a === b;
    const declaration = this.declarationOf(a);
    const hasSameParts = a.parts.every((part, at) => resolve(part) === resolve(b.parts[at] ?? part));
    return declaration !== undefined && declaration === this.declarationOf(b) && hasSameParts;
  }

  /** As in the compiler, `unit -> 'a node` goes by the name `'a t` once it has met it. */
  private abbreviate(plain: Term, abbreviation: Term): void {
    if (plain.kind === "variable" || plain.isAuthors) return;
    const inside = subtermsOf(abbreviation);
    const known = new Set(subtermsOf(plain));
    // The last abbreviation to get here is the outermost, and replaces those that it was expanded through.
    const current = resolve(plain);
    // An abbreviation that ignores an argument would bring in a variable of its own.
    if (inside.every((each) => each !== current && (each.kind !== "variable" || known.has(each)))) {
      plain.link = abbreviation;
    }
  }

  /** False if the term contains the variable. */
  bind(bound: Variable, term: Term): boolean {
    const variables = variablesOf(term);
    if (variables.includes(bound) && occursIn(bound, term)) {
      doubt(term);
      return false;
    }
    for (const each of variables) each.level = Math.min(each.level, bound.level);
    if (bound.doubtful) doubt(term);
    if (term.kind === "variable") term.name ??= bound.name;
    bound.link = term;
    return true;
  }

  /** Whether the two are equal exactly when their parts are. An abbreviation may ignore its arguments. */
  private haveSameShape(a: Structure, b: Structure): boolean {
    if (a.parts.length !== b.parts.length) return false;
    if (a.kind === "arrow" && b.kind === "arrow") {
      return a.label?.name === b.label?.name && a.label?.optional === b.label?.optional;
    }
    if (a.kind === "tuple" && b.kind === "tuple") return a.labels.every((label, index) => label === b.labels[index]);
    if (a.kind === "written" && b.kind === "written") return a.type === b.type;
    if (a.kind !== "named" || b.kind !== "named") return false;
    const declaration = this.declarationOf(a);
    if (!declaration || declaration !== this.declarationOf(b)) return false;
    return a.parts.length === 0 || !this.manifestOf(declaration);
  }

  private expand(term: Term): Term | undefined {
    if (term.kind !== "named") return undefined;
    const declaration = this.declarationOf(term);
    const manifest = declaration && this.manifestOf(declaration);
    return manifest && this.inside(term, manifest);
  }

  /** What a type abbreviates. The result of a functor says that its types equal themselves, which abbreviates nothing. */
  private manifestOf(declaration: TypeDeclaration): Type | undefined {
    const manifest = equationOf(declaration);
    return manifest?.kind === "named" && this.declarationOf(manifest) === declaration ? undefined : manifest;
  }
}
