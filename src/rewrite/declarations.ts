import type { Attribute, Expression, Item, Payload, Type } from "../syntax/tree.js";
import type { Addition, Context, Declaration, PayloadPattern, Substitution } from "./plugin.js";

export function declare<Where extends Context, Value>(
  name: string,
  context: Where,
  payload: PayloadPattern<Value>,
): Declaration<Where, Value> {
  return { name, context, payload };
}

/** The rule that puts `apply`'s result in the place of an extension node. */
export function expand<Where extends Context, Value>(
  declaration: Declaration<Where, Value>,
  apply: Substitution<Where, Value>["apply"],
): Substitution<Where, Value> {
  return { kind: "expand", declaration, apply };
}

/** The rule that puts `apply`'s result in the place of a node with an attribute. `apply` gets the node without it. */
export function replace<Where extends Context, Value>(
  declaration: Declaration<Where, Value>,
  apply: Substitution<Where, Value>["apply"],
): Substitution<Where, Value> {
  return { kind: "replace", declaration, apply };
}

/** The rule that adds `apply`'s items after an item with an attribute. */
export function derive<Value>(
  declaration: Declaration<Context, Value>,
  apply: Addition<Value>["apply"],
): Addition<Value> {
  return { kind: "derive", declaration, apply };
}

function pattern<Value>(expected: string, match: (payload: Payload) => Value | undefined): PayloadPattern<Value> {
  return { expected, match };
}

function expressionOf(payload: Payload): Expression | undefined {
  const [only, second] = payload.kind === "structure" ? payload.items : [];
  return only?.kind === "expression" && !second ? only.expression : undefined;
}

export const payloads = {
  any: pattern<Payload>("anything", (payload) => payload),
  empty: pattern<true>("empty", (payload) => (payload.kind === "structure" && !payload.items[0]) || undefined),
  string: pattern<string>("a string", (payload) => (payload.kind === "text" ? payload.text : undefined)),
  expression: pattern<Expression>("an expression", expressionOf),
  type: pattern<Type>("`: type`", (payload) => (payload.kind === "type" ? payload.type : undefined)),
  items: pattern<Item[]>("declarations", (payload) => ("items" in payload ? payload.items : undefined)),
};

/** `default` and `json.default` both stand for `json.default`; `fault` does not. */
export function standsFor(written: string, declared: string): boolean {
  const before = declared.length - written.length - 1;
  return declared.endsWith(written) && (before < 0 || declared[before] === ".");
}

/** The attributes that stand for a declared name. A longer spelling overrides a shorter one. */
export function usesOf({ name }: Declaration, attributes: readonly Attribute[]): Attribute[] {
  const uses = attributes.filter((attribute) => standsFor(attribute.name, name));
  const longest = uses.reduce((length, use) => Math.max(length, use.name.length), 0);
  return uses.filter((use) => use.name.length === longest);
}
