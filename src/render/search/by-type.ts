import { remember } from "../../source/memo.js";
import { parseType } from "../../syntax/parse.js";
import type { Entry } from "./data.js";
import { groupedBy, type Match } from "./matches.js";
import { ANYTHING, ARROW, decodeShape, encodeShape, namesInEncoded, OPTIONAL, type Shape } from "./shapes.js";

const COSTS = {
  reordered: 1,
  /** The query gives an argument that the value may go without. */
  optional: 1,
  /** `_` or a bare `t`. */
  wildcard: 1,
  /** A variable of the value stands for more than a variable of the query. */
  instantiated: 3,
  /** The value needs an argument that the query does not have. */
  extraArgument: 5,
};
const MOST_EXTRA_ARGUMENTS = 1;
/** The orders of a long list of like arguments are too many to try. */
const MOST_STEPS = 500;

/** Whether the reader is writing a type, and not a name such as `>>=` or `fold'`. */
export function looksLikeType(query: string): boolean {
  return /^:\s*[\w'([]|(^|[\s(])'\w|[\w)\]]\s*->|\w \* \w/.test(query);
}

/** Finds values that can be used at a type, whatever their variables' names and the order of their arguments. */
export function createTypeSearch(entries: Entry[]): (query: string) => Match[] {
  let groups: [encoded: string, entries: Entry[]][] | undefined;
  const shapes = new Map<string, Shape>();
  return (query) => {
    const wanted = shapeOfQuery(query);
    if (wanted === undefined || typeof wanted === "number") return [];
    const names = namesInEncoded(JSON.stringify(wanted)).map((name) => `"${name}"`);
    groups ??= [...groupedBy(entries, ({ shape }) => shape)];
    return groups.flatMap(([encoded, group]) => {
      // What shares no name with the query matches only through its variables, as `Obj.magic` matches everything.
      if (names.length > 0 && !names.some((name) => encoded.includes(name))) return [];
      const cost = new Comparison().cost(
        wanted,
        remember(shapes, encoded, () => decodeShape(encoded)),
      );
      return cost === undefined ? [] : group.map((entry) => ({ entry, cost }));
    });
  };
}

/** A query is read while it is typed, so it may end at an arrow or inside parentheses. */
function shapeOfQuery(query: string): Shape | undefined {
  const text = query.replace(/^:/, "").replace(/(->?|\*)\s*$/, (end) => (end.startsWith("*") ? "* _" : "-> _"));
  const unclosed = text.split("(").length - text.split(")").length;
  const type = parseType(text + ")".repeat(Math.max(unclosed, 0)));
  return type && decodeShape(encodeShape(type, "t"));
}

/** One query against one value. */
class Comparison {
  /** What the value's variables stand for, latest last. */
  private readonly bindings: { variable: number; shape: Shape }[] = [];
  private steps = 0;

  cost(wanted: Shape, offered: Shape): number | undefined {
    const [given, result] = split(wanted);
    const [parameters, offeredResult] = split(offered);
    const required = parameters.filter((parameter) => !isNamed(parameter, OPTIONAL)).length;
    if (given.length > parameters.length || required > given.length + MOST_EXTRA_ARGUMENTS) return undefined;
    const resultCost = this.compare(result, offeredResult);
    if (resultCost === undefined) return undefined;
    const argumentsCost = this.assign(given, parameters);
    return argumentsCost === undefined ? undefined : resultCost + argumentsCost;
  }

  /** The cheapest way to give each argument to a parameter of its own. */
  private assign(given: Shape[], parameters: Shape[]): number | undefined {
    const [argument, ...others] = given;
    if (argument === undefined) {
      const extra = parameters.filter((parameter) => !isNamed(parameter, OPTIONAL)).length;
      return extra > MOST_EXTRA_ARGUMENTS ? undefined : extra * COSTS.extraArgument;
    }
    let best: number | undefined;
    let hasPassedRequired = false;
    for (const [index, parameter] of parameters.entries()) {
      if (best === 0 || ++this.steps > MOST_STEPS) break;
      const bound = this.bindings.length;
      const isOptional = isNamed(parameter, OPTIONAL);
      const cost = this.compare(withoutOptional(argument), withoutOptional(parameter));
      const rest = cost === undefined ? undefined : this.assign(others, parameters.toSpliced(index, 1));
      this.bindings.length = bound;
      if (cost !== undefined && rest !== undefined) {
        const total = cost + rest + (hasPassedRequired ? COSTS.reordered : 0) + (isOptional ? COSTS.optional : 0);
        best = Math.min(best ?? total, total);
      }
      hasPassedRequired ||= !isOptional;
    }
    return best;
  }

  private compare(wanted: Shape, offered: Shape): number | undefined {
    if (isNamed(wanted, ANYTHING)) return COSTS.wildcard;
    if (typeof offered === "number") return this.bind(offered, wanted);
    if (isNamed(offered, ANYTHING)) return typeof wanted === "number" ? COSTS.wildcard : COSTS.instantiated;
    if (typeof wanted === "number" || wanted.length !== offered.length) return undefined;
    if (wanted[0] !== offered[0] && wanted[0] !== "t") return undefined;
    let total = wanted[0] === offered[0] ? 0 : COSTS.wildcard;
    const offeredParts = partsOf(offered);
    for (const [index, part] of partsOf(wanted).entries()) {
      const cost = this.compare(part, offeredParts[index] ?? part);
      if (cost === undefined) return undefined;
      total += cost;
    }
    return total;
  }

  private bind(variable: number, shape: Shape): number | undefined {
    const earlier = this.bindings.find((binding) => binding.variable === variable);
    if (earlier) return String(earlier.shape) === String(shape) ? 0 : undefined;
    const isRenaming = typeof shape === "number" && this.bindings.every((binding) => binding.shape !== shape);
    this.bindings.push({ variable, shape });
    return isRenaming ? 0 : COSTS.instantiated * (typeof shape === "number" ? 1 : shape.length);
  }
}

function partsOf(shape: Shape): Shape[] {
  if (typeof shape === "number") return [];
  const [, ...parts] = shape;
  return parts;
}

function split(shape: Shape): [parameters: Shape[], result: Shape] {
  const parts = isNamed(shape, ARROW) ? partsOf(shape) : [];
  return [parts.slice(0, -1), parts.at(-1) ?? shape];
}

function isNamed(shape: Shape, name: string): boolean {
  return typeof shape !== "number" && shape[0] === name;
}

function withoutOptional(shape: Shape): Shape {
  return isNamed(shape, OPTIONAL) ? (partsOf(shape)[0] ?? shape) : shape;
}
