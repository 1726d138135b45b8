// From the tree's types to terms.
import { UNKNOWN } from "../../syntax/attributes.js";
import type { Path, Type } from "../../syntax/tree.js";
import { hidesVariable, partsOf } from "../types.js";
import type { Solver } from "./solver.js";
import { arrow, Budget, doubt, GENERIC, resolve, type Term, variablesOf } from "./terms.js";

/** What the names in a type mean at the place where it is read. */
export interface Reading {
  solver: Solver;
  /** An annotation is shown as its author wrote it. */
  isAuthors: boolean;
  /** `name` is none for `_`. */
  variable(name: string | undefined): Term;
  named(path: Path, parts: Term[]): Term;
  /** How many parameters a type has, if that is known. */
  arity(path: Path): number | undefined;
  /** Whether the module type of a package can be named outside. */
  isVisible(path: Path): boolean;
}

export function termOf(type: Type, reading: Reading, budget = new Budget()): Term {
  budget.spend();
  const term = formOf(type, reading, budget);
  if (term.kind !== "variable" && reading.isAuthors) term.isAuthors = true;
  return term;
}

function formOf(type: Type, reading: Reading, budget: Budget): Term {
  const read = (part: Type): Term => termOf(part, reading, budget);
  switch (type.kind) {
    case "any":
      return reading.variable(undefined);
    case "variable":
      return reading.variable(type.name);
    case "arrow":
      return arrow(type.label, read(type.argument), read(type.result));
    case "tuple":
      return { kind: "tuple", labels: type.elements.map(({ label }) => label), parts: partsOf(type).map(read) };
    case "named":
      return reading.named(type.path, argumentsOf(type, reading).map(read));
    case "alias":
      return aliased(read(type.type), reading.variable(type.name), reading.solver);
    default: {
      const parts = partsOf(type).map(read);
      const term = rarer(type, parts, reading);
      if (!term) for (const part of parts) doubt(part);
      return term ?? reading.solver.unknown();
    }
  }
}

function rarer(type: Type, parts: Term[], { solver, isVisible }: Reading): Term | undefined {
  if (hidesVariable(type)) {
    return parts.some(isQuantified) ? undefined : solver.rows.bounded({ kind: "written", type, parts });
  }
  const isKept =
    type.kind === "package" ? isVisible(type.package.path) : type.kind === "variant" || type.kind === "object";
  return isKept ? { kind: "written", type, parts } : undefined;
}

function aliased(term: Term, name: Term, solver: Solver): Term {
  const named = resolve(name);
  if (named.kind !== "variable" || (!named.rigid && named.level !== GENERIC)) {
    solver.unify(name, term);
    return name;
  }
  doubt(term);
  return solver.unknown();
}

/** A row's own variable is not quantified, so its copies would all share these. */
function isQuantified(term: Term): boolean {
  return variablesOf(term).some(({ level }) => level === GENERIC);
}

/** A single `_` stands for all the arguments, however many there are. */
function argumentsOf({ path, arguments: written }: Extract<Type, { kind: "named" }>, reading: Reading): Type[] {
  const [first] = written;
  if (written.length !== 1 || first?.kind !== "any") return written;
  const arity = reading.arity(path);
  return arity ? Array.from({ length: arity }, () => first) : [UNKNOWN];
}
