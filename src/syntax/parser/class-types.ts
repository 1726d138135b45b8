import { NO_ATTRIBUTES } from "../attributes.js";
import { bracketStep, Token, tokenSet } from "../lexer/tokens.js";
import type { Attribute, ClassField, ClassType, Node, Path, Type } from "../tree.js";
import {
  finishDeclaration,
  parseAttributes,
  parseExtensionNode,
  parseFloatingAttribute,
  parseItemExtension,
  withAttributes,
} from "./attributes.js";
import { type Grammar, parseBlockToEnd } from "./blocks.js";
import { parseLower, parseLowerPath, parseModulePath } from "./names.js";
import type { Parser } from "./parser.js";
import { parseEquation } from "./type-declarations.js";
import { parseAppliedType, parseArrowLabel, parsePolyType, parseTupleFrom, parseType } from "./types.js";

export const FIELD_STARTS = tokenSet(
  ...[Token.Inherit, Token.Val, Token.Method, Token.Constraint, Token.Initializer],
  ...[Token.OpenItemExtension, Token.QuotedItemExtension, Token.OpenFloatingAttribute],
);

const CLASS_SIGNATURE: Grammar<ClassField> = { starts: FIELD_STARTS, hasPhrases: false, parseItem: parseField };

export function parseClassType(p: Parser): ClassType {
  const { start, index } = p;
  if (p.at(Token.Object) || p.at(Token.Let) || atTypeArguments(p)) return parseClassSignature(p);
  // A class's name or an extension reads the same as an argument's type, until an arrow follows or does not.
  const depth = p.descend();
  const label = parseArrowLabel(p);
  const argument = parseTupleFrom(p, parseAppliedType(p));
  let type: ClassType;
  if (p.eat(Token.Arrow)) {
    const result = parseClassType(p);
    type = { kind: "arrow", label, argument, result, start, end: p.lastEnd, attributes: NO_ATTRIBUTES };
  } else if (argument.kind === "extension" || (argument.kind === "named" && argument.arguments.length === 0)) {
    if (label || p.kindAt(index) === Token.OpenParen) throw p.expected("`->`");
    type = withAttributes(p, argument);
  } else throw p.expected("`->`");
  p.depth = depth;
  return type;
}

/** Tells the `['a, 'b]` before a class's name from a polymorphic variant, which has a tag or a bar. */
function atTypeArguments(p: Parser): boolean {
  if (!p.at(Token.OpenBracket)) return false;
  for (let distance = 1, depth = 1; depth > 0; distance++) {
    const kind = p.peek(distance);
    if (kind === Token.EndOfFile || kind === Token.Class) break;
    if (depth === 1 && (kind === Token.Bar || kind === Token.Backquote)) return false;
    depth += bracketStep(kind);
  }
  return true;
}

export function parseClassSignature(p: Parser): ClassType {
  const depth = p.descend();
  const type = withAttributes(p, parseAtom(p));
  p.depth = depth;
  return type;
}

function parseAtom(p: Parser): ClassType {
  const { start, index } = p;
  if (p.at(Token.OpenExtension) || p.at(Token.QuotedExtension)) return parseExtensionNode(p);
  if (p.at(Token.Let)) {
    const { path, attributes } = parseClassOpen(p);
    return { kind: "open", path, body: parseClassSignature(p), start, end: p.lastEnd, attributes };
  }
  if (!p.eat(Token.Object)) return parseClassName(p);
  const attributes = parseAttributes(p);
  const self = p.at(Token.OpenParen) ? parseSelfType(p) : undefined;
  return {
    kind: "object",
    self,
    fields: parseBlockToEnd(p, CLASS_SIGNATURE, index),
    start,
    end: p.lastEnd,
    attributes,
  };
}

function parseSelfType(p: Parser): Type {
  const opening = p.open();
  const type = parseType(p);
  p.close(Token.CloseParen, opening);
  return type;
}

/** `['a, 'b] M.c` */
export function parseClassName(p: Parser): Node & { kind: "named"; path: Path; arguments: Type[] } {
  const { start } = p;
  const types = parseClassParameters(p, parseType);
  return { kind: "named", path: parseLowerPath(p), arguments: types, start, end: p.lastEnd, attributes: NO_ATTRIBUTES };
}

export function parseClassParameters<Value>(p: Parser, parse: (p: Parser) => Value): Value[] {
  if (!p.at(Token.OpenBracket)) return [];
  const opening = p.open();
  const values = p.separated(Token.Comma, parse);
  p.close(Token.CloseBracket, opening);
  return values;
}

/** `let open M in` */
export function parseClassOpen(p: Parser): { path: Path; attributes: readonly Attribute[] } {
  const opening = p.open();
  p.expect(Token.Open);
  p.eat(Token.Bang);
  const attributes = parseAttributes(p);
  const path = parseModulePath(p);
  p.close(Token.In, opening);
  return { path, attributes };
}

function parseField(p: Parser): ClassField {
  const { start } = p;
  if (p.at(Token.Val) || p.at(Token.Method)) return parseMember(p, parseMemberType);
  if (!p.eat(Token.Inherit)) return parseSharedField(p);
  const earlier = parseAttributes(p);
  const type = parseClassSignature(p);
  const attributes = finishDeclaration(p, start, "inherit", undefined, earlier);
  return { kind: "inherit", type, start, end: p.lastEnd, attributes };
}

/** The fields that read the same in a class type and in an object. */
export function parseSharedField(p: Parser): ClassField {
  const { start } = p;
  if (p.at(Token.OpenFloatingAttribute)) return parseFloatingAttribute(p);
  if (p.at(Token.OpenItemExtension) || p.at(Token.QuotedItemExtension)) return parseItemExtension(p);
  if (!p.eat(Token.Constraint)) throw p.expected("a method or another field");
  const earlier = parseAttributes(p);
  const [left, right] = parseEquation(p);
  const attributes = finishDeclaration(p, start, "constraint", undefined, earlier);
  return { kind: "constraint", left, right, start, end: p.lastEnd, attributes };
}

/** What follows the name of a method or an instance variable. */
export type MemberBody = Pick<Extract<ClassField, { kind: "method" }>, "type" | "body">;

function parseMemberType(p: Parser): MemberBody {
  p.expect(Token.Colon);
  return { type: parsePolyType(p), body: undefined };
}

/** A `val` or a `method`. A virtual one has only a type, and `parseBody` reads the rest of any other. */
export function parseMember(p: Parser, parseBody: (p: Parser) => MemberBody): ClassField {
  const { start } = p;
  const isMethod = p.at(Token.Method);
  p.next();
  p.eat(Token.Bang);
  const earlier = parseAttributes(p);
  const isVirtualFirst = p.eat(Token.Virtual);
  const isFlagged = p.eat(isMethod ? Token.Private : Token.Mutable);
  const virtual = isVirtualFirst || p.eat(Token.Virtual);
  const name = parseLower(p);
  const { type, body } = virtual ? parseMemberType(p) : parseBody(p);
  const attributes = finishDeclaration(p, start, isMethod ? "method" : "instance-variable", name, earlier);
  const member = { name, virtual, type, body, start, end: p.lastEnd, attributes };
  if (isMethod) return { kind: "method", private: isFlagged, ...member };
  return { kind: "instance-variable", mutable: isFlagged, ...member };
}
