// The lexer reads a whole file into three typed arrays. That makes no object for a token, gives the
// parser any lookahead for free, and leaves V8 one small loop to optimise early in a cold process.
import { Char, codeAt, matchEnd, skipWhile, TRAITS, Trait, traitsOf } from "./characters.js";
import { characterEnd, commentEnd, quotedEnd, quotedOpening, stringEnd } from "./literals.js";
import { SPELLINGS, Token } from "./tokens.js";

/** Hears, in order, all that the lexer meets but spaces. */
export interface LexerHook {
  newline(): void;
  comment(start: number, end: number): void;
  docstring(start: number, end: number): void;
  token(start: number, end: number): void;
}

/** A file's tokens, by index. The last is `EndOfFile`. */
export interface Tokens {
  count: number;
  kinds: Uint8Array;
  starts: Int32Array;
  ends: Int32Array;
  /** What is wrong with each `Invalid` token. */
  faults: Map<number, string>;
}

export const DEAF_HOOK: LexerHook = { newline() {}, comment() {}, docstring() {}, token() {} };

export function tokenize(text: string, hook: LexerHook = DEAF_HOOK): Tokens {
  const lexer = new Lexer(text, hook);
  let at = text.startsWith("#!") ? lineEnd(text, 0) : 0;
  while (at < text.length) at = lexer.read(at);
  lexer.add(Token.EndOfFile, text.length, text.length);
  return lexer;
}

// Keywords and punctuation are recognised by one trie, a row of 128 successors for each state.
const DEAD = 0;
const ROOT = 1;
const MAX_STATES = 256;
const SUCCESSORS = new Uint8Array(MAX_STATES << 7);
const ACCEPTS = new Uint8Array(MAX_STATES);

function buildTrie(): void {
  let states = ROOT;
  for (const [spelling, kind] of SPELLINGS) {
    let state = ROOT;
    for (let i = 0; i < spelling.length; i++) {
      const edge = (state << 7) | spelling.charCodeAt(i);
      state = SUCCESSORS[edge] ||= ++states;
    }
    ACCEPTS[state] = kind;
  }
}
buildTrie();

const LINE_DIRECTIVE = /#[ \t]*\d+[ \t]*"[^\n\r"]*"[^\n\r]*/y;
const WIDE_WORD = /[\w'\p{L}\p{M}]*/uy;
const INTEGER = /(?:0[xX][\da-fA-F][\da-fA-F_]*|0[oO][0-7][0-7_]*|0[bB][01][01_]*|\d[\d_]*)[G-Zg-z]?/y;
const FLOAT =
  /(?:0[xX][\da-fA-F][\da-fA-F_]*(?:\.[\da-fA-F_]*)?(?:[pP][+-]?\d[\d_]*)?|\d[\d_]*(?:\.[\d_]*)?(?:[eE][+-]?\d[\d_]*)?)[G-Zg-z]?/y;

/** Each reading method takes the offset of a first character, and gives the offset at which to go on. */
class Lexer implements Tokens {
  count = 0;
  kinds: Uint8Array;
  starts: Int32Array;
  ends: Int32Array;
  readonly faults = new Map<number, string>();
  private metUnclosed = false;

  constructor(
    private readonly text: string,
    private readonly hook: LexerHook,
  ) {
    const capacity = (text.length >> 2) + 8;
    this.kinds = new Uint8Array(capacity);
    this.starts = new Int32Array(capacity);
    this.ends = new Int32Array(capacity);
  }

  read(from: number): number {
    const { text } = this;
    let start = from;
    let code = text.charCodeAt(start);
    while (code === Char.Space && start + 1 < text.length) code = text.charCodeAt(++start);
    const traits = traitsOf(code);
    if (traits & (Trait.Lower | Trait.Upper)) return this.word(start, traits & Trait.Upper ? Token.Upper : Token.Lower);
    if (traits & Trait.Digit) return this.number(start);
    if (code > Char.Space) return this.punctuation(start, code);
    if (code === Char.Newline) this.hook.newline();
    else if (code !== Char.Space && code !== Char.Tab && code !== Char.Return && code !== Char.FormFeed) {
      return this.illegal(start);
    }
    return start + 1;
  }

  add(kind: Token, start: number, end: number): number {
    const index = this.count++;
    if (index === this.kinds.length) this.grow();
    this.kinds[index] = kind;
    this.starts[index] = start;
    this.ends[index] = end;
    this.hook.token(start, end);
    return end;
  }

  private grow(): void {
    const { kinds, starts, ends } = this;
    this.kinds = new Uint8Array(kinds.length * 2);
    this.starts = new Int32Array(kinds.length * 2);
    this.ends = new Int32Array(kinds.length * 2);
    this.kinds.set(kinds);
    this.starts.set(starts);
    this.ends.set(ends);
  }

  private word(start: number, plain: Token): number {
    const { text } = this;
    const { length } = text;
    let end = start;
    let state = ROOT;
    let code = text.charCodeAt(end);
    // Most of a file's characters pass here, and until V8 optimises it, a call costs more than the rest.
    while (code < Char.FirstNonAscii && (TRAITS[code] ?? 0) & Trait.Word) {
      state = SUCCESSORS[(state << 7) | code] ?? DEAD;
      code = ++end < length ? text.charCodeAt(end) : 0;
    }
    if (code >= Char.FirstNonAscii && wordEnd(text, end) > end) return this.add(plain, start, wordEnd(text, end));
    const kind = ACCEPTS[state] || plain;
    if ((kind === Token.Let || kind === Token.And) && traitsOf(code) & Trait.AfterLet) {
      const operator = kind === Token.Let ? Token.LetOperator : Token.AndOperator;
      return this.add(operator, start, skipWhile(text, end + 1, Trait.AfterDot));
    }
    return this.add(kind, start, end);
  }

  private number(start: number): number {
    const { text } = this;
    const digitsEnd = skipWhile(text, start, Trait.Digit);
    const next = codeAt(text, digitsEnd);
    if (next !== Char.Dot && !(traitsOf(next) & Trait.Word)) return this.add(Token.Integer, start, digitsEnd);
    const integerEnd = matchEnd(INTEGER, text, start);
    const end = Math.max(integerEnd, matchEnd(FLOAT, text, start));
    const stuckEnd = skipWhile(text, end, Trait.Word);
    if (stuckEnd > end) return this.invalid(start, stuckEnd, "This is not a valid number.");
    return this.add(end === integerEnd ? Token.Integer : Token.Float, start, end);
  }

  private punctuation(start: number, code: number): number {
    const { text } = this;
    switch (code) {
      case Char.OpenParen:
        return codeAt(text, start + 1) === Char.Star
          ? this.comment(start)
          : this.add(Token.OpenParen, start, start + 1);
      case Char.DoubleQuote:
        return this.string(Token.String, start, stringEnd(text, start));
      case Char.Quote:
        return this.quote(start);
      case Char.OpenBrace:
        return this.brace(start);
      case Char.Tilde:
        return this.label(Token.Label, start);
      case Char.Question:
        return this.label(Token.OptionalLabel, start);
      case Char.Hash:
        return this.hash(start);
      case Char.Backslash:
        return nameEnd(text, start) > start ? this.add(Token.Lower, start, nameEnd(text, start)) : this.illegal(start);
      default:
        return code < Char.FirstNonAscii ? this.symbol(start) : this.wideWord(start);
    }
  }

  /** The longer of a fixed spelling and a free operator; a tie goes to the spelling. */
  private symbol(start: number): number {
    const { text } = this;
    let state = ROOT;
    let end = start;
    for (let code = text.charCodeAt(end); code < Char.FirstNonAscii; code = codeAt(text, ++end)) {
      const next = SUCCESSORS[(state << 7) | code] ?? DEAD;
      if (next === DEAD) break;
      state = next;
    }
    const freeEnd = operatorEnd(text, start);
    if (freeEnd > end) return this.add(operatorClass(text, start), start, freeEnd);
    return end > start ? this.add(ACCEPTS[state] ?? Token.Invalid, start, end) : this.illegal(start);
  }

  private comment(start: number): number {
    const { text } = this;
    const end = commentEnd(text, start);
    if (end < 0) return this.unclosedComment(start);
    const isDocstring = text.charCodeAt(start + 2) === Char.Star && text.charCodeAt(start + 3) !== Char.Star;
    if (isDocstring) this.hook.docstring(start, end);
    else this.hook.comment(start, end);
    return end;
  }

  private unclosedComment(start: number): number {
    const closing = this.text.indexOf("*)", start + 2);
    if (closing < 0) return this.unclosed(start, lineEnd(this.text, start), "This comment is never closed.");
    const message = "This comment is never closed: a string or another comment starts inside it and does not end.";
    return this.unclosed(start, closing + 2, message);
  }

  private string(kind: Token, start: number, end: number): number {
    if (end >= 0) return this.add(kind, start, end);
    return this.unclosed(start, lineEnd(this.text, start), "This string is never closed.");
  }

  /** Finding that something is unclosed reads the rest of the file, so only the first gets a guess at its end. */
  private unclosed(start: number, likelyEnd: number, fault: string): number {
    const end = this.metUnclosed ? this.text.length : likelyEnd;
    this.metUnclosed = true;
    return this.invalid(start, end, fault);
  }

  private quote(start: number): number {
    const end = characterEnd(this.text, start);
    return end < 0 ? this.add(Token.Quote, start, start + 1) : this.add(Token.Char, start, end);
  }

  private brace(start: number): number {
    const { text } = this;
    const opening = codeAt(text, start + 1) === Char.Space ? undefined : quotedOpening(text, start);
    if (!opening) return this.symbol(start);
    const extension = text.startsWith("{%%", start) ? Token.QuotedItemExtension : Token.QuotedExtension;
    return this.string(opening.extension ? extension : Token.String, start, quotedEnd(text, opening));
  }

  private label(kind: Token, start: number): number {
    const end = nameEnd(this.text, start + 1);
    return end > start + 1 && codeAt(this.text, end) === Char.Colon
      ? this.add(kind, start, end + 1)
      : this.symbol(start);
  }

  /** A line directive counts as spaces, so its line is a blank one. */
  private hash(start: number): number {
    const startsLine = start === 0 || this.text.charCodeAt(start - 1) === Char.Newline;
    const end = startsLine ? matchEnd(LINE_DIRECTIVE, this.text, start) : -1;
    return end < 0 ? this.symbol(start) : end;
  }

  private wideWord(start: number): number {
    const end = wordEnd(this.text, start);
    if (end === start) return this.illegal(start);
    const first = this.text.charAt(start);
    return this.add(first === first.toLowerCase() ? Token.Lower : Token.Upper, start, end);
  }

  private illegal(start: number): number {
    const point = this.text.codePointAt(start) ?? 0;
    const name = `U+${point.toString(16).toUpperCase().padStart(4, "0")}`;
    return this.invalid(start, start + (point > 0xffff ? 2 : 1), `The character ${name} cannot stand here.`);
  }

  private invalid(start: number, end: number, fault: string): number {
    // The parser stops at the first of a run, and a binary file is little else.
    if (this.count === 0 || this.kinds[this.count - 1] !== Token.Invalid) this.faults.set(this.count, fault);
    return this.add(Token.Invalid, start, end);
  }
}

function lineEnd(text: string, start: number): number {
  const newline = text.indexOf("\n", start);
  return newline < 0 ? text.length : newline;
}

function wordEnd(text: string, start: number): number {
  const end = skipWhile(text, start, Trait.Word);
  return codeAt(text, end) < Char.FirstNonAscii ? end : matchEnd(WIDE_WORD, text, end);
}

/** Where the lowercase or raw identifier at `start` ends, or `start` if there is none. */
function nameEnd(text: string, start: number): number {
  const first = codeAt(text, start) === Char.Backslash && codeAt(text, start + 1) === Char.Hash ? start + 2 : start;
  const code = codeAt(text, first);
  const end = traitsOf(code) & Trait.Lower || code >= Char.FirstNonAscii ? wordEnd(text, first) : first;
  return end > first ? end : start;
}

/** Where the free operator at `start` ends, or `start` if there is none. */
function operatorEnd(text: string, start: number): number {
  const code = text.charCodeAt(start);
  const traits = traitsOf(code);
  if (code === Char.Colon || !(traits & (Trait.Symbol | Trait.Hash))) return start;
  if (code === Char.Dot && !(traitsOf(codeAt(text, start + 1)) & Trait.AfterDot)) return start;
  const takesHash = code === Char.Hash || code === Char.Bang || code === Char.Tilde || code === Char.Question;
  return skipWhile(text, start + 1, takesHash ? Trait.Symbol | Trait.Hash : Trait.Symbol);
}

function operatorClass(text: string, start: number): Token {
  switch (text[start]) {
    case "!":
    case "~":
    case "?":
      return Token.PrefixOperator;
    case "@":
    case "^":
      return Token.AppendOperator;
    case "+":
    case "-":
      return Token.AddOperator;
    case "*":
      return codeAt(text, start + 1) === Char.Star ? Token.PowerOperator : Token.MultiplyOperator;
    case "/":
    case "%":
      return Token.MultiplyOperator;
    case "#":
      return Token.HashOperator;
    case ".":
      return Token.DotOperator;
    default:
      return Token.CompareOperator;
  }
}
