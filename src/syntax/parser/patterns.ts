import { NO_ATTRIBUTES } from "../attributes.js";
import { opensLocally, Token, tokenSet } from "../lexer/tokens.js";
import { extendPath, lastName, pathOf } from "../paths.js";
import type { Labelled, Path, Pattern, RecordField, Type } from "../tree.js";
import {
  extend,
  parseExtensionNode,
  parseKeyword,
  prependAttributes,
  type Suffix,
  withAttributes,
} from "./attributes.js";
import { parseElements, parseLiteral } from "./literals.js";
import {
  atOperatorName,
  atSpecialConstructor,
  parseConstructorName,
  parseLabel,
  parseLower,
  parseLowerPath,
  parseLowers,
  parseModuleName,
  parseModulePath,
  parseTag,
  parseValueName,
} from "./names.js";
import type { Parser } from "./parser.js";
import { parsePackageType, parsePolyType, parseType } from "./types.js";

const SIMPLE_STARTS = tokenSet(
  ...[Token.Lower, Token.Upper, Token.Underscore, Token.Integer, Token.Float, Token.Char, Token.String, Token.Minus],
  ...[Token.Plus, Token.True, Token.False, Token.Backquote, Token.Hash, Token.OpenParen, Token.OpenBrace],
  ...[Token.OpenBracket, Token.OpenArray, Token.OpenExtension, Token.QuotedExtension],
);

/** How tightly the operators of patterns bind, loosest first. */
enum Level {
  Alias,
  Or,
  Tuple,
  Attribute,
}

export function atSimplePattern(p: Parser): boolean {
  return SIMPLE_STARTS[p.kind] === 1;
}

/** A pattern whose operators bind at least as tightly as `level`. */
export function parsePattern(p: Parser, level: Level = Level.Alias): Pattern {
  const { start } = p;
  const depth = p.descend();
  let pattern = atLabel(p) ? parseTuple(p, start, parseElement(p)) : parseOperand(p);
  for (;;) {
    if (p.at(Token.ColonColon)) pattern = parseCons(p, pattern);
    else if (p.at(Token.OpenAttribute)) withAttributes(p, pattern);
    else if (p.at(Token.Comma) && level <= Level.Tuple) {
      pattern = parseTuple(p, start, { label: undefined, value: pattern });
    } else if (p.at(Token.Bar) && level <= Level.Or) {
      const elements = [pattern];
      while (p.eat(Token.Bar)) elements.push(parsePattern(p, Level.Tuple));
      pattern = { kind: "or", elements, start, end: p.lastEnd, attributes: NO_ATTRIBUTES };
    } else if (level === Level.Alias && p.eat(Token.As)) {
      p.descend();
      pattern = { kind: "alias", pattern, name: parseValueName(p), start, end: p.lastEnd, attributes: NO_ATTRIBUTES };
    } else break;
  }
  p.depth = depth;
  return pattern;
}

/** `::` groups to the right. A loop reads the chain, so that its length costs no stack. */
function parseCons(p: Parser, first: Pattern): Pattern {
  const operands = [first];
  while (p.eat(Token.ColonColon)) operands.push(parseOperand(p));
  const end = p.lastEnd;
  return operands.reduceRight((tail, head): Pattern => {
    const { start } = head;
    const elements = [head, tail].map((value) => ({ label: undefined, value }));
    const argument: Pattern = { kind: "tuple", elements, open: false, start, end, attributes: NO_ATTRIBUTES };
    return { kind: "constructor", path: { kind: "name", name: "::" }, argument, start, end, attributes: NO_ATTRIBUTES };
  });
}

function atLabel(p: Parser): boolean {
  return p.at(Token.Label) || p.at(Token.Tilde);
}

function parseTuple(p: Parser, start: number, first: Labelled<Pattern>): Pattern {
  const elements = [first];
  let open = false;
  do {
    p.expect(Token.Comma);
    open = p.eat(Token.DotDot);
    if (!open) elements.push(parseElement(p));
  } while (!open && p.at(Token.Comma));
  return { kind: "tuple", elements, open, start, end: p.lastEnd, attributes: NO_ATTRIBUTES };
}

function parseElement(p: Parser): Labelled<Pattern> {
  if (p.at(Token.Label)) return { label: parseLabel(p).name, value: parseSimplePattern(p) };
  if (!p.eat(Token.Tilde)) return { label: undefined, value: parsePattern(p, Level.Attribute) };
  const opening = p.index;
  const isParenthesized = p.eat(Token.OpenParen);
  const { start } = p;
  const label = parseLower(p);
  if (!isParenthesized) return { label, value: variable(p, start, label) };
  const value = withAnnotation(p, variable(p, start, label));
  p.close(Token.CloseParen, opening);
  return { label, value };
}

export function variable(p: Parser, start: number, name: string): Pattern {
  return { kind: "variable", name, start, end: p.lastEnd, attributes: NO_ATTRIBUTES };
}

/** `pattern`, under any `: type` that follows. */
export function withAnnotation(p: Parser, pattern: Pattern): Pattern {
  return p.eat(Token.Colon) ? constrained(p, pattern, parsePolyType(p)) : pattern;
}

function constrained(p: Parser, pattern: Pattern, type: Type): Pattern {
  return { kind: "constraint", pattern, type, start: pattern.start, end: p.lastEnd, attributes: NO_ATTRIBUTES };
}

function withSuffix(p: Parser, { extension, attributes }: Suffix, pattern: Pattern): Pattern {
  prependAttributes(attributes, pattern);
  if (extension === undefined) return pattern;
  return extend(p, pattern.start, extension, { kind: "pattern", pattern, guard: undefined });
}

function parseOperand(p: Parser): Pattern {
  const { start, kind } = p;
  if (kind === Token.Lazy || kind === Token.Exception) {
    const suffix = parseKeyword(p);
    const pattern = parseNestedOperand(p);
    const keyword = kind === Token.Lazy ? "lazy" : "exception";
    return withSuffix(p, suffix, { kind: keyword, pattern, start, end: p.lastEnd, attributes: NO_ATTRIBUTES });
  }
  const head = parseSimplePattern(p);
  if (!atSimplePattern(p) && !p.at(Token.Lazy) && !p.at(Token.Exception)) return head;
  // A variable takes no argument, so an `effect` that has one is the keyword.
  if (head.kind === "variable" && head.name === "effect") return parseEffect(p, start);
  if ((head.kind !== "constructor" && head.kind !== "tag") || head.start !== start) return head;
  if (p.at(Token.OpenParen) && p.peek(1) === Token.Type) skipExistentials(p);
  head.argument = parseNestedOperand(p);
  head.end = p.lastEnd;
  return head;
}

function parseNestedOperand(p: Parser): Pattern {
  const depth = p.descend();
  const pattern = parseOperand(p);
  p.depth = depth;
  return pattern;
}

function parseEffect(p: Parser, start: number): Pattern {
  const pattern = parseNestedOperand(p);
  p.expect(Token.Comma);
  const continuation = parseSimplePattern(p);
  return { kind: "effect", pattern, continuation, start, end: p.lastEnd, attributes: NO_ATTRIBUTES };
}

/** The names in `C (type a) x` reach no signature, so the tree has no place for them. */
function skipExistentials(p: Parser): void {
  const opening = p.open();
  p.next();
  parseLowers(p);
  p.close(Token.CloseParen, opening);
}

export function parseSimplePattern(p: Parser): Pattern {
  const { start } = p;
  switch (p.kind) {
    case Token.Lower:
      return variable(p, start, p.takeName());
    case Token.Underscore:
      p.next();
      return { kind: "any", start, end: p.lastEnd, attributes: NO_ATTRIBUTES };
    case Token.Upper:
      return parseQualified(p);
    case Token.True:
    case Token.False:
      return constant(p, start, pathOf(p.take()));
    case Token.Backquote:
      return { kind: "tag", name: parseTag(p), argument: undefined, start, end: p.lastEnd, attributes: NO_ATTRIBUTES };
    case Token.Hash:
      p.next();
      return { kind: "tags-of", path: parseLowerPath(p), start, end: p.lastEnd, attributes: NO_ATTRIBUTES };
    case Token.OpenParen:
      return parseParenthesized(p);
    case Token.OpenBrace:
      return parseRecord(p);
    case Token.OpenBracket:
      return parseList(p, "list", Token.CloseBracket);
    case Token.OpenArray:
      return parseList(p, "array", Token.CloseArray);
    case Token.OpenExtension:
    case Token.QuotedExtension:
      return parseExtensionNode(p);
    default:
      return parseLiteralOrRange(p);
  }
}

function constant(p: Parser, start: number, path: Path): Pattern {
  return { kind: "constructor", path, argument: undefined, start, end: p.lastEnd, attributes: NO_ATTRIBUTES };
}

function parseLiteralOrRange(p: Parser): Pattern {
  if (!atSimplePattern(p)) throw p.expected("a pattern");
  const from = parseLiteral(p);
  if (!p.eat(Token.DotDot)) return from;
  return { kind: "range", from, to: parseLiteral(p), start: from.start, end: p.lastEnd, attributes: NO_ATTRIBUTES };
}

function parseList(p: Parser, kind: "list" | "array", closer: Token): Pattern {
  const { start } = p;
  const elements = parseElements(p, p.open(), closer, parsePattern);
  return { kind, elements, start, end: p.lastEnd, attributes: NO_ATTRIBUTES };
}

/** `M.C` or `M.(pattern)` */
function parseQualified(p: Parser): Pattern {
  const { start } = p;
  const path = parseModulePath(p);
  if (!p.eat(Token.Dot)) return constant(p, start, path);
  if (p.peek(1) === Token.ColonColon) return constant(p, start, extendPath(path, parseConstructorName(p)));
  if (!opensLocally(p.kind)) throw p.expected("a constructor");
  return { kind: "open", path, pattern: parseSimplePattern(p), start, end: p.lastEnd, attributes: NO_ATTRIBUTES };
}

function parseParenthesized(p: Parser): Pattern {
  const { start } = p;
  if (atSpecialConstructor(p)) return constant(p, start, pathOf(parseConstructorName(p)));
  if (atOperatorName(p)) return variable(p, start, parseValueName(p));
  const opening = p.open();
  const pattern = p.at(Token.Module) ? parseUnpack(p) : withAnnotation(p, parsePattern(p));
  p.close(Token.CloseParen, opening);
  return pattern;
}

function parseUnpack(p: Parser): Pattern {
  const { start } = p;
  const suffix = parseKeyword(p);
  const name = parseModuleName(p);
  const packaged = p.eat(Token.Colon) ? parsePackageType(p).package : undefined;
  const end = p.lastEnd;
  return withSuffix(p, suffix, { kind: "unpack", name, package: packaged, start, end, attributes: NO_ATTRIBUTES });
}

function parseRecord(p: Parser): Pattern {
  const { start } = p;
  const opening = p.open();
  const fields = [parseField(p)];
  while (p.eat(Token.Semi) && (p.at(Token.Lower) || p.at(Token.Upper))) fields.push(parseField(p));
  const open = p.eat(Token.Underscore);
  if (open) p.eat(Token.Semi);
  p.close(Token.CloseBrace, opening);
  return { kind: "record", fields, open, start, end: p.lastEnd, attributes: NO_ATTRIBUTES };
}

function parseField(p: Parser): RecordField<Pattern> {
  const { start } = p;
  const path = parseLowerPath(p);
  const type = p.eat(Token.Colon) ? parseType(p) : undefined;
  const value = p.eat(Token.Equal) ? parsePattern(p) : variable(p, start, lastName(path));
  return { path, value: type ? constrained(p, value, type) : value };
}
