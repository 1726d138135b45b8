// cppo's conditions are close enough to OCaml's expressions for OCaml's parser to read them.
import { COMPARISONS } from "../../source/comparisons.js";
import { Source } from "../../source/source.js";
import { ASSUMED_OCAML_VERSION } from "../../syntax/names.js";
import { parse } from "../../syntax/parse.js";
import { pathText } from "../../syntax/paths.js";
import type { Expression } from "../../syntax/tree.js";

/** An integer, which is also a truth value, or a tuple of them such as a version. */
export type Value = bigint[];

/** A macro that is defined, but not as a number or a version, has no value. */
export type Macros = Map<string, Value | undefined>;

export class ConditionError extends Error {}

/** In characters. It bounds how deep a chain of operators can be. */
const LONGEST_CONDITION = 2000;

const ARITHMETIC: ReadonlyMap<string, (a: bigint, b: bigint) => bigint> = new Map([
  ["+", (a, b) => a + b],
  ["-", (a, b) => a - b],
  ["*", (a, b) => a * b],
  ["/", (a, b) => a / divisor(b)],
  ["mod", (a, b) => a % divisor(b)],
  ["land", (a, b) => a & b],
  ["lor", (a, b) => a | b],
  ["lxor", (a, b) => a ^ b],
  ["lsl", (a, b) => a << (b & 63n)],
  ["lsr", (a, b) => BigInt.asUintN(64, a) >> (b & 63n)],
  ["asr", (a, b) => a >> (b & 63n)],
]);

/** Reads `NAME` and `NAME=VALUE`. `X_VERSION=1.2.3` also gives `X_MAJOR`, `X_MINOR` and `X_PATCH`, as `cppo -V` does. */
export function macrosOf(defines: readonly string[]): Macros {
  const macros: Macros = new Map();
  for (const define of [`OCAML_VERSION=${ASSUMED_OCAML_VERSION}`, ...defines]) {
    const [name = "", text = "1"] = define.split("=");
    const [, major, minor, patch = "0"] = /^(\d+)\.(\d+)(?:\.(\d+))?/.exec(text) ?? [];
    const version = major && minor ? [major, minor, patch].map(BigInt) : undefined;
    macros.set(name, version ?? valueOfMacro(text, macros));
    if (!version || !name.endsWith("_VERSION")) continue;
    for (const [at, part] of ["MAJOR", "MINOR", "PATCH"].entries()) {
      macros.set(name.replace(/VERSION$/, part), version.slice(at, at + 1));
    }
  }
  return macros;
}

export function valueOfMacro(body: string, macros: Macros): Value | undefined {
  try {
    return evaluate(expressionOf(body), macros);
  } catch (error) {
    if (error instanceof ConditionError) return undefined;
    throw error;
  }
}

export function holds(condition: string, macros: Macros): boolean {
  return integer(evaluate(expressionOf(condition), macros)) !== 0n;
}

function expressionOf(text: string): Expression {
  if (text.length > LONGEST_CONDITION) throw new ConditionError(`it is over ${LONGEST_CONDITION} characters long`);
  const { items, errors } = parse(new Source("", text), "implementation");
  const [only, more] = items;
  if (only?.kind !== "expression" || more || errors[0]) throw new ConditionError("it is not an expression");
  return only.expression;
}

function evaluate(node: Expression, macros: Macros): Value {
  if (node.kind === "literal" && /^-?(\d[\d_]*|0x[\da-f_]+|0o[0-7_]+|0b[01_]+)$/i.test(node.value)) {
    const size = BigInt(node.value.replace(/[-_]/g, ""));
    return [node.value.startsWith("-") ? -size : size];
  }
  if (node.kind === "tuple") return node.elements.map(({ value }) => integer(evaluate(value, macros)));
  if (node.kind === "apply") return applied([node.callee, ...node.arguments.map(({ value }) => value)], macros);
  const name = nameOf(node);
  if (name === undefined) throw new ConditionError("it has more than numbers, names and cppo's operators");
  if (name === "true" || name === "false") return truth(name === "true");
  const value = macros.get(name);
  if (!value) throw new ConditionError(`\`${name}\` ${macros.has(name) ? "is not a number" : "is not defined"}`);
  return value;
}

function applied([callee, ...operands]: Expression[], macros: Macros): Value {
  const operator = (callee && nameOf(callee)) ?? "";
  const [left, right] = operands;
  const of = (operand: Expression | undefined): Value => {
    if (!operand) throw new ConditionError(`\`${operator}\` lacks an operand`);
    return evaluate(operand, macros);
  };
  // `not defined X` is parsed as `not` with two arguments.
  if (operator === "not") return truth(integer(right ? applied(operands, macros) : of(left)) === 0n);
  if (operator === "defined") return truth(macros.has((left && nameOf(left)) ?? ""));
  if (operator === "&&") return integer(of(left)) === 0n ? truth(false) : of(right);
  if (operator === "||") return integer(of(left)) === 0n ? of(right) : truth(true);
  if (operator === "~-") return [-integer(of(left))];
  if (operator === "lnot") return [~integer(of(left))];
  const orders = COMPARISONS.get(operator);
  if (orders) return truth(orders.includes(order(of(left), of(right))));
  const arithmetic = ARITHMETIC.get(operator);
  if (!arithmetic) throw new ConditionError("it has more than numbers, names and cppo's operators");
  return [BigInt.asIntN(64, arithmetic(integer(of(left)), integer(of(right))))];
}

function nameOf(node: Expression): string | undefined {
  return node.kind === "name" || (node.kind === "constructor" && !node.argument) ? pathText(node.path) : undefined;
}

function order(left: Value, right: Value): number {
  if (left.length !== right.length) throw new ConditionError("it compares tuples of different lengths");
  return left.map((part, at) => Math.sign(Number(part - (right[at] ?? 0n)))).find((sign) => sign !== 0) ?? 0;
}

function integer([only, more]: Value): bigint {
  if (only === undefined || more !== undefined) throw new ConditionError("it has a tuple where a number belongs");
  return only;
}

function divisor(value: bigint): bigint {
  if (value === 0n) throw new ConditionError("it divides by zero");
  return value;
}

function truth(isTrue: boolean): Value {
  return [isTrue ? 1n : 0n];
}
