import { NO_ATTRIBUTES } from "../attributes.js";
import { Token } from "../lexer/tokens.js";
import type {
  Attribute,
  Constructor,
  Field,
  Item,
  Representation,
  Type,
  TypeDeclaration,
  TypeParameter,
} from "../tree.js";
import { finishDeclaration, parseAttributes, parseGroup, parseItemAttributes } from "./attributes.js";
import { parseString } from "./literals.js";
import {
  atSpecialConstructor,
  parseConstructorName,
  parseConstructorPath,
  parseLower,
  parseLowerPath,
} from "./names.js";
import type { Parser } from "./parser.js";
import { parseAppliedType, parseBoundVariables, parseType, parseTypedName, parseVariable } from "./types.js";

/** What follows `type` and its suffix: a group of declarations, or an extension. */
export function parseTypeItem(p: Parser, start: number, attributes: readonly Attribute[]): Item {
  const nonrec = p.eat(Token.Nonrec);
  const parameters = parseTypeParameters(p);
  if (p.at(Token.Upper) || p.peek(1) === Token.PlusEqual) return parseTypeExtension(p, start, attributes, parameters);
  const destructive = p.peek(1) === Token.ColonEqual;
  const declarations = parseGroup(p, parseDeclaration(p, start, attributes, parameters), parseDeclaration);
  return { kind: "type", nonrec, destructive, declarations, start, end: p.lastEnd, attributes: NO_ATTRIBUTES };
}

export function parseTypeParameters(p: Parser): TypeParameter[] {
  if (p.at(Token.Lower) || p.at(Token.Upper)) return p.none();
  if (!p.at(Token.OpenParen)) return [parseTypeParameter(p)];
  const opening = p.open();
  const parameters = p.separated(Token.Comma, parseTypeParameter);
  p.close(Token.CloseParen, opening);
  return parameters;
}

const VARIANCE = /[-+!]{1,3}(?![-!$%&*+./:<=>?@^|~#])/y;

export function parseTypeParameter(p: Parser): TypeParameter {
  // The marks may be one token or several, according to the spaces between them.
  let variance = "";
  for (VARIANCE.lastIndex = p.start; variance.length < 3 && VARIANCE.test(p.text); VARIANCE.lastIndex = p.start) {
    variance += p.take();
  }
  if (!p.at(Token.Quote) && !p.at(Token.Underscore)) throw p.expected("a type's name or parameter");
  return { name: p.eat(Token.Underscore) ? undefined : parseVariable(p), variance };
}

function parseDeclaration(
  p: Parser,
  start: number,
  earlier: readonly Attribute[],
  parameters: TypeParameter[] = parseTypeParameters(p),
): TypeDeclaration {
  const declaration = abstractType(parseLower(p), parameters, start);
  if (p.eat(Token.Equal) || p.eat(Token.ColonEqual)) parseDefinition(p, declaration);
  declaration.constraints = parseTypeConstraints(p);
  declaration.attributes = finishDeclaration(p, start, "type", declaration.name, earlier);
  declaration.end = p.lastEnd;
  return declaration;
}

export function abstractType(name: string, parameters: TypeParameter[], start: number): TypeDeclaration {
  return {
    name,
    parameters,
    manifest: undefined,
    private: false,
    representation: { kind: "abstract" },
    constraints: [],
    start,
    end: start,
    attributes: NO_ATTRIBUTES,
  };
}

/** A manifest, a representation, or the one `=` the other. */
function parseDefinition(p: Parser, declaration: TypeDeclaration): void {
  declaration.private = p.eat(Token.Private);
  if (!atRepresentation(p)) {
    declaration.manifest = parseType(p);
    if (declaration.private || !p.eat(Token.Equal)) return;
    declaration.private = p.eat(Token.Private);
  }
  declaration.representation = parseRepresentation(p);
}

function atRepresentation(p: Parser): boolean {
  if (p.at(Token.Upper)) return p.peek(1) !== Token.Dot && p.peek(1) !== Token.OpenParen;
  if (p.at(Token.External)) return p.peek(1) === Token.String;
  return p.at(Token.Bar) || p.at(Token.OpenBrace) || p.at(Token.DotDot) || atSpecialConstructor(p);
}

function parseRepresentation(p: Parser): Representation {
  if (p.eat(Token.DotDot)) return { kind: "extensible" };
  if (p.eat(Token.External)) return { kind: "external", name: parseString(p) };
  if (p.at(Token.OpenBrace)) return { kind: "record", fields: parseFields(p) };
  const hasBar = p.eat(Token.Bar);
  const isEmpty = hasBar && !p.at(Token.Upper) && !atSpecialConstructor(p);
  return { kind: "variant", constructors: isEmpty ? [] : p.separated(Token.Bar, parseVariantConstructor) };
}

export function parseTypeConstraints(p: Parser): [Type, Type][] {
  if (!p.at(Token.Constraint)) return p.none();
  const constraints: [Type, Type][] = [];
  while (p.eat(Token.Constraint)) constraints.push(parseEquation(p));
  return constraints;
}

export function parseEquation(p: Parser): [Type, Type] {
  const left = parseType(p);
  p.expect(Token.Equal);
  return [left, parseType(p)];
}

function parseFields(p: Parser): Field[] {
  const opening = p.open();
  const fields: Field[] = [];
  do {
    const { start } = p;
    const mutable = p.eat(Token.Mutable);
    const { name, type, attributes, isLast } = parseTypedName(p, start, "field");
    fields.push({ name, mutable, type, start, end: p.lastEnd, attributes });
    if (isLast) break;
  } while (p.at(Token.Lower) || p.at(Token.Mutable));
  p.close(Token.CloseBrace, opening);
  return fields;
}

function parseVariantConstructor(p: Parser): Constructor {
  const declared = parseConstructor(p, NO_ATTRIBUTES);
  const { name, start, end } = declared;
  declared.attributes = p.docstrings.info({ kind: "constructor", name, start, end }, declared.attributes);
  return declared;
}

export function parseConstructor(p: Parser, earlier: readonly Attribute[]): Constructor {
  const { start } = p;
  const declared: Constructor = {
    name: parseConstructorName(p),
    variables: [],
    arguments: { kind: "tuple", types: [] },
    result: undefined,
    rebinds: undefined,
    start,
    end: start,
    attributes: earlier,
  };
  if (p.eat(Token.Of)) declared.arguments = parseArguments(p);
  else if (p.eat(Token.Equal)) declared.rebinds = parseConstructorPath(p);
  else if (p.eat(Token.Colon)) parseGeneralized(p, declared);
  declared.attributes = parseAttributes(p, earlier);
  declared.end = p.lastEnd;
  return declared;
}

/** `'a. arguments -> result`, where only the result is needed. */
function parseGeneralized(p: Parser, declared: Constructor): void {
  declared.variables = parseBoundVariables(p);
  const first = parseArguments(p);
  if (first.kind === "tuple" && first.types.length === 1 && !p.at(Token.Arrow)) {
    declared.result = first.types[0];
    return;
  }
  p.expect(Token.Arrow);
  declared.arguments = first;
  declared.result = parseAppliedType(p);
}

function parseArguments(p: Parser): Constructor["arguments"] {
  if (p.at(Token.OpenBrace)) return { kind: "record", fields: parseFields(p) };
  return { kind: "tuple", types: p.separated(Token.Star, parseAppliedType) };
}

function parseTypeExtension(
  p: Parser,
  start: number,
  earlier: readonly Attribute[],
  parameters: TypeParameter[],
): Item {
  const path = parseLowerPath(p);
  p.expect(Token.PlusEqual);
  const isPrivate = p.eat(Token.Private);
  p.eat(Token.Bar);
  const constructors = p.separated(Token.Bar, parseVariantConstructor);
  const attributes = finishDeclaration(p, start, "extension", undefined, earlier);
  return { kind: "extension", path, parameters, private: isPrivate, constructors, start, end: p.lastEnd, attributes };
}

/** An exception's docs go to its constructor, and its `[@@...]` to the item. */
export function parseException(p: Parser, start: number, earlier: readonly Attribute[]): Item {
  const declaration = parseConstructor(p, earlier);
  const attributes = parseItemAttributes(p, NO_ATTRIBUTES);
  const end = p.lastEnd;
  const owner = { kind: "exception", name: declaration.name, start, end } as const;
  declaration.attributes = p.docstrings.docs(owner, declaration.attributes);
  return { kind: "exception", declaration, start, end, attributes };
}
