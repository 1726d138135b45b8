// Sequences, operators and the expressions that start with a keyword.
//
// Generated code has chains of any length: `a; b; ...`, `let ... in let ...`, `a >>= fun x -> ...`, `a :: b :: ...`
// and `else if`. Each is read by a loop and then folded from the right, so only real nesting uses the stack.
import { NO_ATTRIBUTES } from "../attributes.js";
import { Token, tokenSet } from "../lexer/tokens.js";
import type { Case, Expression, Labelled } from "../tree.js";
import { NO_SUFFIX, parseAttributeName, parseKeyword, type Suffix, withAttributes, withSuffix } from "./attributes.js";
import { completeFun, type FunHead, type LetHead, parseFunHead, parseLetHead } from "./bindings.js";
import { parseLiteral } from "./literals.js";
import { applyOperator, atSimpleExpression, nameAt, parseApplication, parseArgument, parseSimple } from "./operands.js";
import type { Parser } from "./parser.js";
import { parsePattern } from "./patterns.js";

const OTHER_STARTS = tokenSet(
  ...[Token.Let, Token.LetOperator, Token.Fun, Token.Function, Token.Match, Token.Try, Token.If, Token.While],
  ...[Token.For, Token.Assert, Token.Lazy, Token.Minus, Token.Plus, Token.FloatSign, Token.Label, Token.Tilde],
);

export function atExpression(p: Parser): boolean {
  return atSimpleExpression(p) || OTHER_STARTS[p.kind] === 1;
}

/** A part of a chain, which the rest of the chain completes. */
type Link = LetHead | Continuation | { kind: "sequence"; elements: Expression[]; start: number; suffix: Suffix };

/** `left operator fun parameters ->` */
interface Continuation {
  kind: "continuation";
  start: number;
  left: Expression;
  operator: Expression;
  head: FunHead;
}

/** An expression in which `;` sequences. */
export function parseSequence(p: Parser): Expression {
  if (atLet(p)) return parseLetBody(p, parseLetHead(p));
  const { start } = p;
  const first = parseExpression(p, Level.Statement);
  if (atInfix(p)) return parseChain(p, [parseContinuation(p, start, first)]);
  if (!p.at(Token.Semi)) return first;
  const links: Link[] = [];
  return addStatement(p, links, start, first) ? parseChain(p, links) : first;
}

export function parseLetBody(p: Parser, head: LetHead): Expression {
  return parseChain(p, [head]);
}

function atLet(p: Parser): boolean {
  return p.at(Token.Let) || p.at(Token.LetOperator);
}

function atInfix(p: Parser): boolean {
  return LEVELS[p.kind] !== Level.None;
}

function parseContinuation(p: Parser, start: number, left: Expression): Continuation {
  const depth = p.descend();
  const operator = parseOperator(p);
  const head = parseFunHead(p);
  p.depth = depth;
  return { kind: "continuation", start, left, operator, head };
}

function parseChain(p: Parser, links: Link[]): Expression {
  for (;;) {
    while (atLet(p)) addHead(links, parseLetHead(p));
    let { start } = p;
    let expression = parseExpression(p, Level.Statement);
    if (atInfix(p)) {
      links.push(parseContinuation(p, start, expression));
      continue;
    }
    while (!addStatement(p, links, start, expression)) {
      const link = links.pop();
      if (!link) return expression;
      start = link.start;
      expression = complete(p, link, expression);
      // A last `;` ends the body, which makes the whole `let` an operand: `let x = 1 in f x; |> ignore`.
      if (link.kind !== "sequence") expression = parseOperators(p, start, expression, Level.Assign);
    }
  }
}

function addHead(links: Link[], head: LetHead): void {
  const last = links[links.length - 1];
  if (last?.kind === "let" && head.kind === "let" && head.suffix === NO_SUFFIX) {
    for (const item of head.items) last.items.push(item);
  } else links.push(head);
}

/** Passes any `;`, and says whether more follows it. If so, `statement` has joined the chain. */
function addStatement(p: Parser, links: Link[], start: number, statement: Expression): boolean {
  if (!p.eat(Token.Semi)) return false;
  const suffix = p.eat(Token.Percent) ? { extension: parseAttributeName(p), attributes: NO_ATTRIBUTES } : NO_SUFFIX;
  if (suffix === NO_SUFFIX && !atExpression(p)) return false;
  const last = links.at(-1);
  if (last?.kind === "sequence" && suffix === NO_SUFFIX) last.elements.push(statement);
  else links.push({ kind: "sequence", elements: [statement], start, suffix });
  return true;
}

function complete(p: Parser, link: Link, body: Expression): Expression {
  if (link.kind !== "continuation") return withSuffix(p, link.suffix, withBody(link, body, p.lastEnd));
  return applyOperator(p, link.start, link.operator, [link.left, completeFun(p, link.head, body)]);
}

function withBody(link: Exclude<Link, Continuation>, body: Expression, end: number): Expression {
  const { start } = link;
  if (link.kind === "let") return { kind: "let", items: link.items, body, start, end, attributes: NO_ATTRIBUTES };
  if (link.kind === "let-operator") {
    const { operators, bindings } = link;
    return { kind: "let-operator", operators, bindings, body, start, end, attributes: NO_ATTRIBUTES };
  }
  link.elements.push(body);
  return { kind: "sequence", elements: link.elements, start, end, attributes: NO_ATTRIBUTES };
}

/** How tightly infix operators bind, loosest first. */
enum Level {
  None,
  /** As `Assign`, but it stops at an operator before `fun`, which is a link of the chain around it. */
  Statement,
  Assign,
  Tuple,
  Or,
  And,
  Compare,
  Append,
  Attribute,
  Cons,
  Add,
  Multiply,
  Power,
  Operand,
}

const LEVELS = new Uint8Array(Token.With + 1);
for (const [level, ...kinds] of [
  [Level.Assign, Token.ColonEqual],
  [Level.Tuple, Token.Comma],
  [Level.Or, Token.Or, Token.BarBar],
  [Level.And, Token.Ampersand, Token.AmpersandAmpersand],
  [Level.Compare, Token.CompareOperator, Token.Equal, Token.Less, Token.Greater],
  [Level.Append, Token.AppendOperator],
  [Level.Attribute, Token.OpenAttribute],
  [Level.Cons, Token.ColonColon],
  [Level.Add, Token.AddOperator, Token.Plus, Token.Minus, Token.FloatSign, Token.PlusEqual],
  [Level.Multiply, Token.MultiplyOperator, Token.Star, Token.Percent],
  [Level.Power, Token.PowerOperator],
] as const) {
  for (const kind of kinds) LEVELS[kind] = level;
}

/** An expression whose operators bind at least as tightly as `floor`, by precedence climbing. */
export function parseExpression(p: Parser, floor: Level = Level.Assign): Expression {
  const { start } = p;
  const depth = p.descend();
  const expression = parseOperators(p, start, parseOperand(p), floor);
  p.depth = depth;
  return expression;
}

function parseOperators(p: Parser, start: number, first: Expression, floor: Level): Expression {
  let left = first;
  for (let level = LEVELS[p.kind] ?? Level.None; level >= floor; level = LEVELS[p.kind] ?? Level.None) {
    if (level === Level.Attribute) withAttributes(p, left);
    else if (level === Level.Tuple) left = parseTuple(p, start, { label: undefined, value: left });
    else if (floor === Level.Statement && p.peek(1) === Token.Fun) break;
    else if (level === Level.Compare || level === Level.Add || level === Level.Multiply) {
      left = applyOperator(p, start, parseOperator(p), [left, parseExpression(p, level + 1)]);
    } else left = parseRightChain(p, start, left, level);
  }
  return left;
}

function parseOperator(p: Parser): Expression {
  return nameAt(p, p.start, p.take());
}

function parseRightChain(p: Parser, firstStart: number, first: Expression, level: Level): Expression {
  const links: { start: number; left: Expression; operator: Expression }[] = [];
  let start = firstStart;
  let right = first;
  while (LEVELS[p.kind] === level) {
    links.push({ start, left: right, operator: parseOperator(p) });
    start = p.start;
    right = parseExpression(p, level + 1);
  }
  for (let link = links.pop(); link; link = links.pop()) {
    right = applyOperator(p, link.start, link.operator, [link.left, right]);
  }
  return right;
}

function parseTuple(p: Parser, start: number, first: Labelled<Expression>): Expression {
  const elements = [first];
  do {
    p.expect(Token.Comma);
    elements.push(parseElement(p));
  } while (p.at(Token.Comma));
  return { kind: "tuple", elements, start, end: p.lastEnd, attributes: NO_ATTRIBUTES };
}

function parseElement(p: Parser): Labelled<Expression> {
  if (!p.at(Token.Label) && !p.at(Token.Tilde)) return { label: undefined, value: parseExpression(p, Level.Or) };
  const { label, value } = parseArgument(p);
  return { label: label?.name, value };
}

function parseOperand(p: Parser): Expression {
  if (OTHER_STARTS[p.kind] !== 1) return parseApplication(p);
  switch (p.kind) {
    case Token.Let:
    case Token.LetOperator:
      return parseSequence(p);
    case Token.Fun:
      return completeFun(p, parseFunHead(p), parseSequence(p));
    case Token.If:
      return parseIf(p);
    case Token.Label:
    case Token.Tilde:
      return parseTuple(p, p.start, parseElement(p));
    case Token.Minus:
    case Token.Plus:
    case Token.FloatSign:
      return parseSigned(p);
    default: {
      const { kind, start, index } = p;
      const suffix = parseKeyword(p);
      return withSuffix(p, suffix, parseAfterKeyword(p, kind, start, index));
    }
  }
}

function parseSigned(p: Parser): Expression {
  if (p.peek(1) === Token.Integer || p.peek(1) === Token.Float) return parseLiteral(p);
  const { start } = p;
  return applyOperator(p, start, nameAt(p, start, `~${p.take()}`), [parseExpression(p, Level.Operand)]);
}

function parseAfterKeyword(p: Parser, keyword: Token, start: number, opening: number): Expression {
  switch (keyword) {
    case Token.Function:
      return { kind: "cases", cases: parseCases(p), start, end: p.lastEnd, attributes: NO_ATTRIBUTES };
    case Token.Match:
    case Token.Try: {
      const subject = parseSequence(p);
      p.close(Token.With, opening);
      const kind = keyword === Token.Match ? "match" : "try";
      return { kind, subject, cases: parseCases(p), start, end: p.lastEnd, attributes: NO_ATTRIBUTES };
    }
    case Token.While: {
      const condition = parseSequence(p);
      return { kind: "while", condition, body: parseLoopBody(p), start, end: p.lastEnd, attributes: NO_ATTRIBUTES };
    }
    case Token.For:
      return parseFor(p, start);
    default: {
      const kind = keyword === Token.Assert ? "assert" : "lazy";
      return { kind, expression: parseSimple(p), start, end: p.lastEnd, attributes: NO_ATTRIBUTES };
    }
  }
}

/** `if condition then consequent` */
interface Branch {
  start: number;
  suffix: Suffix;
  condition: Expression;
  consequent: Expression;
}

function parseIf(p: Parser): Expression {
  const earlier: Branch[] = [];
  let branch = parseBranch(p);
  while (p.at(Token.Else) && p.peek(1) === Token.If) {
    p.next();
    earlier.push(branch);
    branch = parseBranch(p);
  }
  let expression = completeBranch(p, branch, p.eat(Token.Else) ? parseExpression(p) : undefined);
  for (const outer of earlier.reverse()) expression = completeBranch(p, outer, expression);
  return expression;
}

function parseBranch(p: Parser): Branch {
  const { start, index } = p;
  const suffix = parseKeyword(p);
  const condition = parseSequence(p);
  p.close(Token.Then, index);
  return { start, suffix, condition, consequent: parseExpression(p) };
}

function completeBranch(p: Parser, branch: Branch, alternative: Expression | undefined): Expression {
  const { start, suffix, condition, consequent } = branch;
  const end = p.lastEnd;
  return withSuffix(p, suffix, {
    kind: "if",
    condition,
    consequent,
    alternative,
    start,
    end,
    attributes: NO_ATTRIBUTES,
  });
}

function parseFor(p: Parser, start: number): Expression {
  const pattern = parsePattern(p);
  p.expect(Token.Equal);
  const from = parseSequence(p);
  const upward = !p.eat(Token.Downto);
  if (upward) p.expect(Token.To);
  const to = parseSequence(p);
  const body = parseLoopBody(p);
  return { kind: "for", pattern, from, to, upward, body, start, end: p.lastEnd, attributes: NO_ATTRIBUTES };
}

function parseLoopBody(p: Parser): Expression {
  const opening = p.index;
  p.expect(Token.Do);
  const body = parseSequence(p);
  p.close(Token.Done, opening);
  return body;
}

function parseCases(p: Parser): Case[] {
  p.eat(Token.Bar);
  return p.separated(Token.Bar, parseCase);
}

function parseCase(p: Parser): Case {
  const pattern = parsePattern(p);
  const guard = p.eat(Token.When) ? parseSequence(p) : undefined;
  p.expect(Token.Arrow);
  const { start } = p;
  if (!p.eat(Token.Dot)) return { pattern, guard, body: parseSequence(p) };
  return { pattern, guard, body: { kind: "unreachable", start, end: p.lastEnd, attributes: NO_ATTRIBUTES } };
}
