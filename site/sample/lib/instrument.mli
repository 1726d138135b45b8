(** Things that make a sound. *)

(** All that {!Score.render} asks of an instrument. *)
class type voice = object
  method range : Pitch.t * Pitch.t
  (** Its lowest and highest pitch. *)

  method sample : frequency:float -> float -> float
  (** The wave's height, some seconds into a note. *)
end

(** An instrument that repeats one wave. *)
class virtual oscillator : object
  inherit voice

  val mutable volume : float
  (** From 0 to 1. *)

  method virtual wave : float -> float
  (** One period, as its argument goes from 0 to {m 2\pi}. *)
end

(** A string, whose sound halves every [decay] seconds. *)
class plucked : decay:float -> object
  inherit oscillator

  method wave : float -> float
  (** A triangle. *)

  method damp : unit
  (** Silences the string at once. *)
end
