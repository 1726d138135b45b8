(** Notes that go together.

    A scale is a pattern of steps, which may start on any pitch.

    {t
      | Scale | Steps, in semitones | Notes |
      |:--|:--|--:|
      | {!Major} | 2 2 1 2 2 2 1 | 7 |
      | {!Minor} | 2 1 2 2 1 2 2 | 7 |
      | {!Pentatonic} | 2 2 3 2 3 | 5 |
    } *)

(** {1 Making a scale} *)

(** What tells one scale from another. *)
module type PATTERN = sig
  type degree
  (** A place in the scale. *)

  val steps : (degree * int) list
  (** Each degree, with the semitones to the next. They add up to 12. *)
end

(** What every scale can do. *)
module type S = sig
  type degree
  (** A place in the scale. *)

  val pitch : root:Pitch.t -> degree -> Pitch.t
  (** The pitch at a degree, in the octave from [root] up. *)

  val degree : root:Pitch.t -> Pitch.t -> degree option
  (** The inverse of {!pitch}, or [None] for a pitch outside the scale. *)

  val octave : Pitch.t -> Pitch.t list
  (** [octave root] has every pitch of one octave, rising. *)
end

(** The scale of a pattern. *)
module Make (Pattern : PATTERN) : S with type degree = Pattern.degree

(** {1 Common scales} *)

(** The steps of the white keys, from C. *)
module Ionian : PATTERN with type degree = int

(** The steps of the white keys, from A. *)
module Aeolian : PATTERN with type degree = int

(** The major scale. *)
module Major : module type of Make (Ionian)

(** The natural minor scale. *)
module Minor : module type of Make (Aeolian)

(** The scale of the black keys. *)
module Pentatonic : sig
  type syllable = [ `Do | `Re | `Mi | `Sol | `La ]
  (** Its degrees, as they are sung. *)

  include S with type degree := syllable

  val improvise : Random.State.t -> root:Pitch.t -> Pitch.t Seq.t
  (** An endless tune, with no wrong note in it. *)
end
