import { NO_ATTRIBUTES } from "../attributes.js";
import { opensLocally, Token } from "../lexer/tokens.js";
import { extendPath } from "../paths.js";
import type { Attribute, Label, ObjectField, PackageType, Path, Row, TupleElement, Type } from "../tree.js";
import {
  distancePastSuffix,
  extend,
  parseAttributes,
  parseExtensionNode,
  parseKeyword,
  prependAttributes,
  withAttributes,
} from "./attributes.js";
import { parseModuleType } from "./module-types.js";
import {
  parseAppliedPath,
  parseIdentifier,
  parseLabel,
  parseLower,
  parseLowerPath,
  parseLowers,
  parseTag,
} from "./names.js";
import { type Parser, SyntaxFault } from "./parser.js";

export function parseType(p: Parser): Type {
  return withAttributes(p, parseBareType(p));
}

/** A type that may start with `'a 'b.` or `type a b.` */
export function parsePolyType(p: Parser, parseBody: (p: Parser) => Type = parseType): Type {
  const { start } = p;
  const abstract = p.eat(Token.Type);
  const variables = abstract ? parseLowers(p) : parseBoundVariables(p);
  if (variables.length === 0) return parseBody(p);
  if (abstract) p.expect(Token.Dot);
  const body = parseBody(p);
  return { kind: "poly", variables, abstract, body, start, end: p.lastEnd, attributes: NO_ATTRIBUTES };
}

/** `'a 'b.`, or nothing. */
export function parseBoundVariables(p: Parser): string[] {
  let length = 0;
  while (p.peek(length) === Token.Quote) length += 2;
  if (length === 0 || p.peek(length) !== Token.Dot) return p.none();
  const variables: string[] = [];
  while (!p.eat(Token.Dot)) variables.push(parseVariable(p));
  return variables;
}

export function parseVariable(p: Parser): string {
  p.expect(Token.Quote);
  return parseIdentifier(p);
}

/** A type that leaves the attributes after it to the construct around it. */
export function parseBareType(p: Parser): Type {
  const { start, depth } = p;
  let type = parseArrowType(p);
  while (p.eat(Token.As)) {
    p.descend();
    type = { kind: "alias", type, name: parseVariable(p), start, end: p.lastEnd, attributes: NO_ATTRIBUTES };
  }
  p.depth = depth;
  return type;
}

function parseArrowType(p: Parser): Type {
  const { start } = p;
  const depth = p.descend();
  const label = parseArrowLabel(p);
  const type = atModuleParameter(p) ? parseDependentArrow(p, start, label) : parseArrowFrom(p, start, label);
  p.depth = depth;
  return type;
}

function parseArrowFrom(p: Parser, start: number, label: Label | undefined): Type {
  const first = parseAppliedType(p);
  const isTuple = p.at(Token.Star);
  const argument = parseTupleFrom(p, first);
  if (p.at(Token.Arrow)) {
    const owner = { kind: "argument", name: undefined, start, end: p.lastEnd } as const;
    argument.attributes = p.docstrings.info(owner, argument.attributes);
    p.next();
    return {
      kind: "arrow",
      label,
      argument,
      result: parseArrowType(p),
      start,
      end: p.lastEnd,
      attributes: NO_ATTRIBUTES,
    };
  }
  if (!label) return argument;
  // With no arrow after it, the label of `low:int * high:int` turns out to be the first element's.
  if (label.optional || !isTuple || argument.kind !== "tuple") throw p.expected("`->`");
  argument.elements[0] = { label: label.name, type: first };
  argument.start = start;
  return argument;
}

export function parseArrowLabel(p: Parser): Label | undefined {
  if (p.at(Token.OptionalLabel)) return parseLabel(p);
  const optional = p.eat(Token.Question);
  if (!optional && !(p.at(Token.Lower) && p.peek(1) === Token.Colon)) return undefined;
  const name = parseLower(p);
  p.expect(Token.Colon);
  return { name, optional };
}

/** At `(module M :`, where a suffix may follow the keyword. */
function atModuleParameter(p: Parser): boolean {
  if (!p.at(Token.OpenParen) || p.peek(1) !== Token.Module) return false;
  const name = distancePastSuffix(p, 2);
  return p.peek(name) === Token.Upper && p.peek(name + 1) === Token.Colon;
}

function parseDependentArrow(p: Parser, start: number, label: Label | undefined): Type {
  const opening = p.open();
  // The tree has no node for the parameter, and so no place for a suffix.
  parseKeyword(p);
  const name = p.take();
  p.next();
  const packaged = parsePackageType(p).package;
  p.close(Token.CloseParen, opening);
  p.expect(Token.Arrow);
  const result = parseArrowType(p);
  const end = p.lastEnd;
  return { kind: "dependent-arrow", label, name, package: packaged, result, start, end, attributes: NO_ATTRIBUTES };
}

/** `first` alone, or the tuple that it starts. */
export function parseTupleFrom(p: Parser, first: Type): Type {
  if (!p.at(Token.Star)) return first;
  const elements: TupleElement[] = [{ label: undefined, type: first }];
  while (p.eat(Token.Star)) {
    const label = p.at(Token.Lower) ? parseArrowLabel(p)?.name : undefined;
    elements.push({ label, type: parseAppliedType(p) });
  }
  return { kind: "tuple", elements, start: first.start, end: p.lastEnd, attributes: NO_ATTRIBUTES };
}

/** An atom and the constructors applied to it: `int list option`. */
export function parseAppliedType(p: Parser): Type {
  const { start, depth } = p;
  let type = parseAtom(p);
  while (p.at(Token.Lower) || p.at(Token.Upper) || p.at(Token.Hash)) {
    p.descend();
    type = parseConstructor(p, start, [type]);
  }
  p.depth = depth;
  return type;
}

function parseConstructor(p: Parser, start: number, types: Type[]): Type {
  const kind = p.eat(Token.Hash) ? "class" : "named";
  const pathStart = p.start;
  const path = p.shared(parseLowerPath(p), pathStart);
  return { kind, path, arguments: types, start, end: p.lastEnd, attributes: NO_ATTRIBUTES };
}

function parseAtom(p: Parser): Type {
  const { start } = p;
  switch (p.kind) {
    case Token.Lower:
    case Token.Hash:
      return parseConstructor(p, start, p.none());
    case Token.Upper:
      return parseQualified(p);
    case Token.Quote:
      return { kind: "variable", name: parseVariable(p), start, end: p.lastEnd, attributes: NO_ATTRIBUTES };
    case Token.Underscore:
      p.next();
      return { kind: "any", start, end: p.lastEnd, attributes: NO_ATTRIBUTES };
    case Token.OpenParen:
      return p.peek(1) === Token.Module ? parseFirstClassModule(p) : parseParenthesized(p);
    case Token.OpenBracket:
    case Token.OpenLowerBound:
    case Token.OpenUpperBound:
      return parseVariant(p);
    case Token.Less:
      return parseObject(p);
    case Token.OpenExtension:
    case Token.QuotedExtension:
      return parseExtensionNode(p);
    default:
      throw p.expected("a type");
  }
}

/** `M.t` or `M.(type)` */
function parseQualified(p: Parser): Type {
  const { start } = p;
  const parent = parseAppliedPath(p);
  p.expect(Token.Dot);
  if (p.at(Token.Lower)) {
    const path = p.shared(extendPath(parent, p.takeName()), start);
    return { kind: "named", path, arguments: p.none(), start, end: p.lastEnd, attributes: NO_ATTRIBUTES };
  }
  const isVariant = p.at(Token.OpenLowerBound) || p.at(Token.OpenUpperBound);
  if (!opensLocally(p.kind) && !isVariant) throw p.expected("a type's name");
  return { kind: "open", path: parent, type: parseAtom(p), start, end: p.lastEnd, attributes: NO_ATTRIBUTES };
}

function parseParenthesized(p: Parser): Type {
  const { start } = p;
  const opening = p.open();
  const first = parsePolyType(p);
  const others = p.eat(Token.Comma) ? p.separated(Token.Comma, parseType) : undefined;
  p.close(Token.CloseParen, opening);
  return others ? parseConstructor(p, start, [first].concat(others)) : first;
}

function parseFirstClassModule(p: Parser): Type {
  const { start } = p;
  const opening = p.open();
  const { extension, attributes } = parseKeyword(p);
  const type = prependAttributes(attributes, parsePackageType(p));
  p.close(Token.CloseParen, opening);
  type.start = start;
  type.end = p.lastEnd;
  return extension === undefined ? type : extend(p, start, extension, { kind: "type", type });
}

/** `S with type t = u`: read as a module type, of which only this form is allowed. */
export function parsePackageType(p: Parser): Type & { package: PackageType } {
  const { index, start } = p;
  const type = parseModuleType(p);
  const base = type.kind === "with" ? type.type : type;
  const fault = new SyntaxFault("A package type is a name, with constraints of the form `type t = ...`.", index);
  if (base.kind !== "named") throw fault;
  const constraints = (type.kind === "with" ? type.constraints : []).map((constraint): { path: Path; type: Type } => {
    if (constraint.kind !== "type" || !constraint.declaration.manifest) throw fault;
    return { path: constraint.path, type: constraint.declaration.manifest };
  });
  const { attributes } = type;
  return { kind: "package", package: { path: base.path, constraints }, start, end: p.lastEnd, attributes };
}

function parseVariant(p: Parser): Type {
  const { start } = p;
  const bound = p.at(Token.OpenBracket) ? "exact" : p.at(Token.OpenLowerBound) ? "lower" : "upper";
  const opening = p.open();
  p.eat(Token.Bar);
  const rows = bound === "lower" && p.at(Token.CloseBracket) ? [] : p.separated(Token.Bar, parseRow);
  const present = bound === "upper" && p.eat(Token.Greater) ? [parseTag(p)] : [];
  while (present.length > 0 && p.at(Token.Backquote)) present.push(parseTag(p));
  p.close(Token.CloseBracket, opening);
  return { kind: "variant", bound, rows, present, start, end: p.lastEnd, attributes: NO_ATTRIBUTES };
}

function parseRow(p: Parser): Row {
  const { start } = p;
  if (!p.at(Token.Backquote)) {
    return { kind: "inherit", type: parseType(p), start, end: p.lastEnd, attributes: NO_ATTRIBUTES };
  }
  const name = parseTag(p);
  const hasArguments = p.eat(Token.Of);
  const constant = !hasArguments || p.eat(Token.Ampersand);
  const types = hasArguments ? p.separated(Token.Ampersand, parseBareType) : p.none<Type>();
  const written = parseAttributes(p);
  const attributes = p.docstrings.info({ kind: "tag", name, start, end: p.lastEnd }, written);
  return { kind: "tag", name, constant, arguments: types, start, end: p.lastEnd, attributes };
}

function parseObject(p: Parser): Type {
  const { start } = p;
  const opening = p.open();
  const fields: ObjectField[] = [];
  while (!p.at(Token.Greater) && !p.at(Token.DotDot)) {
    const { field, isLast } = parseObjectField(p);
    fields.push(field);
    if (isLast) break;
  }
  const open = p.eat(Token.DotDot);
  p.close(Token.Greater, opening);
  return { kind: "object", fields, open, start, end: p.lastEnd, attributes: NO_ATTRIBUTES };
}

function parseObjectField(p: Parser): { field: ObjectField; isLast: boolean } {
  const { start } = p;
  if (p.at(Token.Lower) && p.peek(1) === Token.Colon) {
    const { name, type, attributes, isLast } = parseTypedName(p, start, "method");
    return { field: { kind: "method", name, type, start, end: p.lastEnd, attributes }, isLast };
  }
  const depth = p.descend();
  const type = parseAppliedType(p);
  p.depth = depth;
  const field: ObjectField = { kind: "inherit", type, start, end: p.lastEnd, attributes: NO_ATTRIBUTES };
  return { field, isLast: !p.eat(Token.Semi) };
}

/** `name : type;` in a record or an object type. Its comment may stand on either side of the `;`. */
export function parseTypedName(
  p: Parser,
  start: number,
  kind: "field" | "method",
): { name: string; type: Type; attributes: readonly Attribute[]; isLast: boolean } {
  const name = parseLower(p);
  p.expect(Token.Colon);
  const type = parsePolyType(p, parseBareType);
  const beforeSemi = parseAttributes(p);
  const typeEnd = p.lastEnd;
  const isLast = !p.eat(Token.Semi);
  const written = parseAttributes(p, beforeSemi);
  return { name, type, attributes: p.docstrings.info({ kind, name, start, end: p.lastEnd }, written, typeEnd), isLast };
}
