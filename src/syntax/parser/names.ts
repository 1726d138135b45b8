import { Token, tokenSet } from "../lexer/tokens.js";
import { extendPath, pathOf } from "../paths.js";
import type { Label, Path } from "../tree.js";
import type { Parser } from "./parser.js";

const OPERATORS = tokenSet(
  ...[Token.PrefixOperator, Token.CompareOperator, Token.AppendOperator, Token.AddOperator, Token.MultiplyOperator],
  ...[Token.PowerOperator, Token.HashOperator, Token.LetOperator, Token.AndOperator, Token.Bang, Token.Plus],
  ...[Token.Minus, Token.FloatSign, Token.PlusEqual, Token.Star, Token.Percent, Token.Equal, Token.Less],
  ...[Token.Greater, Token.Or, Token.BarBar, Token.Ampersand, Token.AmpersandAmpersand, Token.ColonEqual],
);

/** The brackets of `a.(i)`, `a.[i]` and `a.{i}`, by the opening one. */
export const INDEX_BRACKETS = new Map([
  [Token.OpenParen, { closer: Token.CloseParen, left: "(", right: ")" }],
  [Token.OpenBracket, { closer: Token.CloseBracket, left: "[", right: "]" }],
  [Token.OpenBrace, { closer: Token.CloseBrace, left: "{", right: "}" }],
]);

export function parseLower(p: Parser): string {
  if (!p.at(Token.Lower)) throw p.expected("a lowercase name");
  return p.takeName();
}

export function parseUpper(p: Parser): string {
  if (!p.at(Token.Upper)) throw p.expected("a capitalised name");
  return p.take();
}

export function parseIdentifier(p: Parser): string {
  if (!p.at(Token.Lower) && !p.at(Token.Upper)) throw p.expected("a name");
  return p.takeName();
}

/** The names after `type` in `(type a b)` and `type a b. t`. */
export function parseLowers(p: Parser): string[] {
  const names = [parseLower(p)];
  while (p.at(Token.Lower)) names.push(p.takeName());
  return names;
}

/** None for `_`. */
export function parseModuleName(p: Parser): string | undefined {
  return p.eat(Token.Underscore) ? undefined : parseUpper(p);
}

export function parseTag(p: Parser): string {
  p.expect(Token.Backquote);
  return parseIdentifier(p);
}

/** `~name:` or `?name:`, which is one token. */
export function parseLabel(p: Parser): Label {
  const optional = p.at(Token.OptionalLabel);
  const written = p.take();
  return { name: written.slice(written[1] === "\\" ? 3 : 1, -1), optional };
}

/** At `( + )` or the like. */
export function atOperatorName(p: Parser): boolean {
  if (!p.at(Token.OpenParen)) return false;
  const inside = p.peek(1);
  return inside === Token.DotOperator || (OPERATORS[inside] === 1 && p.peek(2) === Token.CloseParen);
}

export function parseValueName(p: Parser): string {
  if (!atOperatorName(p)) return parseLower(p);
  const opening = p.open();
  const name = p.at(Token.DotOperator) ? parseIndexOperator(p) : p.take();
  p.close(Token.CloseParen, opening);
  return name;
}

/** `.%()`, `.%[;..]<-` and the like. */
function parseIndexOperator(p: Parser): string {
  const operator = p.take();
  const brackets = INDEX_BRACKETS.get(p.kind);
  if (!brackets) throw p.expected("`(`, `[` or `{`");
  const opening = p.open();
  const isVariadic = p.eat(Token.Semi);
  if (isVariadic) p.expect(Token.DotDot);
  p.close(brackets.closer, opening);
  return `${operator}${brackets.left}${isVariadic ? ";.." : ""}${brackets.right}${p.eat(Token.LeftArrow) ? "<-" : ""}`;
}

/** At a constructor that is no identifier: `true`, `false`, `()`, `[]` or `(::)`. */
export function atSpecialConstructor(p: Parser): boolean {
  if (p.at(Token.OpenParen)) return p.peek(1) === Token.CloseParen || p.peek(1) === Token.ColonColon;
  if (p.at(Token.OpenBracket)) return p.peek(1) === Token.CloseBracket;
  return p.at(Token.True) || p.at(Token.False);
}

export function parseConstructorName(p: Parser): string {
  if (p.at(Token.Upper) || p.at(Token.True) || p.at(Token.False)) return p.take();
  if (!atSpecialConstructor(p)) throw p.expected("a constructor");
  const isList = p.at(Token.OpenBracket);
  const opening = p.open();
  const name = p.eat(Token.ColonColon) ? "::" : isList ? "[]" : "()";
  p.close(isList ? Token.CloseBracket : Token.CloseParen, opening);
  return name;
}

export function parseConstructorPath(p: Parser): Path {
  if (!p.at(Token.Upper)) return pathOf(parseConstructorName(p));
  const path = parseModulePath(p);
  return p.eat(Token.Dot) ? extendPath(path, parseConstructorName(p)) : path;
}

/** `A.B.C`. It stops before a dot that no capitalised name follows. */
export function parseModulePath(p: Parser): Path {
  const { depth } = p;
  let path: Path = { kind: "name", name: parseUpper(p) };
  while (p.at(Token.Dot) && p.peek(1) === Token.Upper) {
    p.descend();
    p.next();
    path = { kind: "dot", parent: path, name: p.take() };
  }
  p.depth = depth;
  return path;
}

/** A module path that may apply functors: `F(X).Y`. */
export function parseAppliedPath(p: Parser): Path {
  const { depth } = p;
  let path = parseModulePath(p);
  while ((p.at(Token.OpenParen) || p.at(Token.Dot)) && p.peek(1) === Token.Upper) {
    p.descend();
    if (p.eat(Token.Dot)) {
      path = { kind: "dot", parent: path, name: p.take() };
    } else {
      const opening = p.open();
      path = { kind: "apply", functor: path, argument: parseAppliedPath(p) };
      p.close(Token.CloseParen, opening);
    }
  }
  p.depth = depth;
  return path;
}

/** The path of a type, a class or a record field. */
export function parseLowerPath(p: Parser): Path {
  if (!p.at(Token.Upper)) return { kind: "name", name: parseLower(p) };
  const parent = parseAppliedPath(p);
  p.expect(Token.Dot);
  return { kind: "dot", parent, name: parseLower(p) };
}

/** A module type's name may have either case. */
export function parseModuleTypePath(p: Parser): Path {
  if (p.at(Token.Lower)) return parseLowerPath(p);
  const path = parseAppliedPath(p);
  return p.eat(Token.Dot) ? extendPath(path, parseLower(p)) : path;
}
