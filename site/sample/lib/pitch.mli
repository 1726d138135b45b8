(** How high a note is. *)

(** {1 Names} *)

(** The white keys of a piano. *)
type letter = C | D | E | F | G | A | B [@@deriving show, enum]

(** A change to a {!type-letter}. *)
type accidental =
  | Flat  (** A semitone down. *)
  | Natural  (** No change. *)
  | Sharp  (** A semitone up. *)

type t = {
  letter : letter;
  accidental : accidental;
  octave : int;  (** Octave 4 starts at {!middle_c}. *)
}
(** A pitch as it is written. C sharp and D flat sound alike, but are {e not} equal. *)

val middle_c : t
(** C{_4}, near the middle of a piano. *)

val of_string : string -> t
(** [of_string text] reads a letter, an optional [#] or [b], and an octave.

    {[
      of_string "F#3" = { letter = F; accidental = Sharp; octave = 3 }
    ]}

    @raise Invalid_argument if [text] has any other form. *)

val transpose : int -> t -> t
(** [transpose n pitch] is [n] semitones above [pitch], or below it if [n] is negative. *)

(** {1 Tuning} *)

val frequency :
  ?reference:float (** The frequency of A{_4}; 440 by default. *) ->
  t (** The pitch to tune. *) ->
  float
(** A pitch's frequency in hertz. In equal temperament, a pitch {m n} semitones above A{_4} has

    {math f = f_{\mathrm{ref}} \cdot 2^{n/12}}

    @since 1.1 *)

val hertz : t -> float
[@@deprecated "Use Pitch.frequency."]
(** The frequency, with A{_4} at 440 Hz.

    @deprecated Use {!frequency}, which takes any reference. *)
