import { expect, test } from "vitest";
import { isPartial } from "../../../src/model/inference/values.js";
import { expectTypes, inferred, typeText } from "./inferring.js";

expectTypes("literals and patterns", [
  ["let a, b, c, d = 1, -2.5, 'c', \"s\"", "int; float; char; string"],
  ["let a = 1l and b = 0xfL and c = 1n and d = 1z", "int32; int64; nativeint; _"],
  ["let l = [ Some 1; None ]", "int option list"],
  ["let f () [| x |] (lazy y) = x :: y", "unit -> 'a array -> 'a list lazy_t -> 'a list"],
  ["let f = function 0, x | x, _ -> x", "int * int -> int"],
  ["let f = function None as x -> x | Some _ -> None", "'a option -> 'b option"],
]);

expectTypes("annotations", [
  ["let f : int -> Missing.t = Missing.f", "int -> Missing.t"],
  ["let f ~by:(k : int) ?(n : int option) (v : t) : t = Missing.f k v", "by:int -> ?n:int -> t -> t"],
  ["let f (x : 'elt) = [ x ]", "'elt -> 'elt list"],
  ["let f (x : 'a) : 'a = x + 1", "int -> int"],
  ["let f (x : _ list) = Missing.f x", "_ list -> _"],
  ["let f : 'a -> 'a = Missing.f", "_ -> _"],
  ["let f : 'a. 'a -> 'a = Missing.f", "'a. 'a -> 'a"],
  ['let f : type a. a witness -> a = function Int -> 1 | Text -> ""', "'a witness -> 'a"],
  ["let f (type a) (x : a) : a list = Missing.f x", "'a -> 'a list"],
  ["let f (x : [< `A | `B ]) = 1", "[< `A | `B ] -> int"],
  ["let f (x : [ `A of 'a ]) (o : < m : int >) = 1", "[ `A of 'a ] -> < m : int > -> int"],
  ["let f (x : 'a numeric) = 1", "_ numeric -> int"],
  ["let f (x : 'a phantom) : 'b phantom = x", "'a phantom -> 'b phantom"],
  ["let f ((a, _) : int pair) = a", "int pair -> int"],
  ["let f : type a. _ -> a -> _ = fun n _ -> n + 1", "int -> 'a -> int"],
  ["let f (b : _ both) = b.right", "('a, 'b) both -> 'b"],
  ["let f (x : cycle) = x + 1", "_"],
]);

expectTypes("functions", [
  ["let g = tagged", "[> `A ] -> unit"],
  ["let compose f g x = f (g x)", "('a -> 'b) -> ('c -> 'a) -> 'c -> 'b"],
  ["let rec even n = n = 0 |> fun b -> if b then b else odd n and odd n = even (n + 1)", "int -> bool; int -> bool"],
  ["let f x = let id y = y in id x, id 1", "'a -> 'a * int"],
  ["let f ?(step = 1) ?last () = last", "?step:int -> ?last:'a -> unit -> 'a option"],
  ["let f l = fold l ~f:( + )", "int list -> init:int -> int list"],
  ["let f l = fold 0 ( + ) l", "int list -> int list"],
  ["let f ?width s = pad ?width s, pad s", "?width:int -> string -> string * string"],
  ["let f l = map pad l", "string list -> string list"],
  ["let f g = g ~b:1 ~a:()", "(b:int -> a:unit -> 'a) -> 'a"],
  ["let f o = let* x = o in Some (x + 1)", "int option -> int option"],
  ["let f (s : int source) = if true then fun () -> Nil else s", "int source -> int source"],
  ["let rec ones () = Cons (1, ones)", "int stream"],
  ["let f a = a.(0) <- true", "bool array -> unit"],
  ["let f a x = a.%(0) <- x", "_ -> _ -> _"],
  ["let f a = a.(0)", "'a array -> 'a"],
]);

expectTypes("control", [
  ["let f c x = if c then x", "bool -> unit -> unit"],
  ["let f g = try g () with Not_found -> 0", "(unit -> int) -> int"],
  ["let f g = g (); 1", "(unit -> _) -> int"],
  ["let f n = for i = 0 to n do assert (i = n) done", "int -> unit"],
  ["let f _ = assert false", "'a -> 'b"],
  ["let f s = raise (Failed s)", "string -> 'a"],
  ["let f _ = raise Missing.E", "'a -> 'b"],
]);

expectTypes("constructors and fields", [
  ["let c = Red", "light"],
  ["let f c = paint c; match c with Mixed (a, _) -> a | _ -> Red", "colour -> colour"],
  ["let f (Named r) = r.label", "colour -> string"],
  ["let f p = p.x", "spot -> float"],
  ["let f (p : point) = p.x", "point -> int"],
  ["let f p = Missing.f p; p.x", "_ -> _"],
  ["let f b = { b with left = 1 }", "('a, 'b) both -> (int, 'b) both"],
  ["let f second = { first = []; second }", "_ -> twins"],
  ["let f r = r.contents <- 1", "int ref -> unit"],
  ["let f { nil } x = 1 :: nil, x :: nil", "empty -> 'a -> int list * 'a list"],
  ["let f e x = 1 :: e.nil, x :: e.nil", "empty -> 'a -> int list * 'a list"],
  ["let f { nil = [ y ] } = y", "empty -> _"],
  ["let f x = let Via (g, h) = Via ((fun y -> y), fun y -> y) in h (g x)", "_ -> _"],
  ["let f = function ([] : _ list) as l -> l | _ -> []", "_ list -> _ list"],
  ["let f (type a) (Text : a witness) : a = function x -> x", "_ witness -> _"],
  ["let f : type a. < m : a; .. > -> a witness -> < m : a > = fun o _ -> o", "< m : 'a > -> 'a witness -> < m : 'a >"],
  ["let f (Shown (x, show)) = show x", "'a shown -> 'a"],
  ["let f = function Int -> 1", "_ -> int"],
]);

expectTypes("formats", [
  ['let f x = sprintf "%s %5.*f %Ld%%@[%!" x', "string -> int -> float -> int64 -> string"],
  ['let f p = sprintf "%a%t" p', "(unit -> 'a -> string) -> 'a -> (unit -> string) -> string"],
  ['let f x = sprintf "%(%d%)" x', "_ -> _"],
  ['let f g = Missing.f g; g "%d"', "_ -> _"],
]);

expectTypes("the value restriction", [
  ["let b = { left = []; right = None :: [] }", "('a list, 'b option list) both"],
  ["let r = { contents = [] }", "_ list ref"],
  ["let r = ref []", "_ list ref"],
  ["let f = map (fun x -> x)", "_ list -> _ list"],
  ["let f x = let r = ref [] in r := [ x ]; r", "'a -> 'a list ref"],
  ["let f = (fun _ e -> raise e) 1", "exn -> 'a"],
  ["let f = (fun _ g -> g ()) 1", "(unit -> _) -> _"],
  ["let f x = let l = map raise [] in 1 :: l, x :: l", "'a -> int list * 'a list"],
  ["let l = map raise []", "'a list"],
  ["let s = (fun () () -> Nil) ()", "unit -> 'a node"],
  ['let w = (fun () -> Shown (Failed "", raise)) ()', "_ shown"],
  ["let f () = let rec node = { contents = [] } in node", "unit -> 'a list ref"],
  ["let f () = let g = map (fun x -> x) in g, g", "unit -> ('a list -> 'a list) * ('a list -> 'a list)"],
  ["let f () = let g = fold ~f:(fun a _ -> a) in g, 1", "unit -> (init:_ -> _ list -> _ list) * int"],
  ["let r = ref Mark", "_ mark ref"],
]);

expectTypes("what is unknown", [
  ["let f ~a ?b c = Missing.f a b", "a:_ -> ?b:_ -> 'a -> _"],
  ["let f x = Missing.f x + x", "int -> int"],
  ["let f x = let g y = Missing.f y in g x", "_ -> _"],
  ["let f g = Missing.f g; map g []", "_ -> _ list"],
  ["let f x = [%e x]", "_ -> _"],
  ["let f x = let module M = struct let y = x + 1 end in 1", "_ -> int"],
  ["let f (x : 'a) = object method m : 'a = 1 end", "_ -> _"],
  ["let f o = o#m", "_ -> _"],
  ["let f x = (x :> t)", "_ -> t"],
  ["let m = (module M : S with type t = int)", "(module S with type t = int)"],
  ["let f x = x x", "(_ -> _) -> _"],
]);

expectTypes("local scopes", [
  ["let f x = Float.(x + zero)", "float -> float"],
  ["let f zero = Float.(zero)", "'a -> float"],
  ["let f x = let open Missing in x + 1", "_ -> _"],
  ["let f (module Float : S) = Float.zero", "(module S) -> _"],
  ["let f () = let module M = Float in fun (x : M.t) -> 1", "unit -> _ -> int"],
  ["let f () = let exception Green in Green", "unit -> _"],
]);

test("a type is partial when any part is unknown", () => {
  expect(inferred("let a = [ Missing.x ] and b = [ 1 ]").map(({ type }) => isPartial(type))).toEqual([true, false]);
});

test.each([
  ["a long list", `let l = [${"1;".repeat(100_000)}]`, "int list"],
  ["a long sequence", `let f x = ${"paint x;".repeat(50_000)} 1`, "colour -> int"],
  ["many local bindings", `let f x = ${"let x = x + 1 in ".repeat(50_000)} x`, "int -> int"],
  ["a long pattern", `let f (${"1 :: ".repeat(50_000)} []) = 1`, "int list -> int"],
  ["a long sum", `let n = ${"1 + ".repeat(50_000)} 1`, "int"],
  ["a type that doubles", `let f x = ${"let x = x, x in ".repeat(40)} x`, "_"],
])(
  "%s ends well",
  (_, text, expected) => {
    expect(inferred(text).map(({ type }) => typeText(type))).toEqual([expected]);
  },
  30_000,
);
