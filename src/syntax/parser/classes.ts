import { NO_ATTRIBUTES } from "../attributes.js";
import { Token } from "../lexer/tokens.js";
import type { Attribute, ClassDeclaration, ClassExpression, ClassField, Item, Node, Pattern } from "../tree.js";
import {
  finishDeclaration,
  parseAttributes,
  parseExtensionNode,
  parseGroup,
  prependAttributes,
  withAttributes,
} from "./attributes.js";
import { atParameter, parseDefinition, parseLet, parseParameter } from "./bindings.js";
import { type Grammar, parseBlockToEnd } from "./blocks.js";
import {
  FIELD_STARTS,
  type MemberBody,
  parseClassName,
  parseClassOpen,
  parseClassParameters,
  parseClassSignature,
  parseClassType,
  parseMember,
  parseSharedField,
} from "./class-types.js";
import { parseSequence } from "./expressions.js";
import { parseLower } from "./names.js";
import { annotate, parseAnnotation, parseArguments } from "./operands.js";
import type { Parser } from "./parser.js";
import { parseSimplePattern } from "./patterns.js";
import { parseTypeParameter } from "./type-declarations.js";
import { parsePolyType } from "./types.js";

/** `class c : ...`, `class c = ...` or `class type c = ...` */
type Form = "description" | "definition" | "type";

/** What follows `class` or `class type`, and its suffix. */
export function parseClasses(p: Parser, start: number, earlier: readonly Attribute[], form: Form): Item {
  const first = parseClass(p, start, earlier, form);
  const declarations = parseGroup(p, first, (_, next, attributes) => parseClass(p, next, attributes, form));
  const kind = form === "type" ? "class-type" : "class";
  return { kind, declarations, start, end: p.lastEnd, attributes: NO_ATTRIBUTES };
}

function parseClass(p: Parser, start: number, earlier: readonly Attribute[], form: Form): ClassDeclaration {
  const virtual = p.eat(Token.Virtual);
  const parameters = parseClassParameters(p, parseTypeParameter);
  const name = parseLower(p);
  const body = form === "definition" ? parseClassFunction(p, parseClassDefinition) : undefined;
  if (!body) p.expect(form === "type" ? Token.Equal : Token.Colon);
  const type = body ? undefined : form === "type" ? parseClassSignature(p) : parseClassType(p);
  const attributes = finishDeclaration(p, start, form === "type" ? "class-type" : "class", name, earlier);
  return { name, virtual, parameters, type, body, start, end: p.lastEnd, attributes };
}

/** Any parameters, as functions around what `parseBody` reads. */
function parseClassFunction(p: Parser, parseBody: (p: Parser) => ClassExpression): ClassExpression {
  if (!atParameter(p)) return parseBody(p);
  const { start } = p;
  const depth = p.descend();
  const parameter = parseParameter(p);
  const body = parseClassFunction(p, parseBody);
  p.depth = depth;
  return { kind: "function", parameter, body, start, end: p.lastEnd, attributes: NO_ATTRIBUTES };
}

/** `: type = class`, where the type may be left out. */
function parseClassDefinition(p: Parser): ClassExpression {
  const { start } = p;
  const type = p.eat(Token.Colon) ? parseClassType(p) : undefined;
  p.expect(Token.Equal);
  const body = parseClassExpression(p);
  return type ? { kind: "constraint", body, type, start, end: p.lastEnd, attributes: NO_ATTRIBUTES } : body;
}

function parseFunctionBody(p: Parser): ClassExpression {
  p.expect(Token.Arrow);
  return parseClassExpression(p);
}

function parseClassExpression(p: Parser): ClassExpression {
  const depth = p.descend();
  const expression = withAttributes(p, parseUnattributed(p));
  p.depth = depth;
  return expression;
}

function parseUnattributed(p: Parser): ClassExpression {
  const { start } = p;
  if (p.eat(Token.Fun)) return prependAttributes(parseAttributes(p), parseClassFunction(p, parseFunctionBody));
  if (p.at(Token.Let)) return parseClassLet(p);
  if (p.at(Token.OpenExtension) || p.at(Token.QuotedExtension)) return parseExtensionNode(p);
  const callee = parseAtom(p);
  const values = parseArguments(p);
  if (values.length === 0) return callee;
  return { kind: "apply", callee, arguments: values, start, end: p.lastEnd, attributes: NO_ATTRIBUTES };
}

function parseClassLet(p: Parser): ClassExpression {
  const { start } = p;
  if (p.peek(1) === Token.Open) {
    const { path, attributes } = parseClassOpen(p);
    return { kind: "open", path, body: parseClassExpression(p), start, end: p.lastEnd, attributes };
  }
  const opening = p.open();
  const { recursive, bindings } = parseLet(p, start, parseAttributes(p));
  p.close(Token.In, opening);
  const body = parseClassExpression(p);
  return { kind: "let", recursive, bindings, body, start, end: p.lastEnd, attributes: NO_ATTRIBUTES };
}

function parseAtom(p: Parser): ClassExpression {
  const { start, index } = p;
  if (p.eat(Token.Object)) return prependAttributes(parseAttributes(p), parseObjectBody(p, start, index));
  if (!p.eat(Token.OpenParen)) return parseClassName(p);
  const body = parseClassExpression(p);
  const type = p.eat(Token.Colon) ? parseClassType(p) : undefined;
  p.close(Token.CloseParen, index);
  return type ? { kind: "constraint", body, type, start, end: p.lastEnd, attributes: NO_ATTRIBUTES } : body;
}

/** What follows `object` and its suffix, in a class or an expression. */
export function parseObjectBody(
  p: Parser,
  start: number,
  opening: number,
): Node & { kind: "object"; self: Pattern | undefined; fields: ClassField[] } {
  const self = p.at(Token.OpenParen) ? parseSimplePattern(p) : undefined;
  const grammar: Grammar<ClassField> = { starts: FIELD_STARTS, hasPhrases: false, parseItem: parseField };
  const fields = parseBlockToEnd(p, grammar, opening);
  return { kind: "object", self, fields, start, end: p.lastEnd, attributes: NO_ATTRIBUTES };
}

function parseField(p: Parser): ClassField {
  const { start } = p;
  if (p.at(Token.Val) || p.at(Token.Method)) return parseMember(p, parseMemberBody);
  if (p.eat(Token.Inherit)) return parseInherit(p, start);
  if (!p.eat(Token.Initializer)) return parseSharedField(p);
  const earlier = parseAttributes(p);
  const body = parseSequence(p);
  const attributes = finishDeclaration(p, start, "initializer", undefined, earlier);
  return { kind: "initializer", body, start, end: p.lastEnd, attributes };
}

function parseInherit(p: Parser, start: number): ClassField {
  p.eat(Token.Bang);
  const earlier = parseAttributes(p);
  const body = parseClassExpression(p);
  const alias = p.eat(Token.As) ? parseLower(p) : undefined;
  const attributes = finishDeclaration(p, start, "inherit", undefined, earlier);
  return { kind: "inherit-class", body, alias, start, end: p.lastEnd, attributes };
}

function parseMemberBody(p: Parser): MemberBody {
  if (atParameter(p)) return { type: undefined, body: parseDefinition(p) };
  const annotation = parseAnnotation(p, parsePolyType);
  p.expect(Token.Equal);
  const body = parseSequence(p);
  return annotation?.target
    ? { type: undefined, body: annotate(p, body, annotation) }
    : { type: annotation?.type, body };
}
