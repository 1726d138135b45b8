import { NO_ATTRIBUTES } from "../attributes.js";
import { Token, tokenSet } from "../lexer/tokens.js";
import type { Attribute, Expression, Item, ItemOf, ModuleExpression } from "../tree.js";
import {
  extensionFrom,
  finishDeclaration,
  NO_SUFFIX,
  parseFloatingAttribute,
  parseItemAttributes,
  parseItemExtension,
  parseKeyword,
  parseSuffix,
  prependAttributes,
  type Suffix,
} from "./attributes.js";
import { atLocalItem, headOf, parseLet, parseLocalHead } from "./bindings.js";
import { type Grammar, parseBlock, parseBlockToEnd } from "./blocks.js";
import { parseClasses } from "./classes.js";
import { atExpression, parseLetBody, parseSequence } from "./expressions.js";
import { parseString } from "./literals.js";
import { parseModuleType } from "./module-types.js";
import {
  parseLocalModule,
  parseModuleBindings,
  parseModuleDeclarations,
  parseModuleExpression,
  parseModuleTypeItem,
} from "./modules.js";
import { parseAppliedPath, parseValueName } from "./names.js";
import type { Parser } from "./parser.js";
import { parseConstructor, parseException, parseTypeItem } from "./type-declarations.js";
import { parsePolyType } from "./types.js";

export type FileKind = "interface" | "implementation";

const SIGNATURE_KINDS = [
  ...[Token.Val, Token.External, Token.Type, Token.Exception, Token.Module, Token.Open, Token.Include, Token.Class],
  ...[Token.OpenItemExtension, Token.QuotedItemExtension, Token.OpenFloatingAttribute],
];

const GRAMMARS: Record<FileKind, Grammar<Item>> = {
  interface: { starts: tokenSet(...SIGNATURE_KINDS), hasPhrases: true, parseItem: (p) => parseItem(p, "interface") },
  implementation: { starts: tokenSet(...SIGNATURE_KINDS, Token.Let), hasPhrases: true, parseItem: parseStructureItem },
};

export function parseFile(p: Parser, kind: FileKind): Item[] {
  return parseBlock(p, GRAMMARS[kind], Token.EndOfFile);
}

/** The items of the `sig` or `struct` at index `opening`, and its `end`. */
export function parseItemsToEnd(p: Parser, kind: FileKind, opening: number): Item[] {
  return parseBlockToEnd(p, GRAMMARS[kind], opening);
}

export function parsePayloadItems(p: Parser, kind: FileKind): Item[] {
  return parseBlock(p, GRAMMARS[kind], Token.CloseBracket);
}

export function atSignatureItem(p: Parser): boolean {
  return GRAMMARS.interface.starts[p.kind] === 1 || p.at(Token.SemiSemi);
}

/** An expression is an item only where a phrase starts: first in its block, or after `;;`. */
function parseStructureItem(p: Parser, startsPhrase: boolean): Item {
  const { start, index } = p;
  if (!p.at(Token.Let)) {
    const isExpression = startsPhrase && atExpression(p);
    return isExpression ? expressionItem(p, start, parseSequence(p)) : parseItem(p, "implementation");
  }
  const suffix = parseKeyword(p);
  if (startsPhrase && atLocalItem(p)) {
    const head = parseLocalHead(p, start, suffix);
    p.close(Token.In, index);
    return expressionItem(p, start, parseLetBody(p, head));
  }
  const { extension, attributes } = suffix;
  const item = parseLet(p, start, attributes);
  if (startsPhrase && p.eat(Token.In)) return expressionItem(p, start, parseLetBody(p, headOf(item, extension)));
  documentBindings(p, item);
  return extended(p, item, extension, "implementation");
}

function expressionItem(p: Parser, start: number, expression: Expression): Item {
  const attributes = parseItemAttributes(p, NO_ATTRIBUTES);
  p.docstrings.mark({ kind: "expression", name: undefined, start, end: p.lastEnd });
  return { kind: "expression", expression, start, end: p.lastEnd, attributes };
}

/** The lazy ask: only now is it known that no `in` follows. */
function documentBindings(p: Parser, item: ItemOf<"let">): void {
  for (const binding of item.bindings) {
    const { pattern, start, end } = binding;
    const named = pattern.kind === "constraint" ? pattern.pattern : pattern;
    const name = named.kind === "variable" ? named.name : undefined;
    binding.attributes = p.docstrings.docs({ kind: "value", name, start, end }, binding.attributes);
    if (start > item.start) prependAttributes(p.docstrings.text(start), binding);
  }
}

/** `keyword%name ...` stands for `[%%name keyword ...]`. */
function extended(p: Parser, item: Item, name: string | undefined, file: FileKind): Item {
  if (name === undefined) return item;
  const { start, end } = item;
  const extension = extensionFrom(p, start, name, {
    kind: file === "interface" ? "signature" : "structure",
    items: [item],
  });
  return { kind: "extension-node", extension, start, end, attributes: NO_ATTRIBUTES };
}

/** Any item but a `let` or an expression. */
function parseItem(p: Parser, file: FileKind): Item {
  const { kind, start } = p;
  if (kind === Token.OpenFloatingAttribute) return parseFloatingAttribute(p);
  if (kind === Token.OpenItemExtension || kind === Token.QuotedItemExtension) return parseItemExtension(p);
  if (GRAMMARS.interface.starts[kind] !== 1) throw p.expected(file === "interface" ? "a declaration" : "a definition");
  p.next();
  const isType = (kind === Token.Module || kind === Token.Class) && p.eat(Token.Type);
  if (kind === Token.Open) p.eat(Token.Bang);
  const { extension, attributes } = parseSuffix(p);
  return extended(p, parseAfterKeyword(p, file, kind, isType, start, attributes), extension, file);
}

function parseAfterKeyword(
  p: Parser,
  file: FileKind,
  keyword: Token,
  isType: boolean,
  start: number,
  attributes: readonly Attribute[],
): Item {
  const isInterface = file === "interface";
  switch (keyword) {
    case Token.Type:
      return parseTypeItem(p, start, attributes);
    case Token.Exception:
      return parseException(p, start, attributes);
    case Token.Module:
      if (isType) return parseModuleTypeItem(p, start, attributes);
      return isInterface ? parseModuleDeclarations(p, start, attributes) : parseModuleBindings(p, start, attributes);
    case Token.Class:
      return parseClasses(p, start, attributes, isType ? "type" : isInterface ? "description" : "definition");
    case Token.Open:
      return parseOpen(p, start, attributes, isInterface ? parseOpenedPath(p) : parseModuleExpression(p));
    case Token.Include:
      return parseInclude(p, start, attributes, isInterface);
    default:
      return parseValue(p, start, attributes, keyword === Token.External);
  }
}

function parseValue(p: Parser, start: number, earlier: readonly Attribute[], isExternal: boolean): Item {
  const name = parseValueName(p);
  p.expect(Token.Colon);
  const type = parsePolyType(p);
  const primitives: string[] = isExternal ? [] : p.none();
  if (isExternal) {
    p.expect(Token.Equal);
    do primitives.push(parseString(p));
    while (p.at(Token.String));
  }
  const attributes = finishDeclaration(p, start, "value", name, earlier);
  return { kind: "value", name, type, primitives, start, end: p.lastEnd, attributes };
}

function parseOpenedPath(p: Parser): ModuleExpression {
  const { start } = p;
  return { kind: "named", path: parseAppliedPath(p), start, end: p.lastEnd, attributes: NO_ATTRIBUTES };
}

function parseOpen(p: Parser, start: number, earlier: readonly Attribute[], module: ModuleExpression): Item {
  const attributes = finishDeclaration(p, start, "open", undefined, earlier);
  return { kind: "open", module, start, end: p.lastEnd, attributes };
}

function parseInclude(p: Parser, start: number, earlier: readonly Attribute[], isInterface: boolean): Item {
  const included = isInterface
    ? ({ kind: "include", type: parseModuleType(p) } as const)
    : ({ kind: "include-module", module: parseModuleExpression(p) } as const);
  const attributes = finishDeclaration(p, start, "include", undefined, earlier);
  return { ...included, start, end: p.lastEnd, attributes };
}

/**
 * The item between `let` and `in`. OCaml 5.5 allows most kinds there. The three older kinds take no docs,
 * as they took none before 5.5, and their suffix belongs to the whole expression.
 */
export function parseLocalItem(p: Parser): { item: Item; suffix: Suffix } {
  const { kind, start } = p;
  const isModule = kind === Token.Module && p.peek(1) !== Token.Type;
  if (!isModule && kind !== Token.Open && kind !== Token.Exception) {
    return { item: parseItem(p, "implementation"), suffix: NO_SUFFIX };
  }
  p.next();
  if (kind === Token.Open) p.eat(Token.Bang);
  const suffix = parseSuffix(p);
  const item = isModule ? parseLocalModule(p, start) : parseLocalOpenOrException(p, kind, start);
  item.attributes = parseItemAttributes(p, NO_ATTRIBUTES);
  return { item, suffix };
}

function parseLocalOpenOrException(p: Parser, keyword: Token, start: number): Item {
  if (keyword === Token.Open) {
    return { kind: "open", module: parseModuleExpression(p), start, end: p.lastEnd, attributes: NO_ATTRIBUTES };
  }
  const declaration = parseConstructor(p, NO_ATTRIBUTES);
  return { kind: "exception", declaration, start, end: p.lastEnd, attributes: NO_ATTRIBUTES };
}
