import { NO_ATTRIBUTES } from "../attributes.js";
import { Token } from "../lexer/tokens.js";
import { lastName } from "../paths.js";
import type { Constraint, FunctorParameter, ModuleType } from "../tree.js";
import { parseAttributes, parseExtensionNode, prependAttributes, withAttributes } from "./attributes.js";
import { parseItemsToEnd } from "./items.js";
import { parseModuleExpression } from "./modules.js";
import { parseAppliedPath, parseLowerPath, parseModuleName, parseModulePath, parseModuleTypePath } from "./names.js";
import type { Parser } from "./parser.js";
import { abstractType, parseTypeConstraints, parseTypeParameters } from "./type-declarations.js";
import { parseBareType } from "./types.js";

export function parseModuleType(p: Parser): ModuleType {
  const { start } = p;
  const depth = p.descend();
  let type = withAttributes(p, parseAtom(p));
  while (p.eat(Token.With)) {
    p.descend();
    const constraints = parseConstraints(p);
    type = withAttributes(p, { kind: "with", type, constraints, start, end: p.lastEnd, attributes: NO_ATTRIBUTES });
  }
  if (p.eat(Token.Arrow)) type = functorType(p, start, { name: undefined, type }, parseModuleType(p));
  p.depth = depth;
  return type;
}

function functorType(p: Parser, start: number, parameter: FunctorParameter, result: ModuleType): ModuleType {
  return { kind: "functor", parameter, result, start, end: p.lastEnd, attributes: NO_ATTRIBUTES };
}

/** `(X : S) (Y : T)`, then `separator`, then the result. With no parameter, that is the result alone. */
export function parseFunctorType(p: Parser, separator: Token): ModuleType {
  const { start } = p;
  if (!p.at(Token.OpenParen)) {
    p.expect(separator);
    return parseModuleType(p);
  }
  const depth = p.descend();
  const type = functorType(p, start, parseFunctorParameter(p), parseFunctorType(p, separator));
  p.depth = depth;
  return type;
}

export function parseFunctorParameter(p: Parser): FunctorParameter {
  const opening = p.open();
  if (p.eat(Token.CloseParen)) return { name: undefined, type: undefined };
  const name = parseModuleName(p);
  p.expect(Token.Colon);
  const type = parseModuleType(p);
  p.close(Token.CloseParen, opening);
  return { name, type };
}

function parseAtom(p: Parser): ModuleType {
  const { start, index } = p;
  switch (p.kind) {
    case Token.Lower:
    case Token.Upper:
      return { kind: "named", path: parseModuleTypePath(p), start, end: p.lastEnd, attributes: NO_ATTRIBUTES };
    case Token.Sig: {
      p.next();
      const attributes = parseAttributes(p);
      return { kind: "signature", items: parseItemsToEnd(p, "interface", index), start, end: p.lastEnd, attributes };
    }
    case Token.Functor:
      p.next();
      return prependAttributes(parseAttributes(p), parseFunctorType(p, Token.Arrow));
    case Token.Module: {
      p.next();
      p.expect(Token.Type);
      p.expect(Token.Of);
      const attributes = parseAttributes(p);
      return { kind: "type-of", module: parseModuleExpression(p), start, end: p.lastEnd, attributes };
    }
    case Token.OpenParen: {
      if (p.peek(1) === Token.CloseParen || p.peek(2) === Token.Colon) return parseFunctorType(p, Token.Arrow);
      p.next();
      const type = parseModuleType(p);
      p.close(Token.CloseParen, index);
      return type;
    }
    case Token.OpenExtension:
    case Token.QuotedExtension:
      return parseExtensionNode(p);
    default:
      throw p.expected("a module type");
  }
}

function parseConstraints(p: Parser): Constraint[] {
  const constraints = [parseConstraint(p)];
  // Any other `and` joins recursive modules.
  while (p.at(Token.And) && (p.peek(1) === Token.Type || p.peek(1) === Token.Module)) {
    p.next();
    constraints.push(parseConstraint(p));
  }
  return constraints;
}

function parseConstraint(p: Parser): Constraint {
  if (p.at(Token.Type)) return parseTypeConstraint(p);
  if (!p.eat(Token.Module)) throw p.expected("`type` or `module`");
  if (!p.eat(Token.Type)) {
    return { kind: "module", path: parseModulePath(p), destructive: parseBinder(p), target: parseAppliedPath(p) };
  }
  const path = parseModuleTypePath(p);
  const destructive = parseBinder(p);
  const { start } = p;
  // A `with` after the right side constrains the whole, and so does an arrow unless this is a substitution.
  let type = withAttributes(p, parseAtom(p));
  if (destructive && p.eat(Token.Arrow)) type = functorType(p, start, { name: undefined, type }, parseModuleType(p));
  return { kind: "module-type", path, destructive, type };
}

function parseTypeConstraint(p: Parser): Constraint {
  const { start } = p;
  p.next();
  const parameters = parseTypeParameters(p);
  const path = parseLowerPath(p);
  const destructive = parseBinder(p);
  const declaration = abstractType(lastName(path), parameters, start);
  declaration.private = p.eat(Token.Private);
  declaration.manifest = parseBareType(p);
  declaration.constraints = parseTypeConstraints(p);
  declaration.end = p.lastEnd;
  return { kind: "type", path, destructive, declaration };
}

/** True for `:=`, and false for `=`. */
function parseBinder(p: Parser): boolean {
  if (p.eat(Token.ColonEqual)) return true;
  p.expect(Token.Equal);
  return false;
}
