// cac prints the help, but does not read the flags: it turns `-o 007` into the number 7 and refuses `-w -50`.
import { parseArgs } from "node:util";
import { Refusal } from "../diagnostics/finding.js";
import { alternatives, didYouMean, nearMisses } from "../diagnostics/spelling.js";

/**
 * A flag's declaration and its help: `["-o, --output <dir>", "Where to write"]`.
 * A value declared as `[value]` may be left out, and so is given as `--flag=value` unless it is a warning list.
 */
export type Flag = readonly [declaration: string, help: string];

/** The flags that were given, by their long names. */
export class Flags {
  constructor(private readonly given: ReadonlyMap<string, string[]>) {}

  has(name: string): boolean {
    return this.given.has(name);
  }

  /** Every value of a flag that may be repeated. */
  texts(name: string): string[] {
    return this.given.get(name) ?? [];
  }

  /** The last value wins. */
  text(name: string): string | undefined {
    return this.texts(name).at(-1);
  }

  /** The values of a flag that may be repeated, or joined by commas. */
  list(name: string): string[] {
    return this.texts(name).flatMap((value) => value.split(",").filter(Boolean));
  }

  /** Like `list`, where only `allowed` values make sense. */
  choices<Choice extends string>(name: string, allowed: readonly Choice[]): Choice[] {
    return this.list(name).map((value) => {
      const choice = allowed.find((candidate) => candidate === value);
      if (choice === undefined) throw new Refusal(`--${name} takes ${alternatives(allowed)}, not \`${value}\`.`);
      return choice;
    });
  }
}

type Options = Record<string, { type: "string" | "boolean"; short?: string; mayHaveValue: boolean }>;

export function readFlags(declared: readonly Flag[], args: string[]): { operands: string[]; flags: Flags } {
  const options: Options = {};
  for (const [declaration] of declared) {
    const [, short, long = "", value] = /^(?:-(\w), )?--([\w-]+)(?: ([<[]))?/.exec(declaration) ?? [];
    options[long] = { type: value === "<" ? "string" : "boolean", mayHaveValue: !!value, ...(short && { short }) };
  }
  const { tokens, positionals } = parseArgs({
    args: withListsAttached(args, options),
    options,
    strict: false,
    tokens: true,
  });
  const given = new Map<string, string[]>();
  for (const token of tokens) {
    if (token.kind !== "option") continue;
    const { name, rawName, value } = token;
    const option = Object.hasOwn(options, name) ? options[name] : undefined;
    if (!option) {
      const near = nearMisses(name, Object.keys(options)).map((known) => `--${known}`);
      throw new Refusal(`unknown flag \`${rawName}\`.${didYouMean(near)}`);
    }
    if (option.type === "string" && value === undefined) throw new Refusal(`\`${rawName}\` needs a value.`);
    if (!option.mayHaveValue && value !== undefined) throw new Refusal(`\`${rawName}\` takes no value.`);
    given.set(name, [...(given.get(name) ?? []), ...(value === undefined ? [] : [value])]);
  }
  return { operands: positionals, flags: new Flags(given) };
}

/** `+a`, `-50`, `-missing-docs`: what can only be one of the compiler's warning lists. */
const WARNING_LIST = /^(?:[+@]|-(?:\d|a\b|\w+-))/;

/** Turns `--warn-error +a` into `--warn-error=+a`. */
function withListsAttached(args: string[], options: Options): string[] {
  const joined: string[] = [];
  for (const word of args) {
    const option = options[/^--([\w-]+)$/.exec(joined.at(-1) ?? "")?.[1] ?? ""];
    const isValue = option?.type === "boolean" && option.mayHaveValue && WARNING_LIST.test(word);
    joined.push(isValue ? `${joined.pop()}=${word}` : word);
  }
  return joined;
}
