import { lines, type Rule } from "./rule.js";

/** What comments and pages say. */
export const CONTENT_RULES: Rule[] = [
  {
    name: "invalid-markup",
    level: "warning",
    summary: "A comment or a page has broken markup",
    explanation: "Every word is still shown, but not in the form that was meant.",
    wrong: { "bell.mli": lines("val ring : unit -> unit", "(** Rings {b loudly. *)") },
    right: { "bell.mli": lines("val ring : unit -> unit", "(** Rings {b loudly}. *)") },
  },
  {
    name: "unresolved-reference",
    level: "warning",
    summary: "A reference leads nowhere",
    explanation: "Nothing in scope has this name, so the reader gets no link.",
    fix: "corrects a misspelt name that has one clear candidate",
    wrong: { "bell.mli": lines("val strike : unit -> unit", "", "val ring : unit -> unit", "(** See {!stirke}. *)") },
    right: { "bell.mli": lines("val strike : unit -> unit", "", "val ring : unit -> unit", "(** See {!strike}. *)") },
  },
  {
    name: "ambiguous-reference",
    level: "warning",
    summary: "A reference names several things",
    explanation: "Items of different kinds share this name. A qualifier such as `type-` or `val-` says which is meant.",
    fix: "adds the qualifier where the words around the reference settle it",
    wrong: { "bell.mli": lines("(** See the type {!tone}. *)", "", "type tone", "", "val tone : tone") },
    right: { "bell.mli": lines("(** See the type {!type-tone}. *)", "", "type tone", "", "val tone : tone") },
  },
  {
    name: "hidden-reference",
    level: "warning",
    summary: "A reference leads to an item that is on no page",
    explanation: "The item exists, but the documentation hides it, so the reader gets no link.",
    wrong: { "bell.mli": lines("(** See {!clapper}. *)", "", "(**/**)", "", "val clapper : int") },
    right: { "bell.mli": lines("(** See {!clapper}. *)", "", "val clapper : int") },
  },
  {
    name: "broken-link",
    level: "warning",
    summary: "A link to a page or an asset leads nowhere",
    explanation: "Only links within the project are checked. Nothing is fetched from the network.",
    wrong: { "tour.md": lines("# Tour", "", "See [the bells](bell.md)."), "bells.md": lines("# Bells") },
    right: { "tour.md": lines("# Tour", "", "See [the bells](bells.md)."), "bells.md": lines("# Bells") },
  },
  {
    name: "duplicate-label",
    level: "warning",
    summary: "Two headings of a page have one label",
    explanation: "A link to the label can reach only one of them.",
    wrong: { "bell.mli": lines("(** {1:use Ringing} *)", "", "(** {1:use Tuning} *)") },
    right: { "bell.mli": lines("(** {1:ringing Ringing} *)", "", "(** {1:tuning Tuning} *)") },
  },
  {
    name: "unknown-param",
    level: "warning",
    summary: "`@param` names a label that the function does not have",
    explanation: `An argument with no label may go by any name, so a name is reported only when it cannot be one of those:
it is written as a label, it is nearly a label, or every argument that could be meant has a label.`,
    fix: "corrects a misspelt label that has one clear candidate",
    wrong: { "bell.mli": lines("val ring : ?times:int -> unit -> unit", "(** @param time How often. *)") },
    right: { "bell.mli": lines("val ring : ?times:int -> unit -> unit", "(** @param times How often. *)") },
  },
  {
    name: "deprecation-mismatch",
    level: "off",
    summary: "`@deprecated` and `[@@deprecated]` do not go together",
    explanation:
      "The tag tells readers, and the attribute makes the compiler tell users. This item has only one of them.",
    wrong: { "bell.mli": lines("val toll : unit -> unit", "(** @deprecated Use [ring]. *)") },
    right: {
      "bell.mli": lines('val toll : unit -> unit [@@deprecated "Use ring."]', "(** @deprecated Use [ring]. *)"),
    },
  },
  {
    name: "skipped-heading",
    level: "off",
    summary: "A heading is more than one level below the one before it",
    explanation: "The table of contents, and a screen reader, take the levels for the structure of the page.",
    wrong: { "bell.mli": lines("(** {1 Ringing} *)", "", "(** {3 By hand} *)") },
    right: { "bell.mli": lines("(** {1 Ringing} *)", "", "(** {2 By hand} *)") },
  },
  {
    name: "invalid-code-block",
    level: "off",
    summary: "An OCaml code block does not parse",
    explanation: `A block may hold a structure, a signature, a type or a toplevel session. One that leaves something out
with \`...\` is let be. Give any other its language, as in \`{@sh[ ... ]}\`, or make it verbatim.`,
    wrong: { "bell.mli": lines("(** {[ let () = Bell.ring (3 ]} *)") },
    right: { "bell.mli": lines("(** {[ let () = Bell.ring 3 ]} *)") },
  },
];
