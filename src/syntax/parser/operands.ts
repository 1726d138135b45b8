// What infix operators join: applications, and the simple expressions that they are made of.
import { NO_ATTRIBUTES } from "../attributes.js";
import { opensLocally, Token, tokenSet } from "../lexer/tokens.js";
import { extendPath, lastName, pathOf } from "../paths.js";
import type { Argument, Expression, Item, ModuleExpression, Path, RecordField, Type } from "../tree.js";
import { parseExtensionNode, parseKeyword, withSuffix } from "./attributes.js";
import { parseObjectBody } from "./classes.js";
import { parseExpression, parseSequence } from "./expressions.js";
import { parseElements, parseLiteral } from "./literals.js";
import { parseModuleExpression } from "./modules.js";
import {
  atOperatorName,
  atSpecialConstructor,
  INDEX_BRACKETS,
  parseConstructorName,
  parseLabel,
  parseLower,
  parseLowerPath,
  parseModulePath,
  parseTag,
  parseValueName,
} from "./names.js";
import type { Parser } from "./parser.js";
import { parsePackageType, parseType } from "./types.js";

const SIMPLE_KINDS = [
  ...[Token.Lower, Token.Upper, Token.Integer, Token.Float, Token.Char, Token.String, Token.True, Token.False],
  ...[Token.Backquote, Token.Bang, Token.PrefixOperator, Token.Begin, Token.New, Token.Object, Token.OpenParen],
  ...[Token.OpenBrace, Token.OpenOverride, Token.OpenBracket, Token.OpenArray, Token.OpenExtension],
  Token.QuotedExtension,
];
const SIMPLE_STARTS = tokenSet(...SIMPLE_KINDS);
const ARGUMENT_STARTS = tokenSet(...SIMPLE_KINDS, Token.Label, Token.OptionalLabel, Token.Tilde, Token.Question);
const SELECTORS = tokenSet(Token.Dot, Token.DotOperator, Token.Hash, Token.HashOperator);

export function atSimpleExpression(p: Parser): boolean {
  return SIMPLE_STARTS[p.kind] === 1;
}

/** The unqualified name that began at `start` and has just ended. */
export function nameAt(p: Parser, start: number, name: string): Expression {
  return { kind: "name", path: { kind: "name", name }, start, end: p.lastEnd, attributes: NO_ATTRIBUTES };
}

export function applyOperator(p: Parser, start: number, callee: Expression, operands: Expression[]): Expression {
  return {
    kind: "apply",
    callee,
    arguments: operands.map(unlabelled),
    start,
    end: p.lastEnd,
    attributes: NO_ATTRIBUTES,
  };
}

function unlabelled(value: Expression): Argument {
  return { label: undefined, value };
}

export function parseApplication(p: Parser): Expression {
  const { start, kind } = p;
  const head = parseSimple(p);
  if (ARGUMENT_STARTS[p.kind] !== 1) {
    if (!p.at(Token.LeftArrow)) return head;
    return applyOperator(p, start, nameAt(p, p.start, p.take()), [head, parseExpression(p)]);
  }
  if (kind !== Token.Lower && (head.kind === "constructor" || head.kind === "tag") && head.start === start) {
    head.argument = parseSimple(p);
    head.end = p.lastEnd;
    return head;
  }
  return {
    kind: "apply",
    callee: head,
    arguments: parseArguments(p),
    start,
    end: p.lastEnd,
    attributes: NO_ATTRIBUTES,
  };
}

export function parseArguments(p: Parser): Argument[] {
  if (ARGUMENT_STARTS[p.kind] !== 1) return [];
  const values = [parseArgument(p)];
  while (ARGUMENT_STARTS[p.kind] === 1) values.push(parseArgument(p));
  return values;
}

export function parseArgument(p: Parser): Argument {
  if (atSimpleExpression(p)) return { label: undefined, value: parseSimple(p) };
  if (p.at(Token.Label) || p.at(Token.OptionalLabel)) return { label: parseLabel(p), value: parseSimple(p) };
  const optional = p.at(Token.Question);
  p.next();
  const opening = p.index;
  const isAnnotated = p.eat(Token.OpenParen);
  const { start } = p;
  const label = { name: parseLower(p), optional };
  if (!isAnnotated) return { label, value: nameAt(p, start, label.name) };
  const value = annotate(p, nameAt(p, start, label.name), parseAnnotation(p));
  p.close(Token.CloseParen, opening);
  return { label, value };
}

/** `: type`, `:> target`, or both. */
interface Annotation {
  type: Type | undefined;
  target: Type | undefined;
}

export function parseAnnotation(p: Parser, parse: (p: Parser) => Type = parseType): Annotation | undefined {
  if (!p.at(Token.Colon) && !p.at(Token.ColonGreater)) return undefined;
  return { type: p.eat(Token.Colon) ? parse(p) : undefined, target: p.eat(Token.ColonGreater) ? parse(p) : undefined };
}

export function annotate(p: Parser, expression: Expression, annotation: Annotation | undefined): Expression {
  if (!annotation) return expression;
  const { type, target } = annotation;
  const span = { start: expression.start, end: p.lastEnd, attributes: NO_ATTRIBUTES };
  if (target) return { kind: "coerce", expression, from: type, type: target, ...span };
  return type ? { kind: "constraint", expression, type, ...span } : expression;
}

/** An atom, and the fields, indices and methods selected from it. It puts back the depth for them all. */
export function parseSimple(p: Parser): Expression {
  const { start, depth } = p;
  let expression = parseAtom(p);
  while (SELECTORS[p.kind] === 1) {
    p.descend();
    expression = parseSelection(p, start, expression);
  }
  p.depth = depth;
  return expression;
}

function parseSelection(p: Parser, start: number, subject: Expression): Expression {
  if (p.eat(Token.Hash)) {
    return { kind: "send", receiver: subject, method: parseLower(p), start, end: p.lastEnd, attributes: NO_ATTRIBUTES };
  }
  if (p.at(Token.HashOperator)) return applyOperator(p, start, nameAt(p, p.start, p.take()), [subject, parseAtom(p)]);
  if (p.at(Token.DotOperator)) return parseIndex(p, start, subject, undefined, p.take());
  p.next();
  if (!p.at(Token.Lower) && !p.at(Token.Upper)) return parseIndex(p, start, subject, undefined, ".");
  const parent = p.at(Token.Upper) ? parseModulePath(p) : undefined;
  if (p.at(Token.DotOperator)) return parseIndex(p, start, subject, parent, p.take());
  if (parent) p.expect(Token.Dot);
  const path = extendPath(parent, parseLower(p));
  return { kind: "field", record: subject, path, start, end: p.lastEnd, attributes: NO_ATTRIBUTES };
}

function parseIndex(p: Parser, start: number, subject: Expression, parent: Path | undefined, dot: string): Expression {
  const brackets = INDEX_BRACKETS.get(p.kind);
  if (!brackets) throw p.expected("a field or an index");
  const path = extendPath(parent, dot + brackets.left + brackets.right);
  const callee: Expression = { kind: "name", path, start: p.start, end: p.start + 1, attributes: NO_ATTRIBUTES };
  const opening = p.open();
  const index = parseSequence(p);
  p.close(brackets.closer, opening);
  return applyOperator(p, start, callee, [subject, index]);
}

function parseAtom(p: Parser): Expression {
  const { start } = p;
  switch (p.kind) {
    case Token.Lower:
      return nameAt(p, start, p.takeName());
    case Token.Upper:
      return parseQualified(p);
    case Token.Integer:
    case Token.Float:
    case Token.Char:
    case Token.String:
      return parseLiteral(p);
    case Token.True:
    case Token.False:
      return constant(p, start, pathOf(p.take()));
    case Token.Backquote:
      return { kind: "tag", name: parseTag(p), argument: undefined, start, end: p.lastEnd, attributes: NO_ATTRIBUTES };
    case Token.Bang:
    case Token.PrefixOperator:
      p.descend();
      return applyOperator(p, start, nameAt(p, start, p.take()), [parseAtom(p)]);
    case Token.OpenParen:
      return parseParenthesized(p);
    case Token.OpenBracket:
      return parseList(p, "list", Token.CloseBracket);
    case Token.OpenArray:
      return parseList(p, "array", Token.CloseArray);
    case Token.OpenBrace:
      return parseRecord(p);
    case Token.OpenOverride: {
      const fields = parseElements(p, p.open(), Token.CloseOverride, parseField);
      return { kind: "override", fields, start, end: p.lastEnd, attributes: NO_ATTRIBUTES };
    }
    case Token.OpenExtension:
    case Token.QuotedExtension:
      return parseExtensionNode(p);
    case Token.Begin:
    case Token.New:
    case Token.Object:
      return parseKeywordAtom(p);
    default:
      throw p.expected("an expression");
  }
}

function constant(p: Parser, start: number, path: Path): Expression {
  return { kind: "constructor", path, argument: undefined, start, end: p.lastEnd, attributes: NO_ATTRIBUTES };
}

function parseList(p: Parser, kind: "list" | "array", closer: Token): Expression {
  const { start } = p;
  const elements = parseElements(p, p.open(), closer, parseExpression);
  return { kind, elements, start, end: p.lastEnd, attributes: NO_ATTRIBUTES };
}

function parseKeywordAtom(p: Parser): Expression {
  const { start, kind, index } = p;
  const suffix = parseKeyword(p);
  let expression: Expression;
  if (kind === Token.New) {
    expression = { kind: "new", path: parseLowerPath(p), start, end: p.lastEnd, attributes: NO_ATTRIBUTES };
  } else if (kind === Token.Object) {
    expression = parseObjectBody(p, start, index);
  } else {
    const body = p.at(Token.End) ? undefined : parseSequence(p);
    p.close(Token.End, index);
    expression = body ?? constant(p, start, pathOf("()"));
  }
  return withSuffix(p, suffix, expression);
}

/** `M.x`, `M.C` or `M.(expression)` */
function parseQualified(p: Parser): Expression {
  const { start } = p;
  const parent = parseModulePath(p);
  const end = p.lastEnd;
  if (!p.eat(Token.Dot)) return constant(p, start, parent);
  if (p.at(Token.Lower) || atOperatorName(p)) {
    const path = extendPath(parent, parseValueName(p));
    return { kind: "name", path, start, end: p.lastEnd, attributes: NO_ATTRIBUTES };
  }
  if (p.peek(1) === Token.ColonColon) return constant(p, start, extendPath(parent, parseConstructorName(p)));
  if (!opensLocally(p.kind)) throw p.expected("a name");
  p.descend();
  const module: ModuleExpression = { kind: "named", path: parent, start, end, attributes: NO_ATTRIBUTES };
  const items: Item[] = [{ kind: "open", module, start, end, attributes: NO_ATTRIBUTES }];
  return { kind: "let", items, body: parseAtom(p), start, end: p.lastEnd, attributes: NO_ATTRIBUTES };
}

function parseParenthesized(p: Parser): Expression {
  const { start } = p;
  if (atSpecialConstructor(p)) return constant(p, start, pathOf(parseConstructorName(p)));
  if (atOperatorName(p)) return nameAt(p, start, parseValueName(p));
  const opening = p.open();
  const expression = p.at(Token.Module) ? parsePack(p) : annotate(p, parseSequence(p), parseAnnotation(p));
  p.close(Token.CloseParen, opening);
  return expression;
}

function parsePack(p: Parser): Expression {
  const { start } = p;
  const suffix = parseKeyword(p);
  const module = parseModuleExpression(p);
  const packaged = p.eat(Token.Colon) ? parsePackageType(p).package : undefined;
  const end = p.lastEnd;
  return withSuffix(p, suffix, { kind: "pack", module, package: packaged, start, end, attributes: NO_ATTRIBUTES });
}

function parseRecord(p: Parser): Expression {
  const { start } = p;
  const opening = p.open();
  const base = atField(p) ? undefined : parseRecordBase(p);
  const fields = parseElements(p, opening, Token.CloseBrace, parseField);
  return { kind: "record", base, fields, start, end: p.lastEnd, attributes: NO_ATTRIBUTES };
}

function parseRecordBase(p: Parser): Expression {
  const depth = p.descend();
  const base = parseSimple(p);
  p.expect(Token.With);
  p.depth = depth;
  return base;
}

/** Whether a record starts with a field, and not with the `base` of `{ base with ... }`. */
function atField(p: Parser): boolean {
  let distance = 0;
  while (p.peek(distance) === Token.Upper && p.peek(distance + 1) === Token.Dot) distance += 2;
  const after = p.peek(distance + 1);
  return p.peek(distance) === Token.Lower && after !== Token.With && SELECTORS[after] !== 1;
}

function parseField(p: Parser): RecordField<Expression> {
  const { start } = p;
  const path = parseLowerPath(p);
  const annotation = parseAnnotation(p);
  const value = p.eat(Token.Equal) ? parseExpression(p) : nameAt(p, start, lastName(path));
  return { path, value: annotate(p, value, annotation) };
}
