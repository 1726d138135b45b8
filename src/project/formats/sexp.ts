import type { Finding, Place } from "../../diagnostics/finding.js";
import type { Source } from "../../source/source.js";
import { Scanner } from "./scanner.js";

/** An atom or a string has `text`; a list has `items`. */
export interface Sexp {
  text: string | undefined;
  items: Sexp[];
  place: Place;
}

const BLANK = /\s+|;[^\n]*/y;

/** The s-expressions of a file in dune's syntax. */
export function parseSexps(source: Source, findings: Finding[]): Sexp[] {
  const scanner = new Scanner(source);
  const sexps: Sexp[] = [];
  scanner.attempt(findings, () => {
    readSequence(scanner, sexps);
    if (!scanner.atEnd) scanner.fail("this `)` closes nothing.");
  });
  return sexps;
}

function readSequence(scanner: Scanner, into: Sexp[]): Sexp[] {
  for (scanner.skip(BLANK); !scanner.atEnd && !scanner.sees(")"); scanner.skip(BLANK)) into.push(readSexp(scanner));
  return into;
}

function readSexp(scanner: Scanner): Sexp {
  const start = scanner.at;
  if (!scanner.eat("(")) {
    const text = readBlockString(scanner) ?? scanner.quoted() ?? scanner.take(/[^\s();"]+/y);
    return { text, items: [], place: scanner.placeFrom(start) };
  }
  const items = scanner.nested(start, () => readSequence(scanner, []));
  if (!scanner.eat(")")) scanner.fail("this `(` is never closed.", start);
  return { text: undefined, items, place: scanner.placeFrom(start) };
}

/** Lines that each start with `"\|` or `"\>` make one string. */
function readBlockString(scanner: Scanner): string | undefined {
  let text: string | undefined;
  while (scanner.take(/[ \t]*"\\[|>] ?/y)) text = (text ?? "") + scanner.take(/[^\n]*\n?/y)?.replace("\r", "");
  return text;
}

/** `library`, for `(library ...)`. */
export function headOf(sexp: Sexp | undefined): string | undefined {
  return sexp?.items[0]?.text;
}

/** The lists among `sexps` that start with one of `heads`. */
export function listsOf(sexps: readonly Sexp[], ...heads: string[]): Sexp[] {
  return sexps.filter((sexp) => heads.includes(headOf(sexp) ?? ""));
}

/** What follows `name` in the field `(name ...)` of a stanza. */
export function field(stanza: Pick<Sexp, "items"> | undefined, name: string): Sexp[] | undefined {
  return stanza?.items.find((item) => headOf(item) === name)?.items.slice(1);
}

export function textField(stanza: Pick<Sexp, "items"> | undefined, name: string): string | undefined {
  return field(stanza, name)?.[0]?.text;
}

/** The atoms and strings among `sexps`, without those inside lists. */
export function textsOf(sexps: readonly Sexp[] = []): string[] {
  return sexps.flatMap(({ text }) => text ?? []);
}

/** `sexps` and all that they contain, each before its items. */
export function everyPart(sexps: readonly Sexp[] = [], parts: Sexp[] = []): Sexp[] {
  for (const sexp of sexps) {
    parts.push(sexp);
    everyPart(sexp.items, parts);
  }
  return parts;
}
