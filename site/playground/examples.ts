import type { FileKind } from "../../src/syntax/parse.js";

interface Example {
  title: string;
  kind: FileKind;
  text: string;
}

export const EXAMPLES: [Example, ...Example[]] = [
  {
    title: "A first interface",
    kind: "interface",
    text: `(** Timers that count down. *)

type state =
  | Idle (** Not started yet. *)
  | Running of float (** With the seconds left. *)

(** A timer, which is {!Idle} at first. *)
type t

val create :
  ?repeat:bool (** Start again at zero. *) ->
  float ->
  t
(** [create seconds] is a new timer.
    @raise Invalid_argument if it is negative. *)

val start : t -> unit
(** Does this belong to [start], or to [stop]? *)
val stop : t -> unit
`,
  },
  {
    title: "Surprises",
    kind: "interface",
    text: `(** Each comment below is somewhat amiss. *)

type colour = Red | Green | Blue
(** A colour. *)

type point = {
  (** From the left. *)
  x : int;
  y : int;
}

val origin : point
(** The top left corner; see {!distanse}. *)

val distance : point -> point -> float
(** In pixels, {b not rounded. *)
`,
  },
  {
    title: "Functors and derivers",
    kind: "interface",
    text: `(** Follow the links to see each expansion. *)

module type ORDERED = sig
  type t
  val compare : t -> t -> int
  (** A total order. *)
end

(** Heaps of any ordered type. *)
module Heap (Element : ORDERED) : sig
  type t
  val add : Element.t -> t -> t
  (** Takes {m O(\\log n)} time. *)
end

module Job : sig
  type t = { priority : int } [@@deriving ord, show]
end

module Jobs : module type of Heap (Job)
`,
  },
  {
    title: "An .ml with no .mli",
    kind: "implementation",
    text: `(** Types are inferred as far as they are certain. *)

type 'a tree = Leaf | Node of 'a tree * 'a * 'a tree

(** The tree with [f] applied to each element. *)
let rec map f = function
  | Leaf -> Leaf
  | Node (l, x, r) -> Node (map f l, f x, map f r)

(** A tree of one element. *)
let singleton x = Node (Leaf, x, Leaf)

(** [Disk] is unknown, so this type is partial. *)
let load ~path = singleton (Disk.read path)
`,
  },
];
