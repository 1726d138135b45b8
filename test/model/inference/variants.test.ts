import { expect, test } from "vitest";
import { expectTypes, inferred, typeText } from "./inferring.js";

expectTypes("tags", [
  ["let f x = `A x", "'a -> [> `A of 'a ]"],
  ["let l = [ `B; `A 1 ]", "[> `A of int | `B ] list"],
  ["let f x = if true then x else `A", "([> `A ] as 'a) -> 'a"],
  ["let rec f n = `Next (f (n + 1))", "int -> ([> `Next of 'a ] as 'a)"],
  ["let f x = print (`List [ `Int x; `Yes ])", "int -> string"],
  ["let f x = let j = `Int x in print j, j", "int -> string * [> `Int of int ]"],
  ["let s = print (`Paint Red)", "string"],
  ["let r = ref `A", "_ ref"],
  ["let f x = Missing.f (`A x)", "_ -> _"],
]);

expectTypes("variants in signatures", [
  ["let f x = tagged x", "[> `A ] -> unit"],
  ["let f x = offer x", "[< answer | `Int of 'a ] -> 'a"],
  ["let f x = offer x, x = `Yes", "[< `Int of 'a | `No | `Yes > `Yes ] -> 'a * bool"],
  ["let f x = offer x, ask x", "answer -> 'a * int"],
  ["let f (x : 'a tree) (y : int tree) = x = y", "int tree -> int tree -> bool"],
  ["let f (x : [> Missing.t ]) = 1", "_ -> int"],
  ["let f (x : [< `A of int & float ]) = 1", "_ -> int"],
]);

expectTypes("matches on tags", [
  ["let f = function `A -> 0 | `B n -> n", "[< `A | `B of int ] -> int"],
  ["let f = function `A -> 0 | _ -> 1", "[> `A ] -> int"],
  ["let f = function Some `A -> 0 | Some _ | None -> 1", "[> `A ] option -> int"],
  ["let f x y = match x, y with `A, `B -> 0 | _ -> 1", "[> `A ] -> [> `B ] -> int"],
  [
    "let f ?(side = `Left) () = match side with `Left -> 0 | `Right -> 1",
    "?side:[< `Left | `Right > `Left ] -> unit -> int",
  ],
  ["let f x = match x with `A -> x = `A", "[ `A ] -> bool"],
  [
    "let rec f = function `Leaf -> [] | `Node l -> map (fun t -> f t = []) l",
    "([< `Leaf | `Node of 'a list ] as 'a) -> bool list",
  ],
  ["let f (j : json) = match j with `Paint (Red as c) -> c | _ -> Red", "json -> colour"],
  ["let f = function (`A as x) | (`B as x) -> x", "[< `A | `B ] -> [> `A | `B ]"],
  ["let f = function #answer -> 0 | `Maybe -> 1", "[< `Maybe | `No | `Yes ] -> int"],
  ["let f (j : json) = match j with (`Yes | `Int _) as k -> k | _ -> `No", "json -> [> `Int of int | `No | `Yes ]"],
]);

expectTypes("matches that are left to the compiler", [
  ["let f = function `A, _ -> 0 | _, `B -> 1", "_ * _ -> int"],
  ["let f = function Some `A -> 0 | Some _ -> 1", "_ option -> int"],
  ["let f = function [ `A ] -> 0 | _ :: _ | [] -> 1", "_ list -> int"],
  ["let f = function #Missing.t -> 0 | `A -> 1", "_ -> int"],
  ["let f x = Missing.f x; match x with `A -> 0", "_ -> int"],
  ["let f x = (match x with `A a -> a), (match x with `A b -> b)", "_ -> _ * _"],
]);

const many = (count: number, write: (index: number) => string) => Array.from({ length: count }, (_, i) => write(i));

test.each([
  ["a long list of one tag", `let l = [${"`A;".repeat(50_000)}]`, "[> `A ] list"],
  ["a long list of different tags", `let l = [${many(50_000, (i) => `\`A${i}`).join(";")}]`, "_"],
  ["a match with very many tags", `let f = function ${many(50_000, (i) => `\`A${i} \`B -> 1`).join("|")}`, "_"],
  ["a long list of many tags", `let b = [] = [${many(50_000, (i) => `\`A${i % 300}`).join(";")}]`, "bool"],
  ["a variant that doubles", `let f x = ${"let x = `A (x, x) in ".repeat(60)} x`, "_"],
])(
  "%s ends well",
  (_, text, expected) => {
    expect(inferred(text).map(({ type }) => typeText(type))).toEqual([expected]);
  },
  30_000,
);
