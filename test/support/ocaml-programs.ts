import fc from "fast-check";

/**
 * OCaml 4.08 as a grammar. `$name` is a nonterminal, and the first choice of each leads to an end.
 * A space stands between any two tokens, since that is where comments are dropped in.
 */
const GRAMMAR: Record<string, string[]> = {
  signature: ["", "$declaration $signature", "$declaration $declaration $signature", ";; $signature"],
  structure: ["", "$definition $structure", "$definition $definition $structure", ";; $expression $note ;; $structure"],
  shared: [
    "type t $representation $note",
    "type 'a t $representation and u $representation $note",
    "type t += $constructors $note",
    "exception $constructor $note",
    'external f : $type = "f" $note',
    "module type S = $moduleType $note",
    "module type S",
    "open M $note",
    "class type c = $classType and d = $classType",
    "[@@@a $payload ]",
    "[%%e $payload ] $note",
  ],
  declaration: [
    ...["val v : $type $note", "$shared", "$shared", "$shared", "val%e ( + ) : $type", "type t := $type"],
    ...["module M : $moduleType $note", "module F ( X : S ) : $moduleType", "module M = N", "module M := N"],
    ...["module rec A : S and B : $moduleType", "include $moduleType", "class c : x : int -> $classType $note"],
  ],
  definition: [
    ...["let v = $expression $note", "$shared", "$shared", "let rec f x = $expression and $pattern = $expression"],
    ...["let%e v : t = $expression", "module M = $module $note", "module rec A : S = $module and B = N"],
    ...["include $module", "exception E = F", "class [ 'a ] c x = $class and d = $class $note"],
  ],
  note: ["", "", "", "", "[@@n]", "[@@n $payload ]"],
  tagged: ["", "", "", "", "[@n]"],
  payload: ["", '"s"', "$structure", ": $signature", ": $type", "? $pattern"],
  representation: ["", "= $type", "= $constructors", "= { $fields }", "= u = private $constructors", "= .."],
  constructors: ["$constructor", "| $constructor", "$constructors | $constructor"],
  constructor: ["A $tagged", "B of $atomicType * int $tagged", "C of { $fields }", "D : $atomicType -> t"],
  fields: ["x : $type $tagged", "mutable y : 'a . $type ; $tagged", "z : $type $tagged ; $fields"],
  type: ["int", "$atomicType", "$atomicType -> $type", "?o: $atomicType * int -> $type", "l : int -> $type"],
  atomicType: ["t", "'a list", "( $type )", "( $type , int ) M.t", "[ $rows | `Z ]", "< $methods >", "( module S )"],
  rows: ["`A $tagged", "`B of $type", "$rows | t", "$rows | `C"],
  methods: ["", "m : $type", "n : $type ; $methods", "t ; .."],
  moduleType: [
    "S",
    "sig $signature end",
    "sig $signature end",
    "( S with type t = $type )",
    "functor ( ) -> $moduleType",
  ],
  module: ["M", "struct $structure end", "struct $structure end", "F ( $module )", "( $module : $moduleType )"],
  classType: ["c", "object $classTypeFields end", "object ( 'a ) $classTypeFields end"],
  classTypeFields: ["", "$classTypeField $classTypeFields", "$classTypeField $classTypeField"],
  classTypeField: [
    "method m : $type $note",
    "val v : $type",
    "inherit $classType",
    "constraint t = u",
    "[@@@a]",
    "[%%e]",
  ],
  class: ["c", "object $classFields end", "object ( self ) $classFields end", "let v = $expression in $class"],
  classFields: ["", "$classField $classFields", "$classField $classField"],
  classField: [
    ...["method m x = $expression $note", "val v = $expression", "method virtual n : $type", "inherit c as super"],
    ...["initializer $expression", "[@@@a]", "[%%e]"],
  ],
  expression: [
    ...["$simple", "f $simple ~l: $simple", "$simple + $expression", "$simple ; $expression", "$simple , $simple"],
    ...["let x = $expression $note in $expression", "let module M = $module in $expression", "let open M in $simple"],
    ...["fun $simplePattern -> $expression", "if $simple then $simple else $expression", "let* x = 1 in $expression"],
    ...["match $simple with $pattern -> $simple | _ -> $expression", "let exception $constructor in $simple"],
  ],
  simple: [
    ...["x", "1", `'"'`, '"(** s *)"', "{|(*|}", "( $expression )", "( x : $type )", "[ $simple ; x ]"],
    ...["{ r with f = $simple }", "( object $classFields end )", "( module $module )", "[%e $payload ]", "a .( 0 )"],
  ],
  pattern: ["$simplePattern", "Some $simplePattern", "x :: $pattern", "$simplePattern , _"],
  simplePattern: ["x", "_", "( $pattern )", "( x : $type )", "{ f ; _ }"],
};

const SPACES = [" ", " ", "\n", "\n", "\n\n", "\n \n", "\r\n", "\n(* c *)\n", " (* c *)\n\n"];
const OTHER_COMMENTS = ["(**/**)", "(**)", "(*** c *)"];
const MAX_DEPTH = 9;

export interface Program {
  kind: "interface" | "implementation";
  text: string;
}

/** A valid file with comments all over it. Each docstring that has a body has its own: `d0`, `d1` and so on. */
export const programs: fc.Arbitrary<Program> = fc
  .tuple(fc.constantFrom("interface", "implementation"), fc.infiniteStream(fc.noBias(fc.nat())))
  .map(([kind, stream]) => {
    const below = (limit: number) => stream.next().value % limit;
    const item = kind === "interface" ? "$declaration" : "$definition";
    return { kind, text: withComments(expand(`${item} ${item} ${item}`, 0, below), below) };
  });

function expand(production: string, depth: number, below: (limit: number) => number): string[] {
  return production.split(" ").flatMap((word) => {
    const choices = word.startsWith("$") && GRAMMAR[word.slice(1)];
    if (!choices) return word === "" ? [] : [word];
    return expand(choices[depth < MAX_DEPTH ? below(choices.length) : 0] ?? "", depth + 1, below);
  });
}

function withComments(tokens: string[], below: (limit: number) => number) {
  let count = 0;
  const space = () => SPACES[below(SPACES.length)];
  const comment = () => OTHER_COMMENTS[below(12)] ?? `(**d${count++}*)`;
  const comments = (): string => comment() + space() + (below(3) === 0 ? comments() : "");
  return [...tokens, ""].map((token) => (below(4) === 0 ? space() + comments() : " ") + token).join("");
}
