(** How fast to play.

    This module has no interface, so its types are inferred. The library of sound cards that {!tick} calls is not
    installed, so only part of that type is known. *)

type t = { beats_per_minute : int; beat : float  (** As a fraction of a whole note. *) }
(** A metronome's setting. *)

(** A walking pace. *)
let andante = { beats_per_minute = 90; beat = 0.25 }

(** [faster tempo] has [by] more beats a minute. *)
let faster ?(by = 10) tempo = { tempo with beats_per_minute = tempo.beats_per_minute + by }

(** How long a note of some [length] lasts. *)
let seconds tempo ~length = length /. tempo.beat *. 60. /. float_of_int tempo.beats_per_minute

(** Sounds one beat on a device. *)
let tick ~device tempo = Sound_card.click device (seconds tempo ~length:tempo.beat)
