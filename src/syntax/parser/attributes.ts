import { NO_ATTRIBUTES } from "../attributes.js";
import type { OwnerKind } from "../docstrings.js";
import { quotedOpening, stringContent } from "../lexer/literals.js";
import { bracketStep, isKeywordToken, Token } from "../lexer/tokens.js";
import type { Attribute, Expression, Extension, Item, Node, Payload } from "../tree.js";
import { parseSequence } from "./expressions.js";
import { atSignatureItem, parsePayloadItems } from "./items.js";
import type { Parser } from "./parser.js";
import { parsePattern } from "./patterns.js";
import { parseType } from "./types.js";

/** What may follow a keyword: `%extension [@attribute]`. */
export interface Suffix {
  extension: string | undefined;
  attributes: readonly Attribute[];
}

export const NO_SUFFIX: Suffix = { extension: undefined, attributes: NO_ATTRIBUTES };

export function parseSuffix(p: Parser): Suffix {
  if (!p.at(Token.Percent) && !p.at(Token.OpenAttribute)) return NO_SUFFIX;
  return { extension: p.eat(Token.Percent) ? parseAttributeName(p) : undefined, attributes: parseAttributes(p) };
}

/** Looks over any suffix that starts `from` tokens ahead, and gives the distance of the token after it. */
export function distancePastSuffix(p: Parser, from: number): number {
  let distance = from;
  if (p.peek(distance) === Token.Percent) {
    do distance += 2;
    while (p.peek(distance) === Token.Dot);
  }
  let depth = 0;
  while (depth > 0 ? p.peek(distance) !== Token.EndOfFile : p.peek(distance) === Token.OpenAttribute) {
    depth += bracketStep(p.peek(distance++));
  }
  return distance;
}

/** Passes a keyword, and gives its suffix. */
export function parseKeyword(p: Parser): Suffix {
  p.next();
  return parseSuffix(p);
}

/** `earlier`, and then any `[@...]`. */
export function parseAttributes(p: Parser, earlier: readonly Attribute[] = NO_ATTRIBUTES): readonly Attribute[] {
  return p.at(Token.OpenAttribute) ? parseRun(p, earlier) : earlier;
}

/** `earlier`, and then any `[@@...]`. */
export function parseItemAttributes(p: Parser, earlier: readonly Attribute[]): readonly Attribute[] {
  return p.at(Token.OpenItemAttribute) ? parseRun(p, earlier) : earlier;
}

function parseRun(p: Parser, earlier: readonly Attribute[]): Attribute[] {
  const { kind } = p;
  const attributes = earlier.slice();
  while (p.at(kind)) attributes.push(parseBracketed(p));
  return attributes;
}

/** Adds any `[@...]` that follow a node to it. */
export function withAttributes<Target extends Node>(p: Parser, node: Target): Target {
  if (p.at(Token.OpenAttribute)) node.attributes = parseRun(p, node.attributes);
  return node;
}

export function prependAttributes<Target extends Node>(attributes: readonly Attribute[], node: Target): Target {
  if (attributes.length > 0) node.attributes = attributes.concat(node.attributes);
  return node;
}

/** Ends the declaration that began at `start`: reads its `[@@...]`, and gives all its attributes, docs included. */
export function finishDeclaration(
  p: Parser,
  start: number,
  kind: OwnerKind,
  name: string | undefined,
  earlier: readonly Attribute[],
): readonly Attribute[] {
  const attributes = parseItemAttributes(p, earlier);
  return p.docstrings.docs({ kind, name, start, end: p.lastEnd }, attributes);
}

/** The members of `... and ... and ...`. Text that floats before an `and` goes to the member after it. */
export function parseGroup<Member extends Node>(
  p: Parser,
  first: Member,
  parseMember: (p: Parser, start: number, attributes: readonly Attribute[]) => Member,
): Member[] {
  const members = [first];
  while (p.at(Token.And)) {
    const { start } = p;
    p.next();
    members.push(prependAttributes(p.docstrings.text(start), parseMember(p, start, parseAttributes(p))));
  }
  return members;
}

/** `[@@@...]`, in a signature, a structure or an object. */
export function parseFloatingAttribute(p: Parser): Node & { kind: "attribute"; attribute: Attribute } {
  const attribute = parseBracketed(p);
  const { start, end } = attribute;
  p.docstrings.mark({ kind: "attribute", name: attribute.name, start, end });
  return { kind: "attribute", attribute, start, end, attributes: NO_ATTRIBUTES };
}

/** `[%%...]`, in a signature, a structure or an object. */
export function parseItemExtension(p: Parser): Node & { kind: "extension-node"; extension: Extension } {
  const extension = parseExtension(p);
  const attributes = finishDeclaration(p, extension.start, "extension-node", undefined, NO_ATTRIBUTES);
  return { kind: "extension-node", extension, start: extension.start, end: p.lastEnd, attributes };
}

/** `[%...]`, which is the same node in every part of the grammar. */
export function parseExtensionNode(p: Parser): Node & { kind: "extension"; extension: Extension } {
  return extensionNode(parseExtension(p));
}

function extensionNode(extension: Extension): Node & { kind: "extension"; extension: Extension } {
  return { kind: "extension", extension, start: extension.start, end: extension.end, attributes: NO_ATTRIBUTES };
}

function parseExtension(p: Parser): Extension {
  if (!p.at(Token.QuotedExtension) && !p.at(Token.QuotedItemExtension)) return parseBracketed(p);
  const { start } = p;
  const name = quotedOpening(p.text, start)?.extension ?? "";
  return extensionFrom(p, start, name, parseTextPayload(p));
}

/** The attribute or extension that began at `start` and has just ended. */
export function extensionFrom(p: Parser, start: number, name: string, payload: Payload): Extension {
  return { start, end: p.lastEnd, name, payload, written: p.text.slice(start, p.lastEnd).replaceAll("\r\n", "\n") };
}

/** `keyword%name ...` stands for `[%name keyword ...]`. */
export function extend(p: Parser, start: number, name: string, payload: Payload): ReturnType<typeof extensionNode> {
  return extensionNode(extensionFrom(p, start, name, payload));
}

/** Applies a keyword's suffix to the expression that the keyword began. */
export function withSuffix(p: Parser, suffix: Suffix, expression: Expression): Expression {
  if (suffix === NO_SUFFIX) return expression;
  const { start, end } = prependAttributes(suffix.attributes, expression);
  if (suffix.extension === undefined) return expression;
  const item: Item = { kind: "expression", expression, start, end, attributes: NO_ATTRIBUTES };
  return extend(p, start, suffix.extension, { kind: "structure", items: [item] });
}

function parseBracketed(p: Parser): Attribute {
  const { start } = p;
  const depth = p.descend();
  const opening = p.open();
  const name = parseAttributeName(p);
  const payload = parsePayload(p);
  p.close(Token.CloseBracket, opening);
  p.depth = depth;
  return extensionFrom(p, start, name, payload);
}

export function parseAttributeName(p: Parser): string {
  return p.separated(Token.Dot, parseNamePart).join(".");
}

function parseNamePart(p: Parser): string {
  if (!p.at(Token.Lower) && !p.at(Token.Upper) && !isKeywordToken(p.kind)) throw p.expected("a name");
  return p.takeName();
}

function parsePayload(p: Parser): Payload {
  if (p.eat(Token.Question)) {
    return { kind: "pattern", pattern: parsePattern(p), guard: p.eat(Token.When) ? parseSequence(p) : undefined };
  }
  if (p.eat(Token.Colon)) {
    if (!atSignatureItem(p) && !p.at(Token.CloseBracket)) return { kind: "type", type: parseType(p) };
    return { kind: "signature", items: parsePayloadItems(p, "interface") };
  }
  // Even a lone string is read as a structure first, since the docstrings around it attach as in one.
  const first = p.index;
  const isOneString = p.at(Token.String) && p.peek(1) === Token.CloseBracket;
  const items = parsePayloadItems(p, "implementation");
  if (!isOneString || items.length > 1) return { kind: "structure", items };
  p.moveTo(first);
  return parseTextPayload(p);
}

function parseTextPayload(p: Parser): Payload {
  const opening = p.start;
  p.next();
  const { text, start } = stringContent(p.text, opening, p.lastEnd);
  return { kind: "text", text, source: p.source, start };
}
