// Between the tree's types and terms.

import { GENERATED, UNKNOWN } from "../../syntax/attributes.js";
import { freshNames } from "../../syntax/names.js";
import type { Path, Type } from "../../syntax/tree.js";
import { mapParts, partsOf } from "../types.js";
import { arrow, Budget, doubt, GENERIC, resolve, type Term, unknown, type Variable, variablesOf } from "./terms.js";

/** What the names in a type mean at the place where it is read. */
export interface Reading {
  level: number;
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
    default: {
      const parts = partsOf(type).map(read);
      const isVisible = type.kind !== "package" || reading.isVisible(type.package.path);
      if (isClosed(type) && isVisible) return { kind: "written", type, parts };
      for (const part of parts) doubt(part);
      if (type.kind === "alias") doubt(reading.variable(type.name));
      return unknown(reading.level);
    }
  }
}

/** A single `_` stands for all the arguments, however many there are. */
function argumentsOf({ path, arguments: written }: Extract<Type, { kind: "named" }>, reading: Reading): Type[] {
  const [first] = written;
  if (written.length !== 1 || first?.kind !== "any") return written;
  const arity = reading.arity(path);
  return arity ? Array.from({ length: arity }, () => first) : [UNKNOWN];
}

/** The term as a type, where only polymorphic and rigid variables have a name and the others are unknown. */
export function typeOf(term: Term): Type {
  const names = namesOf(variablesOf(term).reverse());
  const write = (part: Term): Type => {
    const resolved = resolve(part);
    if (resolved.kind === "variable") {
      const name = names.get(resolved);
      return name === undefined ? UNKNOWN : { kind: "variable", name, ...GENERATED };
    }
    const parts = resolved.parts.map(write);
    switch (resolved.kind) {
      case "arrow":
        return {
          kind: "arrow",
          label: resolved.label,
          argument: parts[0] ?? UNKNOWN,
          result: parts[1] ?? UNKNOWN,
          ...GENERATED,
        };
      case "tuple":
        return { kind: "tuple", elements: parts.map((type, i) => ({ label: resolved.labels[i], type })), ...GENERATED };
      case "named":
        return resolved.declaration ? UNKNOWN : { kind: "named", path: resolved.path, arguments: parts, ...GENERATED };
      case "written":
        return mapParts(resolved.type, () => parts.shift() ?? UNKNOWN);
    }
  };
  return write(term);
}

/** An open variant or object hides a variable, which any use may refine. */
function isClosed(type: Type): boolean {
  if (type.kind === "variant") return type.bound === "exact";
  return type.kind === "object" ? !type.open : type.kind === "package";
}

/** The author's names where there are any, and else `a`, `b`, ... in the order given. */
function namesOf(variables: Variable[]): Map<Variable, string> {
  const shown = new Set(variables.filter((each) => each.rigid || (each.level === GENERIC && !each.doubtful)));
  const names = new Map<Variable, string>();
  const taken = new Set<string>();
  for (const each of shown) {
    if (each.name === undefined || taken.has(each.name)) continue;
    names.set(each, each.name);
    taken.add(each.name);
  }
  const fresh = freshNames(taken);
  for (const each of shown) if (!names.has(each)) names.set(each, fresh());
  return names;
}
