/** A small project that uses every feature of the theme. */
export const SAMPLE = {
  "dune-project": '(lang dune 3.0)\n(package (name kitchen) (synopsis "Ovens and pans"))\n',
  "lib/dune": "(library (name kitchen) (public_name kitchen) (preprocess (pps ppx_deriving.show)))\n",
  "lib/oven.mli": `(** Ovens that bake what is in a {!Pan.t}.

    @since 1.2 *)

(** {1:modes Modes} *)

type mode =
  | Fan of int  (** Air circulates, at this speed. *)
  | Grill of { top : bool;  (** Which element glows. *) watts : int }
  | Steam [@deprecated "It rusts."]
[@@deriving show]
(** How heat reaches the food. *)

exception Burnt of string
(** Left in for too long. *)

(** {1 Baking} *)

val bake : ?mode:mode (** Defaults to the fan. *) -> minutes:int -> 'a Pan.t -> 'a
(** [bake ~minutes pan] cooks the dish in [pan]. See {!cool}.
    {[
      let cake = Oven.bake ~minutes:40 (Pan.fill "batter") (* Smells good. *)
    ]}
    @param minutes how long
    @raise Burnt after an hour
    @see <https://example.org/baking> the basics *)

val cool : 'a list -> int
(** Waits for {m e^{-kt}} to fall, as <img src=x onerror=alert(1)> never does.
    {math \\frac{dT}{dt} = -k (T - T_0)}
    {@sh[
      echo "ready" | mail cook # At last.
    ]}
    {t | Dish | Minutes |
       |:-----|--------:|
       | Bread | 45 |} *)

val stoke : unit -> unit
(** Adds coal.
    @deprecated Use {!bake}. *)

val scrub : unit -> unit [@@alert caustic "Wear gloves."]

(** {3 Comparing} *)

include Pan.Ordered with type t := mode

class timer : int -> object
  method ring : unit  (** Rings. *)
end
`,
  "lib/pan.mli": `(** Pans of any dish. *)

type 'a t
(** A pan that holds an ['a]. *)

val fill : 'a -> 'a t
(** Fills a pan. *)

module type Ordered = sig
  type t

  val compare : t -> t -> int
  (** A total order. *)
end

module Stack (Size : Ordered) : sig
  val nest : Size.t list -> Size.t
end
(** Pans inside pans. *)
`,
  "lib/whisk.ml": "(** Beats hard. *)\nlet beat ~speed eggs = Motor.run speed eggs\n",
  "doc/dune": "(documentation (package kitchen))\n",
  "doc/guide.mld":
    "{0 A guide}\nStart with {!Kitchen.Oven.bake}.\n{1 Modules}\n{!modules: Kitchen.Oven Kitchen.Pan}\n- one\n- two\n",
  "README.md": "# Kitchen\n\nCook[^1].\n\n- [x] Shop\n- [ ] Eat\n\n> Mind the ~~cat~~ heat.\n\n[^1]: Slowly.\n",
};
