import { expect, test } from "vitest";
import { itemOf, printed } from "./printing.js";

test.each([
  ["val f : int -> int", "let f: int => int;"],
  ["val f : int * int -> int", "let f: ((int, int)) => int;"],
  ["val f : (int -> int) -> int", "let f: (int => int) => int;"],
  ["val f : ?a:int -> b:t -> 'a list -> ('a, t) M.t", "let f: (~a: int=?, ~b: t, list('a)) => M.t('a, t);"],
  ["val f : < m : int; .. > -> [> `A of int ]", "let f: {.. m: int } => [> `A(int) ];"],
  ["val ( = ) : t", "let (==): t;"],
  ["val ( ** ) : t", "let ( ** ): t;"],
  ["val ( // ) : t", "let (/\\/): t;"],
  ["val switch : t", "let switch_: t;"],
  ['external f : t = "f"', 'external f: t = "f";'],
  ["type ('a, 'b) t = private int [@@deriving eq]", "[@deriving eq] type t('a, 'b) = pri int;"],
  ["type t = { mutable a : int; b : t }", "type t = { mutable a: int, b: t, };"],
  [
    "type _ t = A of int * t | B : (int * t) -> int t | C of { x : t }",
    "type t(_) = | A(int, t) | B((int, t)): t(int) | C({ x: t, }) ;",
  ],
  ["exception E of string", "exception E(string);"],
  ["module M : sig end", "module M: { ... };"],
  ["module F (X : S) () : T with type 'a t = int", "module F: (X: S) => () => T with type t('a) = int;"],
  ["include module type of struct include M end", "include module type of { include M; };"],
  ["class ['a] c : int -> object end", "class c('a): int => { ... };"],
])("prints %s as %s", (text, expected) => {
  expect(printed(itemOf(text), 200, "reason")).toBe(expected);
});

test("a long function has an argument on each line", () => {
  const text = printed(itemOf("val f : first:string -> ?second:int -> unit -> t"), 30, "reason");
  expect(text.split("\n")).toEqual([
    "let f:",
    "  (",
    "    ~first: string,",
    "    ~second: int=?,",
    "    unit",
    "  ) =>",
    "  t;",
  ]);
});
