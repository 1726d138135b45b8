/** The kinds of token. Their order matters: the functions below test for ranges of them. */
export enum Token {
  EndOfFile,
  /** Text that is no token. The lexer keeps the reason. */
  Invalid,
  Lower,
  Upper,
  /** `~name:` */
  Label,
  /** `?name:` */
  OptionalLabel,
  Integer,
  Float,
  Char,
  String,
  /** `{%name|...|}` */
  QuotedExtension,
  /** `{%%name|...|}` */
  QuotedItemExtension,

  // Operators that the grammar knows only by their class, which their first characters decide.
  PrefixOperator,
  CompareOperator,
  AppendOperator,
  AddOperator,
  MultiplyOperator,
  PowerOperator,
  HashOperator,
  DotOperator,
  LetOperator,
  AndOperator,

  Ampersand,
  AmpersandAmpersand,
  Arrow,
  Backquote,
  Bang,
  Bar,
  BarBar,
  Colon,
  ColonColon,
  ColonEqual,
  ColonGreater,
  Comma,
  Dot,
  DotDot,
  Equal,
  Greater,
  Hash,
  LeftArrow,
  Less,
  Minus,
  Percent,
  Plus,
  PlusEqual,
  Question,
  Quote,
  Semi,
  SemiSemi,
  /** `+.` or `-.` */
  FloatSign,
  Star,
  Tilde,
  Underscore,

  OpenParen,
  OpenBrace,
  OpenOverride,
  OpenBracket,
  OpenArray,
  OpenLowerBound,
  OpenUpperBound,
  OpenAttribute,
  OpenItemAttribute,
  OpenFloatingAttribute,
  OpenExtension,
  OpenItemExtension,
  CloseParen,
  CloseBrace,
  CloseOverride,
  CloseBracket,
  CloseArray,

  And,
  As,
  Assert,
  Begin,
  Class,
  Constraint,
  Do,
  Done,
  Downto,
  Else,
  End,
  Exception,
  External,
  False,
  For,
  Fun,
  Function,
  Functor,
  If,
  In,
  Include,
  Inherit,
  Initializer,
  Lazy,
  Let,
  Match,
  Method,
  Module,
  Mutable,
  New,
  Nonrec,
  Object,
  Of,
  Open,
  Or,
  Private,
  Rec,
  Sig,
  Struct,
  Then,
  To,
  True,
  Try,
  Type,
  Val,
  Virtual,
  When,
  While,
  With,
}

export function isKeywordToken(kind: Token): boolean {
  return kind >= Token.And;
}

/** An operator that has no token of its own. */
export function isOperatorToken(kind: Token): boolean {
  return kind >= Token.PrefixOperator && kind <= Token.HashOperator;
}

/** `(`, `{`, `{<`, `[` or `[|`, which may follow `M.` to open the module. */
export function opensLocally(kind: Token): boolean {
  return kind >= Token.OpenParen && kind <= Token.OpenArray;
}

/** A bracket that a name follows: `[@`, `[%` and their longer forms. */
export function opensAttributeOrExtension(kind: Token): boolean {
  return kind >= Token.OpenAttribute && kind <= Token.OpenItemExtension;
}

/** 1 for any opening bracket, -1 for a closing one, and else 0. */
export function bracketStep(kind: Token): number {
  if (kind < Token.OpenParen || kind > Token.CloseArray) return 0;
  return kind < Token.CloseParen ? 1 : -1;
}

/** `effect` is not here: it was an identifier until OCaml 5.3, so the parser tells by where it stands. */
const KEYWORDS = `and as assert begin class constraint do done downto else end exception external false for fun
  function functor if in include inherit initializer lazy let match method module mutable new nonrec object of open
  or private rec sig struct then to true try type val virtual when while with`.split(/\s+/);

/** Every token that has a fixed spelling. */
export const SPELLINGS: ReadonlyMap<string, Token> = new Map<string, Token>([
  ...KEYWORDS.map((word, index): [string, Token] => [word, Token.And + index]),
  ...["mod", "land", "lor", "lxor"].map((word): [string, Token] => [word, Token.MultiplyOperator]),
  ...["lsl", "lsr", "asr"].map((word): [string, Token] => [word, Token.PowerOperator]),
  ["!=", Token.CompareOperator],
  ["&", Token.Ampersand],
  ["&&", Token.AmpersandAmpersand],
  ["->", Token.Arrow],
  ["`", Token.Backquote],
  ["!", Token.Bang],
  ["|", Token.Bar],
  ["||", Token.BarBar],
  [":", Token.Colon],
  ["::", Token.ColonColon],
  [":=", Token.ColonEqual],
  [":>", Token.ColonGreater],
  [",", Token.Comma],
  [".", Token.Dot],
  ["..", Token.DotDot],
  ["=", Token.Equal],
  [">", Token.Greater],
  ["#", Token.Hash],
  ["<-", Token.LeftArrow],
  ["<", Token.Less],
  ["-", Token.Minus],
  ["%", Token.Percent],
  ["+", Token.Plus],
  ["+=", Token.PlusEqual],
  ["?", Token.Question],
  ["'", Token.Quote],
  [";", Token.Semi],
  [";;", Token.SemiSemi],
  ["+.", Token.FloatSign],
  ["-.", Token.FloatSign],
  ["*", Token.Star],
  ["~", Token.Tilde],
  ["_", Token.Underscore],
  ["(", Token.OpenParen],
  ["{", Token.OpenBrace],
  ["{<", Token.OpenOverride],
  ["[", Token.OpenBracket],
  ["[|", Token.OpenArray],
  ["[>", Token.OpenLowerBound],
  ["[<", Token.OpenUpperBound],
  ["[@", Token.OpenAttribute],
  ["[@@", Token.OpenItemAttribute],
  ["[@@@", Token.OpenFloatingAttribute],
  ["[%", Token.OpenExtension],
  ["[%%", Token.OpenItemExtension],
  [")", Token.CloseParen],
  ["}", Token.CloseBrace],
  [">}", Token.CloseOverride],
  ["]", Token.CloseBracket],
  ["|]", Token.CloseArray],
]);

export function spellingOf(kind: Token): string | undefined {
  for (const [spelling, token] of SPELLINGS) if (token === kind) return spelling;
  return undefined;
}

/** A set of kinds as a table, so that `set[kind] === 1` is one load. */
export function tokenSet(...kinds: Token[]): Uint8Array {
  const set = new Uint8Array(Token.With + 1);
  for (const kind of kinds) set[kind] = 1;
  return set;
}
