import type { Finding } from "../../diagnostics/finding.js";
import type { Source } from "../../source/source.js";
import { Scanner } from "./scanner.js";

/** A package of findlib's `META` file. */
export interface Meta {
  variables: Map<string, string>;
  subpackages: Map<string, Meta>;
}

const BLANK = /\s+|#[^\n]*/y;

/** The variables as they are when no predicate holds. */
export function parseMeta(source: Source, findings: Finding[]): Meta {
  const scanner = new Scanner(source);
  const meta = emptyMeta();
  scanner.attempt(findings, () => {
    readEntries(scanner, meta);
    if (!scanner.atEnd) scanner.fail("this `)` closes nothing.");
  });
  return meta;
}

function emptyMeta(): Meta {
  return { variables: new Map(), subpackages: new Map() };
}

function readEntries(scanner: Scanner, meta: Meta): void {
  for (scanner.skip(BLANK); !scanner.atEnd && !scanner.sees(")"); scanner.skip(BLANK)) {
    const name = scanner.take(/[\w.]+/y) ?? scanner.fail("a variable's name was expected here.");
    scanner.skip(BLANK);
    if (name === "package" && scanner.sees('"')) readSubpackage(scanner, meta);
    else readDefinition(scanner, name, meta);
  }
}

function readSubpackage(scanner: Scanner, parent: Meta): void {
  const meta = emptyMeta();
  parent.subpackages.set(readString(scanner), meta);
  scanner.skip(BLANK);
  const start = scanner.at;
  if (!scanner.eat("(")) scanner.fail("`(` was expected after the package's name.");
  scanner.nested(start, () => readEntries(scanner, meta));
  if (!scanner.eat(")")) scanner.fail("this `(` is never closed.", start);
}

function readDefinition(scanner: Scanner, name: string, { variables }: Meta): void {
  const predicates = scanner.take(/\([\w\s.,-]*\)/y)?.match(/-?[\w.]+/g) ?? [];
  scanner.skip(BLANK);
  const adds = scanner.eat("+=");
  if (!adds && !scanner.eat("=")) scanner.fail(`\`=\` was expected after \`${name}\`.`);
  const value = readString(scanner);
  if (!predicates.every((predicate) => predicate.startsWith("-"))) return;
  variables.set(name, adds && variables.has(name) ? `${variables.get(name)} ${value}` : value);
}

function readString(scanner: Scanner): string {
  scanner.skip(BLANK);
  return scanner.quoted() ?? scanner.fail("a string was expected here.");
}
