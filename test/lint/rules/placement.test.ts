import { describe, expect, test } from "vitest";
import { findingsOf, flagged } from "../support.js";

describe("misplaced-docstring", () => {
  const rule = "misplaced-docstring";
  test("names both values", () => {
    const [finding] = findingsOf(rule, { mli: "val fill : t\n(** [boil k] heats. *)\n\nval boil : t" });
    expect(finding?.message).toBe("This comment describes `boil`, but it is attached to `fill`.");
  });
  test.each([
    ["before the next value", "val a : t\n\n(** [a x] is. *)\nval b : t", 1],
    ["with no arguments, before a verb", "val a : t\n\n(** [a] returns. *)\nval b : t", 1],
    ["a whole run that is one off", "val a : t\n\n(** [a x] is. *)\nval b : t\n\n(** [b x] is. *)\nval c : t", 2],
    ["inside a module", "module M : sig\nval a : t\n\n(** [a x] is. *)\nval b : t end", 1],
    ["on a method", "class c : object\nmethod a : t\n\n(** [a x] is. *)\nmethod b : t end", 1],
    ["not when the neighbour has its own", "(** Own. *)\nval a : t\n\n(** [a x], but faster. *)\nval b : t", 0],
    ["not when it names its owner too", "val a : t\nval b : t\n(** [a x] and [b x] add. *)", 0],
    ["not when it is a definition", "val a : t\nval b : t\n(** [a 0] *)", 0],
    ["not on a variant of the one it names", "(** [a x] is. *)\nval a_exn : t\n\nval a : t", 0],
    ["not on a group of a family", "val pp_a : t\nval a : t\n(** [pp_a x] is. *)", 0],
    ["not when it only compares", "val a : t\nval b : t\n(** [a] with an index. *)", 0],
    ["not when it names a distant value", "val a : t\nval z : t\nval b : t\n(** [a x] is. *)", 0],
    ["not when the compiler warns", "val a : t\n(** [a x] is. *)\nval b : t", 0],
  ])("%s", (_, mli, count) => expect(flagged(rule, mli)).toHaveLength(count));
});

describe("last-constructor-docstring", () => {
  test.each([
    ["on one line", "type t = A | B (** Doc. *)", 1],
    ["below, at the margin", "type t =\n  | A\n  | B\n(** Doc. *)", 1],
    ["below, under the bar", "type t =\n  | A\n  | B\n  (** [A] or [B]. *)", 1],
    ["not under the bar, with no word of the others", "type t =\n  | A\n  | B\n  (** Rare. *)", 0],
    ["not beside its own line", "type t =\n  | A\n  | B (** Doc. *)", 0],
    ["not indented below it", "type t =\n  | A\n  | B\n      (** Doc. *)", 0],
    ["not when another has one", "type t = A (** a *) | B\n(** b *)", 0],
    ["not when the type has one", "(** Own. *)\ntype t = A | B (** b *)", 0],
    ["not after an empty comment", "type t = A | B (** *)\n(** Own. *)", 0],
    ["not when it speaks of that one alone", "type t = A | B\n(** [B] is rare. *)", 0],
    ["not a lone tag", "type t = A | B (** @since 2.0 *)", 0],
    ["not the only constructor", "type t = A (** Doc. *)", 0],
  ])("%s", (_, mli, count) => expect(flagged("last-constructor-docstring", mli)).toHaveLength(count));
});

describe("lost-docstring", () => {
  const ml = "(** Doc. *)\nlet a = 1";
  test.each([
    ["a value", { ml, mli: "val a : int" }, 1],
    ["in a module", { ml: `module M = struct\n${ml} end`, mli: "module M : sig val a : int end" }, 1],
    ["a type", { ml: "(** Doc. *)\ntype a = int", mli: "type a = int" }, 1],
    ["not a type's hidden representation", { ml: "(** Doc. *)\ntype a = int", mli: "type a" }, 0],
    ["not with no interface", { ml }, 0],
    ["not when the interface has one", { ml, mli: "val a : int (** Own. *)" }, 0],
    ["not when it is private", { ml, mli: "type a" }, 0],
    ["not when it is hidden", { ml, mli: "(**/**)\n\nval a : int" }, 0],
    ["not when it is shadowed", { ml: `${ml}\nlet a = 2`, mli: "val a : int" }, 0],
    [
      "not a module that opens with one",
      { ml: "(** Doc. *)\nmodule M = N", mli: "module M : sig\n(** Own. *)\n\nend" },
      0,
    ],
  ])("%s", (_, files, count) => expect(flagged("lost-docstring", files)).toHaveLength(count));
});

describe("plain-comment", () => {
  test.each([
    ["after", "val a : t\n(* Adds one. *)", 1],
    ["before", "(* [a x] adds. *)\nval a : t", 1],
    ["on a field", "type t = { a : int; (* The count. *)\n b : int } (** Own. *)", 1],
    ["with a stray star", "val a : t (* * Adds one. *)", 1],
    ["not apart", "val a : t\n\n(* Adds one. *)\n\nval b : t", 0],
    ["not beside a doc comment", "(* Adds one. *)\nval a : t (** Own. *)", 0],
    ["not the comment of the line before", "val a : t (** Own. *) (* Adds one. *)\nval b : t", 0],
    ["not code", "(* val b : t *)\nval a : t", 0],
    ["not a reminder", "val a : t (* Fix this, TODO *)", 0],
  ])("%s", (_, mli, count) => expect(flagged("plain-comment", mli)).toHaveLength(count));
  test("not in a structure", () => expect(flagged("plain-comment", { ml: "(* Adds one. *)\nlet a = 1" })).toEqual([]));
});
