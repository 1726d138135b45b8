// From terms to the tree's types.
import { compareText } from "../../diagnostics/report.js";
import { GENERATED, UNKNOWN } from "../../syntax/attributes.js";
import { freshNames } from "../../syntax/names.js";
import type { Type } from "../../syntax/tree.js";
import { mapParts } from "../types.js";
import {
  Budget,
  GENERIC,
  isExact,
  type Row,
  resolve,
  type Structure,
  type Tag,
  type Term,
  type Variable,
} from "./terms.js";

/** The term as a type, where only polymorphic and rigid variables have a name and the others are unknown. */
export function typeOf(term: Term): Type {
  const names = namesOf(variablesToName(term));
  const begun = new Set<Variable>();
  const write = (part: Term): Type => {
    const resolved = resolve(part);
    if (resolved.kind !== "variable") return structureOf(resolved, resolved.parts.map(write));
    const name = names.get(resolved);
    const row = shownRow(resolved);
    if (!row || (name !== undefined && begun.has(resolved))) {
      return name === undefined ? UNKNOWN : { kind: "variable", name, ...GENERATED };
    }
    begun.add(resolved);
    const type = row.spelling ? write(row.spelling) : variantOf(row, write);
    return name === undefined ? type : { kind: "alias", type, name, ...GENERATED };
  };
  return write(term);
}

function structureOf(term: Structure, parts: Type[]): Type {
  switch (term.kind) {
    case "arrow":
      return {
        kind: "arrow",
        label: term.label,
        argument: parts[0] ?? UNKNOWN,
        result: parts[1] ?? UNKNOWN,
        ...GENERATED,
      };
    case "tuple":
      return { kind: "tuple", elements: parts.map((type, i) => ({ label: term.labels[i], type })), ...GENERATED };
    case "named":
      return term.declaration ? UNKNOWN : { kind: "named", path: term.path, arguments: parts, ...GENERATED };
    case "written":
      return mapParts(term.type, () => parts.shift() ?? UNKNOWN);
  }
}

function variantOf(row: Row, write: (part: Term) => Type): Type {
  const tags = sortedTags(row);
  const bound = isExact(row) ? "exact" : row.closed ? "upper" : "lower";
  return {
    kind: "variant",
    bound,
    rows: tags.map(([name, { argument }]) => ({
      kind: "tag",
      name,
      constant: !argument,
      arguments: argument ? [write(argument)] : [],
      ...GENERATED,
    })),
    present: bound === "upper" ? tags.flatMap(([name, { required }]) => (required ? name : [])) : [],
    ...GENERATED,
  };
}

function sortedTags({ tags }: Row): [string, Tag][] {
  return [...tags].sort(([a], [b]) => compareText(a, b));
}

function isCertain({ rigid, level, doubtful }: Variable): boolean {
  return rigid || (level === GENERIC && !doubtful);
}

function shownRow(term: Variable): Row | undefined {
  return term.row && (isCertain(term) || isExact(term.row)) ? term.row : undefined;
}

/** From left to right. A variant needs a name if it contains itself, or if two places must agree on its tags. */
function variablesToName(term: Term): Variable[] {
  const isNamed = new Map<Variable, boolean>();
  const enclosing: Variable[] = [];
  const budget = new Budget();
  const visit = (part: Term): void => {
    budget.spend();
    const resolved = resolve(part);
    if (resolved.kind !== "variable") {
      for (const each of resolved.parts) visit(each);
      return;
    }
    const row = shownRow(resolved);
    if (!row) isNamed.set(resolved, isCertain(resolved));
    else if (isNamed.has(resolved) && (isNamed.get(resolved) || !isExact(row) || enclosing.includes(resolved))) {
      isNamed.set(resolved, true);
    } else {
      isNamed.set(resolved, false);
      enclosing.push(resolved);
      for (const each of row.spelling?.parts ?? sortedTags(row).flatMap(([, tag]) => tag.argument ?? [])) visit(each);
      enclosing.pop();
    }
  };
  visit(term);
  return [...isNamed.keys()].filter((each) => isNamed.get(each));
}

/** The author's names where there are any, and else `a`, `b`, ... in the order given. */
function namesOf(variables: Variable[]): Map<Variable, string> {
  const names = new Map<Variable, string>();
  const taken = new Set<string>();
  for (const each of variables) {
    if (each.name === undefined || taken.has(each.name)) continue;
    names.set(each, each.name);
    taken.add(each.name);
  }
  const fresh = freshNames(taken);
  for (const each of variables) if (!names.has(each)) names.set(each, fresh());
  return names;
}
