import { NO_ATTRIBUTES } from "../attributes.js";
import { Token } from "../lexer/tokens.js";
import type { Attribute, Item, ModuleDeclaration, ModuleExpression, ModuleType } from "../tree.js";
import {
  finishDeclaration,
  parseAttributes,
  parseExtensionNode,
  parseGroup,
  prependAttributes,
  withAttributes,
} from "./attributes.js";
import { parseExpression } from "./expressions.js";
import { parseItemsToEnd } from "./items.js";
import { parseFunctorParameter, parseFunctorType, parseModuleType } from "./module-types.js";
import { parseAppliedPath, parseIdentifier, parseModuleName, parseModulePath, parseUpper } from "./names.js";
import { annotate, parseAnnotation } from "./operands.js";
import type { Parser } from "./parser.js";
import { parsePackageType } from "./types.js";

/** What follows `module` and its suffix in a signature. */
export function parseModuleDeclarations(p: Parser, start: number, earlier: readonly Attribute[]): Item {
  if (p.peek(1) !== Token.ColonEqual) return parseModuleGroup(p, start, earlier, parseDeclaration);
  const name = parseUpper(p);
  p.next();
  const path = parseAppliedPath(p);
  const attributes = finishDeclaration(p, start, "module", name, earlier);
  return { kind: "module-substitution", name, path, start, end: p.lastEnd, attributes };
}

/** What follows `module` and its suffix in a structure. */
export function parseModuleBindings(p: Parser, start: number, earlier: readonly Attribute[]): Item {
  return parseModuleGroup(p, start, earlier, parseBinding);
}

function parseModuleGroup(p: Parser, start: number, earlier: readonly Attribute[], parse: typeof parseBinding): Item {
  const recursive = p.eat(Token.Rec);
  const first = parse(p, start, earlier);
  const declarations = recursive ? parseGroup(p, first, parse) : [first];
  return { kind: "module", recursive, declarations, start, end: p.lastEnd, attributes: NO_ATTRIBUTES };
}

function parseDeclaration(p: Parser, start: number, earlier: readonly Attribute[]): ModuleDeclaration {
  const name = parseModuleName(p);
  const type = p.eat(Token.Equal) ? parseAlias(p) : parseFunctorType(p, Token.Colon);
  const attributes = finishDeclaration(p, start, "module", name, earlier);
  return { name, type, module: undefined, start, end: p.lastEnd, attributes };
}

function parseAlias(p: Parser): ModuleType {
  const { start } = p;
  return { kind: "alias", path: parseModulePath(p), start, end: p.lastEnd, attributes: NO_ATTRIBUTES };
}

function parseBinding(p: Parser, start: number, earlier: readonly Attribute[]): ModuleDeclaration {
  const name = parseModuleName(p);
  const module = parseFunctor(p, parseDefinition);
  const attributes = finishDeclaration(p, start, "module", name, earlier);
  return { name, type: undefined, module, start, end: p.lastEnd, attributes };
}

/** The module of `let module`, which takes no docs unless it is recursive. */
export function parseLocalModule(p: Parser, start: number): Item {
  if (p.at(Token.Rec)) return parseModuleBindings(p, start, NO_ATTRIBUTES);
  const name = parseModuleName(p);
  const module = parseFunctor(p, parseDefinition);
  const span = { start, end: p.lastEnd, attributes: NO_ATTRIBUTES };
  return { kind: "module", recursive: false, declarations: [{ name, type: undefined, module, ...span }], ...span };
}

/** What follows `module type` and its suffix. */
export function parseModuleTypeItem(p: Parser, start: number, earlier: readonly Attribute[]): Item {
  const name = parseIdentifier(p);
  const destructive = p.eat(Token.ColonEqual);
  const type = destructive || p.eat(Token.Equal) ? parseModuleType(p) : undefined;
  const attributes = finishDeclaration(p, start, "module-type", name, earlier);
  return { kind: "module-type", name, destructive, type, start, end: p.lastEnd, attributes };
}

/** Any parameters, as functors around what `parseBody` reads. */
function parseFunctor(p: Parser, parseBody: (p: Parser) => ModuleExpression): ModuleExpression {
  if (!p.at(Token.OpenParen)) return parseBody(p);
  const { start } = p;
  const depth = p.descend();
  const parameter = parseFunctorParameter(p);
  const body = parseFunctor(p, parseBody);
  p.depth = depth;
  return { kind: "functor", parameter, body, start, end: p.lastEnd, attributes: NO_ATTRIBUTES };
}

/** `: type = module`, where the type may be left out. */
function parseDefinition(p: Parser): ModuleExpression {
  const { start } = p;
  const type = p.eat(Token.Colon) ? parseModuleType(p) : undefined;
  p.expect(Token.Equal);
  const module = parseModuleExpression(p);
  return type ? { kind: "constraint", module, type, start, end: p.lastEnd, attributes: NO_ATTRIBUTES } : module;
}

function parseFunctorBody(p: Parser): ModuleExpression {
  p.expect(Token.Arrow);
  return parseModuleExpression(p);
}

export function parseModuleExpression(p: Parser): ModuleExpression {
  const { start } = p;
  const depth = p.descend();
  let module = withAttributes(p, parseAtom(p));
  while (p.at(Token.OpenParen)) {
    p.descend();
    const argument = parseFunctorArgument(p);
    const end = p.lastEnd;
    module = withAttributes(p, { kind: "apply", functor: module, argument, start, end, attributes: NO_ATTRIBUTES });
  }
  p.depth = depth;
  return module;
}

function parseFunctorArgument(p: Parser): ModuleExpression | undefined {
  if (p.peek(1) !== Token.CloseParen) return parseParenthesized(p);
  p.next();
  p.next();
  return undefined;
}

function parseAtom(p: Parser): ModuleExpression {
  const { start, index } = p;
  switch (p.kind) {
    case Token.Upper:
      return { kind: "named", path: parseModulePath(p), start, end: p.lastEnd, attributes: NO_ATTRIBUTES };
    case Token.Struct: {
      p.next();
      const attributes = parseAttributes(p);
      const items = parseItemsToEnd(p, "implementation", index);
      return { kind: "structure", items, start, end: p.lastEnd, attributes };
    }
    case Token.Functor:
      p.next();
      return prependAttributes(parseAttributes(p), parseFunctor(p, parseFunctorBody));
    case Token.OpenParen:
      return parseParenthesized(p);
    case Token.OpenExtension:
    case Token.QuotedExtension:
      return parseExtensionNode(p);
    default:
      throw p.expected("a module");
  }
}

function parseParenthesized(p: Parser): ModuleExpression {
  const { start } = p;
  const opening = p.open();
  const module = p.at(Token.Val) ? parseUnpack(p) : parseModuleExpression(p);
  const type = p.eat(Token.Colon) ? parseModuleType(p) : undefined;
  p.close(Token.CloseParen, opening);
  return type ? { kind: "constraint", module, type, start, end: p.lastEnd, attributes: NO_ATTRIBUTES } : module;
}

function parseUnpack(p: Parser): ModuleExpression {
  const { start } = p;
  p.next();
  const attributes = parseAttributes(p);
  const expression = annotate(p, parseExpression(p), parseAnnotation(p, parsePackageType));
  return { kind: "unpack", expression, start, end: p.lastEnd, attributes };
}
