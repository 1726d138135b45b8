import { NO_ATTRIBUTES } from "../attributes.js";
import { Token, tokenSet } from "../lexer/tokens.js";
import type { Attribute, Binding, Expression, Item, ItemOf, Label, Parameter, Pattern, Type } from "../tree.js";
import {
  NO_SUFFIX,
  parseAttributes,
  parseItemAttributes,
  parseKeyword,
  type Suffix,
  withSuffix,
} from "./attributes.js";
import { parseSequence } from "./expressions.js";
import { parseLocalItem } from "./items.js";
import { atOperatorName, parseLabel, parseLower, parseLowers, parseValueName } from "./names.js";
import { annotate, nameAt, parseAnnotation } from "./operands.js";
import type { Parser } from "./parser.js";
import { atSimplePattern, parsePattern, parseSimplePattern, variable, withAnnotation } from "./patterns.js";
import { parseAppliedType, parsePolyType } from "./types.js";

/** `let ... in`, without its body. */
export type LetHead = { start: number; suffix: Suffix } & (
  | { kind: "let"; items: Item[] }
  | { kind: "let-operator"; operators: string[]; bindings: Binding[] }
);

const LOCAL_ITEM_STARTS = tokenSet(
  ...[Token.Module, Token.Open, Token.Exception, Token.Type, Token.External, Token.Class, Token.Val],
  ...[Token.OpenItemExtension, Token.QuotedItemExtension, Token.OpenFloatingAttribute],
);
const LABEL_STARTS = tokenSet(Token.Label, Token.OptionalLabel, Token.Tilde, Token.Question);
const PATTERN_OPERATORS = tokenSet(Token.Comma, Token.ColonColon, Token.As, Token.Bar, Token.OpenAttribute);

/** After `let` and its suffix: at `module`, `open` or the like, which makes the `let` an expression. */
export function atLocalItem(p: Parser): boolean {
  return LOCAL_ITEM_STARTS[p.kind] === 1;
}

export function parseLetHead(p: Parser): LetHead {
  const opening = p.index;
  const depth = p.descend();
  const head = p.at(Token.LetOperator) ? parseOperatorHead(p) : parsePlainHead(p);
  p.close(Token.In, opening);
  p.depth = depth;
  return head;
}

function parsePlainHead(p: Parser): LetHead {
  const { start } = p;
  const suffix = parseKeyword(p);
  if (atLocalItem(p)) return parseLocalHead(p, start, suffix);
  return headOf(parseLet(p, start, suffix.attributes), suffix.extension);
}

export function parseLocalHead(p: Parser, start: number, suffix: Suffix): LetHead {
  const local = parseLocalItem(p);
  return { kind: "let", items: [local.item], start, suffix: suffix === NO_SUFFIX ? local.suffix : suffix };
}

export function headOf(item: ItemOf<"let">, extension: string | undefined): LetHead {
  const suffix = extension === undefined ? NO_SUFFIX : { extension, attributes: NO_ATTRIBUTES };
  return { kind: "let", items: [item], start: item.start, suffix };
}

function parseOperatorHead(p: Parser): LetHead {
  const { start } = p;
  const operators: string[] = [];
  const bindings: Binding[] = [];
  do {
    const bindingStart = p.start;
    operators.push(p.take());
    bindings.push(parseBinding(p, bindingStart, NO_ATTRIBUTES));
  } while (p.at(Token.AndOperator));
  return { kind: "let-operator", operators, bindings, start, suffix: NO_SUFFIX };
}

/** What follows `let` and its suffix. It asks for no docs, since it may yet turn out to be local. */
export function parseLet(p: Parser, start: number, attributes: readonly Attribute[]): ItemOf<"let"> {
  const recursive = p.eat(Token.Rec);
  const bindings = [parseBinding(p, start, attributes)];
  while (p.at(Token.And)) {
    const bindingStart = p.start;
    p.next();
    bindings.push(parseBinding(p, bindingStart, parseAttributes(p)));
  }
  return { kind: "let", recursive, bindings, start, end: p.lastEnd, attributes: NO_ATTRIBUTES };
}

function parseBinding(p: Parser, start: number, earlier: readonly Attribute[]): Binding {
  const nameStart = p.start;
  const isName = p.at(Token.Lower) ? PATTERN_OPERATORS[p.peek(1)] !== 1 : atOperatorBinding(p);
  const name = isName ? parseValueName(p) : undefined;
  const pattern = name === undefined ? parsePattern(p) : variable(p, nameStart, name);
  let value: Expression;
  let type: Type | undefined;
  if (name !== undefined && atParameter(p)) value = parseDefinition(p);
  else if (name !== undefined && atPunEnd(p)) value = nameAt(p, nameStart, name);
  else {
    const annotation = parseAnnotation(p, parsePolyType);
    p.expect(Token.Equal);
    value = parseSequence(p);
    if (annotation?.target) value = annotate(p, value, annotation);
    else type = annotation?.type;
  }
  const attributes = parseItemAttributes(p, earlier);
  return { pattern, type, value, start, end: p.lastEnd, attributes };
}

function atOperatorBinding(p: Parser): boolean {
  return atOperatorName(p) && (p.peek(1) === Token.DotOperator || PATTERN_OPERATORS[p.peek(3)] !== 1);
}

/** `let* x in` binds `x` to itself. */
function atPunEnd(p: Parser): boolean {
  return p.at(Token.In) || p.at(Token.And) || p.at(Token.AndOperator);
}

/** `parameters : type = body`, after the name of a function or a method. */
export function parseDefinition(p: Parser): Expression {
  const { start } = p;
  const parameters = parseParameters(p);
  const annotation = parseAnnotation(p);
  p.expect(Token.Equal);
  const value = parseSequence(p);
  const body = annotation?.target ? annotate(p, value, annotation) : value;
  const result = annotation?.target ? undefined : annotation?.type;
  return { kind: "function", parameters, result, body, start, end: p.lastEnd, attributes: NO_ATTRIBUTES };
}

/** `fun parameters : result ->` */
export interface FunHead {
  start: number;
  suffix: Suffix;
  parameters: Parameter[];
  result: Type | undefined;
}

export function parseFunHead(p: Parser): FunHead {
  const { start } = p;
  const suffix = parseKeyword(p);
  const parameters = parseParameters(p);
  const result = p.eat(Token.Colon) ? parseAppliedType(p) : undefined;
  p.expect(Token.Arrow);
  return { start, suffix, parameters, result };
}

export function completeFun(p: Parser, { start, suffix, parameters, result }: FunHead, body: Expression): Expression {
  const end = p.lastEnd;
  return withSuffix(p, suffix, { kind: "function", parameters, result, body, start, end, attributes: NO_ATTRIBUTES });
}

export function atParameter(p: Parser): boolean {
  return atSimplePattern(p) || LABEL_STARTS[p.kind] === 1;
}

function parseParameters(p: Parser): Parameter[] {
  const parameters = [parseParameter(p)];
  while (atParameter(p)) parameters.push(parseParameter(p));
  return parameters;
}

export function parseParameter(p: Parser): Parameter {
  if (p.at(Token.OpenParen) && p.peek(1) === Token.Type) {
    const opening = p.open();
    p.next();
    const names = parseLowers(p);
    p.close(Token.CloseParen, opening);
    return { kind: "types", names };
  }
  if (p.at(Token.Tilde) || p.at(Token.Question)) return parsePunnedParameter(p);
  const label = LABEL_STARTS[p.kind] === 1 ? parseLabel(p) : undefined;
  if (!label?.optional || !p.at(Token.OpenParen) || p.peek(1) === Token.Module) {
    return { kind: "value", label, pattern: parseSimplePattern(p), default: undefined };
  }
  const opening = p.open();
  return parseParameterEnd(p, opening, label, parsePattern(p));
}

/** `~x`, `?x`, `~(x : t)` or `?(x : t = default)` */
function parsePunnedParameter(p: Parser): Parameter {
  const optional = p.at(Token.Question);
  p.next();
  const opening = p.index;
  const isParenthesized = p.eat(Token.OpenParen);
  const { start } = p;
  const label = { name: parseLower(p), optional };
  const pattern = variable(p, start, label.name);
  if (isParenthesized) return parseParameterEnd(p, opening, label, pattern);
  return { kind: "value", label, pattern, default: undefined };
}

function parseParameterEnd(p: Parser, opening: number, label: Label, bare: Pattern): Parameter {
  const pattern = withAnnotation(p, bare);
  const fallback = label.optional && p.eat(Token.Equal) ? parseSequence(p) : undefined;
  p.close(Token.CloseParen, opening);
  return { kind: "value", label, pattern, default: fallback };
}
