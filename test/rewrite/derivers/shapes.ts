/** `@` stands for the `[@@deriving]`. */
const ANY_TYPES = [
  "type t = int @",
  "type name = string @",
  "type t = A | B @",
  "type ('a, _) ghost = Ghost of 'a @",
  "type 'a t = Leaf | Node of 'a t * 'a * 'a t @",
  "type ('k, 'v) table = ('k * 'v) list @",
  "type ('a, 'b, 'c) t = { a : 'a; b : 'b option; c : 'c } @",
  "type t = [ `A | `B of int ] @",
  "type 'a tag = [ `Some of 'a | `None ] @",
  "type t = Num of int | Let of binding and binding = { body : t } @",
  "type 'a tree = T of 'a * 'a forest @ and 'a forest = F of 'a tree list",
  "type +'a shape = Box of { side : 'a } | Dot @",
];

const WITH_NAMED_PARAMETERS = ANY_TYPES.filter((shape) => !shape.includes("_)"));

const ENUMERATIONS = [
  "type t = A @",
  "type t = A | B | C @",
  "type colour = Red | Green @",
  "type level = Low [@value 1] | High [@value 9] @",
  "type t = [ `A | `B ] @",
  "type tag = [ `On | `Off ] @",
  "type t = A | B and u = C @",
  "type u = C @ and v = D | E",
  "type 'a mark = Yes | No @",
  "type order = First | Second @",
];

const FINITE_TYPES = [
  "type t = A | B @",
  "type flag = bool @",
  "type t = { a : bool; b : unit } @",
  "type 'a t = Nothing | Just of 'a @",
  "type ('a, 'b) both = 'a * 'b @",
  "type ('a, 'b, 'c) t = A of 'a | B of 'b | C of 'c @",
  "type t = [ `A | `B of bool ] @",
  "type 'a tag = [ `Some of 'a | `None ] @",
  "type maybe = bool option @",
  "type +'a shape = Box of { side : 'a } | Dot @",
];

const RECORDS = [
  "type t = { a : int } @",
  "type point = { x : int; mutable y : float } @",
  "type 'a t = { item : 'a } @",
  "type ('a, 'b) pair = { left : 'a; right : 'b option } @",
  "type t = { tags : string list } @",
  "type t = { run : int -> unit } @",
  "type t = { both : int * string } @",
  "type t = { next : t option } @",
  "type t = { u : u } and u = { n : int } @",
  "type t = { kind : kind } and kind = A | B @",
];

const VARIANTS = [
  "type t = A @",
  "type t = A | B of int @",
  "type shape = Big_box of int * int @",
  "type t = Pair of (int * int) @",
  "type 'a t = Leaf | Node of 'a t * 'a @",
  "type ('a, 'b) either = Left of 'a | Right of 'b @",
  "type t = Type | Mod @",
  "type t = At of { x : int; y : string } @",
  "type t = Run of (int -> unit) @",
  "type tag = [ `A | `B of int * int ] @",
  "type _ t = Int : int -> int t | Any : 'a -> 'a t @",
];

/** Each deriver, with the shapes that it is tried on and the rewriter that a library names for it. */
export const TRIALS: [deriver: string, shapes: string[], rewriter: string][] = [
  ...["show", "eq", "ord", "iter", "fold"].map((name) => trial(name, ANY_TYPES, "ppx_deriving")),
  // The real ones mishandle a parameter written `_`.
  trial("map", WITH_NAMED_PARAMETERS, "ppx_deriving"),
  trial("globalize", WITH_NAMED_PARAMETERS, "ppx_jane"),
  trial("enum", ENUMERATIONS, "ppx_deriving"),
  trial("make", RECORDS, "ppx_deriving"),
  trial("yojson", ANY_TYPES, "ppx_deriving_yojson"),
  trial("yojson", ANY_TYPES, "ppx_yojson_conv"),
  ...["sexp", "sexp_of", "of_sexp", "sexp_grammar", "compare", "equal", "hash", "bin_io"].map((name) =>
    trial(name, ANY_TYPES, "ppx_jane"),
  ),
  trial("enumerate", FINITE_TYPES, "ppx_jane"),
  trial("fields", RECORDS, "ppx_jane"),
  trial("variants", VARIANTS, "ppx_jane"),
];

function trial(...parts: (typeof TRIALS)[number]) {
  return parts;
}

export function deriving(deriver: string, shape: string) {
  return shape.replace(/ @( |$)/, ` [@@deriving ${deriver}]$1`);
}
