import { NO_ATTRIBUTES } from "../attributes.js";
import { stringContent } from "../lexer/literals.js";
import { Token } from "../lexer/tokens.js";
import type { Literal, Node } from "../tree.js";
import type { Parser } from "./parser.js";

export function parseString(p: Parser): string {
  const { start } = p;
  if (!p.eat(Token.String)) throw p.expected("a string");
  return stringContent(p.text, start, p.lastEnd).text;
}

/** A constant, with any sign before it. */
export function parseLiteral(p: Parser): Literal & Node {
  const { start } = p;
  const sign = p.at(Token.Minus) || p.at(Token.Plus) || p.at(Token.FloatSign) ? p.take() : "";
  const type = literalType(p, sign !== "");
  const value = type === "string" ? parseString(p) : sign.startsWith("-") ? `-${p.take()}` : p.take();
  return { kind: "literal", type, value, start, end: p.lastEnd, attributes: NO_ATTRIBUTES };
}

function literalType(p: Parser, isSigned: boolean): Literal["type"] {
  if (p.at(Token.Integer)) return "integer";
  if (p.at(Token.Float)) return "float";
  if (isSigned) throw p.expected("a number");
  if (p.at(Token.Char)) return "char";
  if (p.at(Token.String)) return "string";
  throw p.expected("a constant");
}

/** The elements of a list, an array or a record, up to and including `closer`. A last `;` is allowed. */
export function parseElements<Value>(p: Parser, opening: number, closer: Token, parse: (p: Parser) => Value): Value[] {
  const elements: Value[] = [];
  while (!p.at(closer)) {
    elements.push(parse(p));
    if (!p.eat(Token.Semi)) break;
  }
  p.close(closer, opening);
  return elements;
}
