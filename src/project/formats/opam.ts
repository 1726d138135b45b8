import type { Finding } from "../../diagnostics/finding.js";
import type { Source } from "../../source/source.js";
import { Scanner } from "./scanner.js";

/** A string of a field's value, with the variables in its `{...}` filter: `"alcotest" {with-test}`. */
interface OpamString {
  text: string;
  filter: string[];
}

const WORD = /[\w+-]+/y;
const CLOSERS: Record<string, string> = { "[": "]", "(": ")", "{": "}" };

/** The strings of each top-level field. Formulas are flattened, since documentation only lists what they name. */
export function parseOpam(source: Source, findings: Finding[]): Map<string, OpamString[]> {
  const scanner = new Scanner(source);
  const fields = new Map<string, OpamString[]>();
  scanner.attempt(findings, () => {
    while (skipBlanks(scanner)) {
      const name = scanner.take(WORD) ?? scanner.fail("a field's name was expected here.");
      skipBlanks(scanner);
      if (scanner.eat(":")) fields.set(name, readValue(scanner));
      else skipSection(scanner, name);
    }
  });
  return fields;
}

/** `url { ... }` or `extra-source "name" { ... }` */
function skipSection(scanner: Scanner, name: string): void {
  scanner.quoted();
  skipBlanks(scanner);
  if (!scanner.sees("{")) scanner.fail(`\`:\` was expected after \`${name}\`.`);
  readTerm(scanner, [], []);
}

/** Terms joined by operators, each with an optional filter. */
function readValue(scanner: Scanner): OpamString[] {
  const strings: OpamString[] = [];
  do {
    scanner.skip(/\s+|[!?<>=]+/y);
    if (!skipBlanks(scanner)) scanner.fail("a value was expected here.");
    readTerm(scanner, strings, []);
    if (skipBlanks(scanner) && scanner.sees("{")) readTerm(scanner, strings, []);
    skipBlanks(scanner);
  } while (scanner.take(/[&|<>=!~+:]+/y));
  return strings;
}

function readTerm(scanner: Scanner, strings: OpamString[], words: string[]): void {
  const start = scanner.at;
  const text = scanner.quoted('"""') ?? scanner.quoted();
  const opener = text === undefined ? scanner.take(/[[({]/y) : undefined;
  if (text !== undefined) strings.push({ text, filter: [] });
  else if (opener === "{") readGroup(scanner, start, [], strings.at(-1)?.filter ?? []);
  else if (opener) readGroup(scanner, start, strings, words);
  else words.push(scanner.take(/[\w+:.-]+|[&|<>=!?~]+/y) ?? scanner.fail("this character does not belong here."));
}

function readGroup(scanner: Scanner, start: number, strings: OpamString[], words: string[]): void {
  const opener = scanner.source.text.charAt(start);
  scanner.nested(start, () => {
    while (skipBlanks(scanner)) {
      if (scanner.eat(CLOSERS[opener] ?? "")) return;
      readTerm(scanner, strings, words);
    }
    scanner.fail(`this \`${opener}\` is never closed.`, start);
  });
}

/** Whether anything is left after the blanks and comments. */
function skipBlanks(scanner: Scanner): boolean {
  for (;;) {
    scanner.skip(/\s+|#[^\n]*/y);
    const start = scanner.at;
    if (!scanner.eat("(*")) return !scanner.atEnd;
    for (let depth = 1; depth > 0; ) {
      if (scanner.eat("(*")) depth++;
      else if (scanner.eat("*)")) depth--;
      else if (!scanner.take(/[^(*]+|./sy)) scanner.fail("this comment is never closed.", start);
    }
  }
}
