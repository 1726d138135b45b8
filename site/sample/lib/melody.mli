(** Notes, scales and scores.

    A {!Pitch.t} names a note, a {{!Scale}scale} chooses notes that go together, and a {!Score.t} sets them in time.
    {{!page-tour}A first tune} uses all three. *)

(** {1 Writing music} *)

module Pitch = Pitch
module Scale = Scale
module Score = Score

(** {1 Playing it} *)

module Instrument = Instrument
module Tempo = Tempo
