import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { Source, type Span } from "../../src/source/source.js";
import { Mapper, type Namespace } from "../../src/syntax/mapper.js";
import { parse } from "../../src/syntax/parse.js";
import { pathText } from "../../src/syntax/paths.js";
import type { Expression, Path, Pattern, Type } from "../../src/syntax/tree.js";
import { OCAML_SOURCES } from "../support/command.js";

function itemsOf(text: string) {
  const { items, errors } = parse(new Source("a.ml", text), "implementation");
  expect(errors.map(({ message, place }) => `${message} ${text.slice(place.start, place.start + 20)}`)).toEqual([]);
  return items;
}

const EVERY_FORM = `
  type 'a t = A : { x : < m : 'b. 'b; o; .. > } -> [< \`A of int | u ] t constraint 'a = (#c as 'd) [@@a: M.(t)]
  type e += B = C  exception E of (module S with type t = int) [@a? Some x when x]
  module type S = functor (X : T) -> sig module N := M module O = M include module type of M val v : [%t] end
    with type t = int and module M = N and module type U = V
  module rec F : S = functor (X : S) -> (G (X) (val m) : S)  include [%m]  [@@@a]  [%%b: val x : t]
  class ['a] c x = let open M in let y = 1 in (object (self) inherit ['a] d 1 val v = {< v = 1 >} method m = new c
    constraint 'a = int initializer self#m [@@@a] [%%b] end : int -> let open M in object ('s) inherit [%c] end)
  let f (type a) ?(x = 1) (lazy (#t | 'a' .. 'z' as y), M.{ z }, [| \`A _ |], (module X : S), [%p]) : t =
    for i = 0 to 1 do while a.b do assert (x :> t) done done; let* y = (module M : S) in
    try { r with a = \`A (lazy [%e]) } with exception E | effect E, k -> object end | _ -> .`;

const SAMPLES: [string, string][] = [
  ["every form", EVERY_FORM],
  ["a large file", readFileSync(join(OCAML_SOURCES, "typing/typecore.ml"), "utf8")],
];

test.each(SAMPLES)("the default gives back the same objects: %s", (_, text) => {
  const items = itemsOf(text);
  expect(new Mapper().items(items) === items).toBe(true);
});

test.each(SAMPLES)("every node is reached, and none is changed in place: %s", (_, text) => {
  class Moved extends Mapper {
    override span(): Span {
      return { start: -1, end: -1 };
    }
  }
  const starts = (tree: unknown) => {
    const seen = new Set<number>();
    JSON.stringify(tree, (key, value) => {
      if (value?.attributes) seen.add(value.start);
      // The ends of a range are bare literals in the tree's type.
      return key === "source" || value?.kind === "range" ? undefined : value;
    });
    return seen;
  };
  const items = itemsOf(text);
  expect(starts(new Moved().items(items))).toEqual(new Set([-1]));
  expect(starts(items).has(-1)).toBe(false);
});

test("an override changes its nodes and shares the rest", () => {
  class Anonymous extends Mapper {
    override type(node: Type): Type {
      return node.kind === "variable" ? { ...node, kind: "any" } : super.type(node);
    }
  }
  const items = itemsOf("type a = int  type 'x b = 'x list");
  const mapped = new Anonymous().items(items);
  expect(mapped[0]).toBe(items[0]);
  expect(mapped[1]).toMatchObject({ declarations: [{ manifest: { arguments: [{ kind: "any" }] } }] });
});

test("a path comes with what it names", () => {
  const seen: string[] = [];
  class Paths extends Mapper {
    override path(path: Path, namespace: Namespace): Path {
      seen.push(`${namespace} ${pathText(path)}`);
      return path;
    }
  }
  new Paths().items(itemsOf("include (M : S) let x : N.t = C y.f"));
  expect(seen).toEqual(["module M", "module-type S", "type N.t", "constructor C", "value y", "field f"]);
});

/** Adds one to each number. */
class Counting extends Mapper {
  sum = 0;

  override expression(node: Expression): Expression {
    return node.kind === "literal" ? { ...node, value: this.next(node.value) } : super.expression(node);
  }

  override pattern(node: Pattern): Pattern {
    return node.kind === "literal" ? { ...node, value: this.next(node.value) } : super.pattern(node);
  }

  private next(value: string) {
    this.sum += Number(value);
    return String(Number(value) + 1);
  }
}

const LINKS = 20_000;

test.each([
  ["left operands", `let x = ${"1 + ".repeat(LINKS)}y`],
  ["right operands", `let x = ${"1 :: ".repeat(LINKS)}y`],
  ["else if", `let x = ${"if c then 1 else ".repeat(LINKS)}y`],
  ["let and sequence", `let x = ${"let y = 1 in f (); ".repeat(LINKS)}y`],
  ["let%ext", `let x = ${"let%lwt y = 1 in ".repeat(LINKS)}y`],
  ["continuations", `let x = ${"f 1 >>= fun y -> ".repeat(LINKS)}y`],
  ["patterns", `let ${"1 :: ".repeat(LINKS)}y = z`],
])("a long chain is mapped to its end: %s", (_, text) => {
  const [first, second] = [new Counting(), new Counting()];
  second.items(first.items(itemsOf(text)));
  expect([first.sum, second.sum]).toEqual([LINKS, 2 * LINKS]);
});
