// Types under inference. The source rarely tells everything: a library is missing, or a construct is not modelled.
// Leaving a constraint out can only make a type too general, so whatever touches the unknown is marked `doubtful`,
// and a doubtful variable is shown as unknown. A variable that is never marked is truly polymorphic.
import { appended } from "../../source/lists.js";
import type { Label, Path, Type, TypeDeclaration } from "../../syntax/tree.js";

export type Term = Variable | Structure;

export interface Variable {
  kind: "variable";
  link: Term | undefined;
  /** How many `let`s enclose its oldest use, or `GENERIC`. */
  level: number;
  /** The compiler may know more about it than we do. */
  doubtful: boolean;
  /** A locally abstract type, which equals nothing else while it is in scope. */
  rigid: boolean;
  name: string | undefined;
  /** It stands for a polymorphic variant within these bounds. */
  row: Row | undefined;
}

/** A row is replaced, and never changed. It may lead back to its own variable. */
export interface Row {
  tags: ReadonlyMap<string, Tag>;
  /** The variant has no tags but these. */
  closed: boolean;
  /** How a signature spelt it, as long as that still says all. */
  spelling: Written | undefined;
}

export interface Tag {
  argument: Term | undefined;
  /** Else the variant may lack it. */
  required: boolean;
}

interface Compound {
  parts: Term[];
  /** An abbreviation that it has turned out to equal, and goes by from then on. */
  link?: Term;
  /** It is part of an annotation, and so keeps its spelling. */
  isAuthors?: boolean;
}

export type Structure = Compound &
  (
    | { kind: "arrow"; label: Label | undefined; parts: [argument: Term, result: Term] }
    | { kind: "tuple"; labels: (string | undefined)[] }
    /** Only an inline record, which no path names, carries its `declaration`. */
    | { kind: "named"; path: Path; declaration?: TypeDeclaration }
    /** An exact variant, a closed object or a package, kept as written. */
    | { kind: "written"; type: Type }
  );

export type Named = Extract<Structure, { kind: "named" }>;
export type Arrow = Extract<Structure, { kind: "arrow" }>;
export type Written = Extract<Structure, { kind: "written" }>;
export type Variant = Variable & { row: Row };

export const GENERIC = Number.POSITIVE_INFINITY;

/** Types can double in size with each `let`. No one operation visits more nodes than this. */
const LARGEST_TYPE = 500;

/** An expression or a pattern that is nested deeper than this is not looked at. */
export const DEEPEST_CODE = 300;

export class TooLarge extends Error {}

export function unlessTooLarge<Result>(action: () => Result, otherwise: Result): Result {
  try {
    return action();
  } catch (error) {
    if (error instanceof TooLarge) return otherwise;
    throw error;
  }
}

/** Counts the nodes that one operation visits. */
export class Budget {
  private left = LARGEST_TYPE;

  spend(): void {
    if (--this.left < 0) throw new TooLarge();
  }
}

export function variable(level: number, name?: string): Variable {
  return { kind: "variable", link: undefined, level, doubtful: false, rigid: false, name, row: undefined };
}

export function variant(level: number, row: Row): Variant {
  return { ...variable(level), row };
}

export function isVariant(term: Term): term is Variant {
  return term.kind === "variable" && term.row !== undefined;
}

/** Its bounds have met, so nothing more can be learnt of it. */
export function isExact({ closed, tags }: Row): boolean {
  return closed && [...tags.values()].every(({ required }) => required);
}

export function unknown(level: number): Variable {
  const doubted = variable(level);
  doubted.doubtful = true;
  return doubted;
}

export function arrow(label: Label | undefined, argument: Term, result: Term): Arrow {
  return { kind: "arrow", label, parts: [argument, result] };
}

/** What a term stands for by now. */
export function resolve(term: Term): Term {
  let end = term;
  while (end.link) end = end.link;
  for (let at = term; at.link; ) {
    const next: Term = at.link;
    at.link = end;
    at = next;
  }
  return end;
}

export function isDoubtful(term: Term): boolean {
  return term.kind === "variable" && term.doubtful;
}

/** A variable that the compiler, too, knows nothing about yet. */
export function isFree(term: Term): boolean {
  return term.kind === "variable" && !term.doubtful && !term.rigid && !term.row;
}

/** The term and all those inside it, from right to left. */
export function subtermsOf(term: Term): Term[] {
  return collect(term, true, [], new Budget());
}

export function variablesOf(term: Term): Variable[] {
  return collect(term, false, [], new Budget()) as Variable[];
}

function collect(term: Term, withStructures: boolean, found: Term[], budget: Budget): Term[] {
  budget.spend();
  const resolved = resolve(term);
  if (resolved.kind === "variable" && (!resolved.row || found.includes(resolved))) return appended(found, resolved);
  let all = withStructures || resolved.kind === "variable" ? appended(found, resolved) : found;
  const parts = resolved.kind === "variable" ? partsOfRow(resolved) : resolved.parts;
  for (let at = parts.length - 1; at >= 0; at--) all = collect(parts[at] ?? resolved, withStructures, all, budget);
  return all;
}

export function partsOfRow({ row }: Variable): Term[] {
  if (!row) return [];
  return [...row.tags.values()].flatMap(({ argument }) => argument ?? []).concat(row.spelling?.parts ?? []);
}

/** Whether `sought` is in the term other than by way of a row, through which a type may contain itself. */
export function occursIn(sought: Variable, term: Term): boolean {
  const resolved = resolve(term);
  return resolved.kind === "variable" ? resolved === sought : resolved.parts.some((part) => occursIn(sought, part));
}

/** Records that something unknown may constrain these terms. */
export function doubt(...terms: Term[]): void {
  for (const term of terms) {
    for (const each of variablesOf(term)) each.doubtful ||= !each.rigid && each.level !== GENERIC;
  }
}

/** Records that something at `level` refers to the term. */
export function lowerLevels(term: Term, level: number): void {
  for (const each of variablesOf(term)) each.level = Math.min(each.level, level);
}

/** Makes polymorphic the variables that nothing at `level` or outside it refers to. */
export function generalize(term: Term, level: number): void {
  for (const each of variablesOf(term)) if (each.level > level) each.level = GENERIC;
}

/** The scheme with new variables for the polymorphic ones, but for those that `copies` has already. */
export function instantiate(scheme: Term, level: number, copies = new Map<Variable, Variable>()): Term {
  const budget = new Budget();
  const copy = (original: Term): Term => {
    budget.spend();
    const term = resolve(original);
    if (term.kind !== "variable") return withParts(term, term.parts.map(copy));
    if (term.level !== GENERIC) return term;
    const known = copies.get(term);
    if (known) return known;
    const fresh = term.doubtful ? unknown(level) : variable(level);
    copies.set(term, fresh);
    fresh.row = term.row && mapRow(term.row, copy);
    return fresh;
  };
  return copy(scheme);
}

function mapRow({ tags, closed, spelling }: Row, change: (term: Term) => Term): Row {
  const changed = new Map<string, Tag>();
  for (const [name, { argument, required }] of tags)
    changed.set(name, { argument: argument && change(argument), required });
  return { tags: changed, closed, spelling: spelling && { ...spelling, parts: spelling.parts.map(change) } };
}

/** What has no polymorphic part stays shared, so that it learns of an abbreviation from any use. */
function withParts(term: Structure, parts: Term[]): Structure {
  if (!term.isAuthors && term.parts.every((part, index) => resolve(part) === parts[index])) return term;
  const [argument, result] = parts;
  if (term.kind !== "arrow") return { ...term, parts, isAuthors: false };
  return argument && result ? arrow(term.label, argument, result) : term;
}
