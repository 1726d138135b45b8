(** Notes, set in time. *)

(** Marks a score that has one note at a time. *)
type solo = private Solo

(** Marks a score that may have several. *)
type ensemble = private Ensemble

(** A score. Its parameter says whether one voice can sing it, and lengths are fractions of a whole note. *)
type _ t =
  | Note : Pitch.t * float -> 'voices t  (** A pitch, held for a length. *)
  | Rest : float -> 'voices t  (** Silence. *)
  | Then : 'voices t * 'voices t -> 'voices t  (** One score after another. *)
  | Together : solo t list -> ensemble t  (** Voices that start at once. *)

(** {1 Composing} *)

val ( >> ) : 'voices t -> 'voices t -> 'voices t
(** [a >> b] is [Then (a, b)]. *)

val sequence : 'voices t list -> 'voices t
(** Joins scores with {!( >> )}. *)

val swing : ratio:float -> solo t -> solo t
[@@alert unstable "The meaning of ratio may change."]
(** Lengthens every other note, and shortens the next by as much. *)

(** {1 Rendering} *)

exception Out_of_range of Pitch.t
(** An instrument cannot reach this pitch. *)

val render :
  ?rate:int (** Samples a second; 44,100 by default. *) ->
  tempo:Tempo.t (** How fast to play. *) ->
  #Instrument.voice (** What plays every note. *) ->
  _ t ->
  float array
(** The sound of a score.

    @return samples between -1 and 1.
    @raise Out_of_range if a note is outside the instrument's {{!Instrument.voice.range}range}. *)
