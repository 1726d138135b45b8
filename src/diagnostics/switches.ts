// The compiler's syntax for lists of warnings, as in `-w +a-50`, with rule names beside the numbers.
import { CATALOGUE } from "./catalogue.js";

/** `+` turns rules on, `-` turns them off, and `@` makes them errors as well as turning them on. */
export interface Switch {
  sign: "+" | "-" | "@";
  rules: readonly string[] | "all";
}

/** The compiler's name for warning 50. */
const COMPILER_NAME = "unexpected-docstring";

/** Names hold hyphens, so known ones are tried first: that is how `-missing-docs-broken-link` comes apart. */
const SWITCH = new RegExp(
  String.raw`[\s,]*([+@-]?)(?:(\d+)(?:\.\.(\d+))?|([A-Z]|[a-z](?![a-z])|(?<=[A-Z][a-z]{0,25})[a-z])|` +
    String.raw`((?:${[...CATALOGUE.keys()].join("|")})(?!\w)|[a-z][\w/.]*(?:-[a-z][\w/.]*)*))[\s,]*`,
  "gy",
);

/** None when `list` is malformed. The compiler's other numbers and letters are read, and select nothing. */
export function parseSwitches(list: string): Switch[] | undefined {
  const switches: Switch[] = [];
  let length = 0;
  for (const [whole, sign, from, to = from, letter, name] of list.matchAll(SWITCH)) {
    length += whole.length;
    const isLowerCase = letter !== undefined && letter === letter.toLowerCase();
    switches.push({
      sign: sign === "+" || sign === "-" || sign === "@" ? sign : isLowerCase ? "-" : "+",
      rules: letter ? lettered(letter) : name ? named(name) : numbered(Number(from), Number(to)),
    });
  }
  return length === list.length ? switches : undefined;
}

/** The rules that a name, or a compiler warning's number, stands for. */
export function named(name: string): string[] {
  return name === COMPILER_NAME || name === "50" ? numbered(50, 50) : [name];
}

export function namesIn(switches: readonly Switch[]): string[] {
  return switches.flatMap(({ rules }) => (rules === "all" ? [] : rules));
}

function lettered(letter: string): Switch["rules"] {
  return letter.toLowerCase() === "a" ? "all" : [];
}

function numbered(from: number, to: number): string[] {
  return [...CATALOGUE.values()]
    .filter(({ number }) => number !== undefined && from <= number && number <= to)
    .map(({ name }) => name);
}
