import { lines, type Rule } from "./rule.js";

/** Where comments stand, and what they are attached to. */
export const PLACEMENT_RULES: Rule[] = [
  {
    name: "syntax-error",
    level: "error",
    summary: "The file does not parse",
    explanation: `The parser picks up at the next item, so the rest of the file is still checked and documented.
The item that holds the error is left out.`,
    wrong: { "bell.mli": lines("val ring : -> unit") },
    right: { "bell.mli": lines("val ring : int -> unit") },
  },
  {
    name: "unattached-docstring",
    level: "warning",
    number: 50,
    summary: "A doc comment belongs to nothing",
    explanation: `The compiler drops a doc comment that stands where none can: inside an expression, behind \`;;\`,
or second in a row. Its words are on no page.`,
    fix: "moves the comment to its evident owner or, where there is none, makes it a plain comment",
    wrong: { "bell.mli": lines("val ring : int -> unit;; (** Rings the bell. *)") },
    right: { "bell.mli": lines("val ring : int -> unit (** Rings the bell. *);;") },
  },
  {
    name: "ambiguous-docstring",
    level: "warning",
    number: 50,
    summary: "A doc comment touches two items",
    explanation: "With no blank line on either side, the compiler gives the comment to both of its neighbours.",
    fix: "adds the blank line that gives it to the item it names or, failing that, follows the habit of the file",
    wrong: { "kettle.mli": lines("val fill : unit -> unit", "(** [boil ()] heats it. *)", "val boil : unit -> unit") },
    right: {
      "kettle.mli": lines("val fill : unit -> unit", "", "(** [boil ()] heats it. *)", "val boil : unit -> unit"),
    },
  },
  {
    name: "misplaced-docstring",
    level: "warning",
    summary: "A doc comment describes the value next to its own",
    explanation: `The comment opens with \`[name arguments]\`, where \`name\` is not the value that it is attached to,
but the undocumented one on its other side. The compiler has no warning for this.`,
    wrong: {
      "kettle.mli": lines("val fill : unit -> unit", "(** [boil ()] heats it. *)", "", "val boil : unit -> unit"),
    },
    right: {
      "kettle.mli": lines("val fill : unit -> unit", "", "(** [boil ()] heats it. *)", "val boil : unit -> unit"),
    },
  },
  {
    name: "last-constructor-docstring",
    level: "warning",
    summary: "A type's comment went to its last constructor",
    explanation: `A comment after a variant type belongs to the last constructor. When no other constructor has one,
the type has none, and the comment is not laid out as that constructor's, it was meant for the type.
Put it before the type.`,
    wrong: { "door.mli": lines("type t =", "  | Open", "  | Shut", "(** The states of a door. *)") },
    right: { "door.mli": lines("(** The states of a door. *)", "type t =", "  | Open", "  | Shut") },
  },
  {
    name: "lost-docstring",
    level: "warning",
    summary: "An implementation has the comment that its interface lacks",
    explanation: `A module with an \`.mli\` is documented from that file alone. A doc comment in the \`.ml\` on an item that
the \`.mli\` exports without one never reaches a reader.`,
    wrong: {
      "bell.mli": lines("val ring : unit -> unit"),
      "bell.ml": lines("(** Rings the bell. *)", "let ring () = ()"),
    },
    right: {
      "bell.mli": lines("(** Rings the bell. *)", "val ring : unit -> unit"),
      "bell.ml": lines("let ring () = ()"),
    },
  },
  {
    name: "missing-docs",
    level: "off",
    summary: "A public item has no doc comment",
    explanation: "These are the gaps that `mlidoc coverage` counts.",
    wrong: { "bell.mli": lines("(** Bells. *)", "", "val ring : unit -> unit") },
    right: { "bell.mli": lines("(** Bells. *)", "", "val ring : unit -> unit", "(** Rings the bell. *)") },
  },
  {
    name: "plain-comment",
    level: "off",
    summary: "A plain comment stands where a doc comment seems meant",
    explanation: `The comment touches an item of a signature that has no doc comment, and reads as prose.
With one star, it is on no page.`,
    wrong: { "bell.mli": lines("val ring : unit -> unit", "(* [ring ()] rings the bell. *)") },
    right: { "bell.mli": lines("val ring : unit -> unit", "(** [ring ()] rings the bell. *)") },
  },
];
