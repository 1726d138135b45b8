import { describe, expect, test } from "vitest";
import { fallbackOf } from "../../src/compiled/fallback.js";
import { merge } from "../../src/compiled/merge.js";
import { isRewritable } from "../../src/compiled/rewritable.js";
import { docsOf } from "../../src/syntax/attributes.js";
import { Mapper } from "../../src/syntax/mapper.js";
import type { Attribute, Item } from "../../src/syntax/tree.js";
import { bare, treeOf } from "./support.js";

const mli = (text: string) => treeOf(text).items;
const ml = (text: string) => treeOf(text, "implementation").items;

function expectMerged(source: Item[], compiled: string, expected = mli(compiled)) {
  expect(bare(merge(source, mli(compiled)))).toEqual(bare(expected));
}

function commentsIn(items: Item[]) {
  const comments: string[] = [];
  class Collector extends Mapper {
    override attribute(attribute: Attribute) {
      if (attribute.payload.kind === "text") comments.push(attribute.payload.text.trim());
      return attribute;
    }
  }
  new Collector().items(items);
  return comments;
}

describe("a binding", () => {
  test("gets its inferred type", () => expectMerged(ml("let f x = x and g = 1"), "val f : 'a -> 'a val g : int"));
  test("gives a value for each name", () => expectMerged(ml("let a, { b; _ } = v let () = ()"), "val a : t val b : u"));

  test("keeps its comment and its place", () => {
    const source = ml("(** Adds. *)\nlet f x = x + 1");
    const [value] = merge(source, mli("val f : int -> int"));
    expect(value).toMatchObject({ kind: "value", end: source[0].end });
    expect(docsOf(value.attributes)).toMatchObject([{ text: " Adds. " }]);
  });

  test("goes when a later one shadows it", () => {
    expect(commentsIn(merge(ml("(** Old. *)\nlet f = 1\n\n(** New. *)\nlet f = ()"), mli("val f : unit")))).toEqual([
      "New.",
    ]);
  });

  test("goes when a ppx shadows it", () => {
    const merged = merge(ml("(** Old. *)\nlet f = 1 let g = 2 [%%gen]"), mli("val g : int val f : unit"));
    expect(merged).toMatchObject([{ name: "g" }, { name: "f", attributes: [] }]);
  });

  test("is typed at any depth of modules, functors and includes", () => {
    const source = (body: string) => `module F (X : S) = struct module M = struct include struct ${body} end end end`;
    const compiled = "module F (X : S) : sig module M : sig val x : X.t end end";
    const [merged] = bare(merge(ml(source("let x = X.v")), mli(compiled)));
    const [module] = merged.declarations[0].module.body.items;
    expect(module.declarations[0].module.items[0].module.items).toEqual(bare(mli("val x : X.t")));
  });
});

describe("the author's spelling", () => {
  const expectSpelled = (source: string, compiled: string, expected: string) =>
    expectMerged(ml(source), `val f : ${compiled}`, mli(`val f : ${expected}`));

  test("stays for a whole annotation", () => expectSpelled("let f : name = x", "string", "name"));
  test("stays for parameters and the result", () =>
    expectSpelled("let f (a : t) b : u = b", "M.t -> v -> M.u", "t -> v -> u"));
  test("stays around variables", () => expectSpelled("let f (a : _ t) = a", "'a M.t -> 'a M.t", "'a t -> 'a M.t"));
  test("yields where a variable is more", () => expectSpelled("let f : 'a -> 'a = succ", "int -> int", "int -> int"));
  test("yields for a local type", () => expectSpelled("let f (type a) (x : a) = x", "'a -> 'a", "'a -> 'a"));
  test("yields for a whole option", () =>
    expectSpelled("let f ?(x : t option) () = 0", "?x:t -> unit -> int", "?x:t -> unit -> int"));

  test("yields for a type of an unpacked module", () => {
    const type = "(module S with type t = int) -> int -> unit";
    expectSpelled("let f (module M : S with type t = int) (x : M.t) = ()", type, type);
  });
});

describe("a ppx's declarations", () => {
  test("follow the type that they derive from", () => {
    expectMerged(mli("type t [@@deriving any] val x : t"), "type t val any : t -> t module Any : sig end val x : t");
  });

  test("take an extension node's place", () => {
    const merged = merge(mli("val a : t\n\n(** Made: *)\n\n[%%gen] val z : t"), mli("val a : t val m : t val z : t"));
    expect(merged.map((item) => item.name ?? item.kind)).toEqual(["a", "attribute", "m", "z"]);
  });

  test("keep the comments inside an extension node", () => {
    const merged = merge(ml("(** Cached. *)\nlet%memo f (x : int) = x let%test _ = true"), mli("val f : t"));
    expect([bare(merged), commentsIn(merged)]).toEqual([bare(mli("val f : t")), ["Cached."]]);
  });

  test("replace an extension node in a type or a module", () => {
    const compiled = "val f : t -> int type t = A of int exception E of t module M : sig end module type S = sig end";
    expectMerged(
      mli("val f : [%x] type t = A of [%x] exception E of [%x] module M : [%x] module type S = [%x]"),
      compiled,
    );
  });

  test("leave the comments of fields and constructors", () => {
    const source = mli("type t = A of { x : [%x] (** X. *) } (** A. *)\n| B");
    expect(commentsIn(merge(source, mli("type t = A of { x : int } | B")))).toEqual(["X.", "A."]);
  });

  test("are not added twice", () => expectMerged(mli("type t [@@deriving pp] val pp : t"), "type t val pp : t"));

  test("win over a branch that the compiler never saw", () => {
    expectMerged(mli("[@@@ifge 5] type t [@@@else_] type u = { x : int } val old : u"), "type t type u = v");
  });
});

describe("what only expansion can tell is left as a fallback", () => {
  test("on the last include of a gap", () => {
    const merged = merge(ml("include A include B let z = 1"), mli("val a : t val b : t val z : int"));
    expect(merged.map(({ attributes }) => fallbackOf(attributes)?.map(({ name }) => name))).toEqual([
      undefined,
      ["a", "b"],
      undefined,
    ]);
  });

  test("on the outermost include, which has seen the others", () => {
    const [, outer] = merge(ml("include A include struct include B let z = 1 end"), mli("val a : t val z : int"));
    expect(fallbackOf(outer.attributes)).toMatchObject([{ name: "a" }]);
    expect(outer.module.items).toMatchObject([{ attributes: [] }, { name: "z" }]);
  });

  test("on a module that is not written out", () => {
    const compiled = mli("module M : sig type t end module N : sig end");
    const [applied, literal] = merge(ml("module M = F (X) module N = struct end"), compiled);
    expect(bare(fallbackOf(applied.declarations[0].attributes))).toEqual(bare(compiled.slice(0, 1)));
    expect(fallbackOf(literal.declarations[0].attributes)).toBeUndefined();
  });
});

describe("a class", () => {
  test("has its members in source order, with their comments", () => {
    const source = ml("class c (x : name) = object\n(** Z. *)\nmethod z = x val a = 1 initializer () end");
    const compiled = "class c : string -> object val a : int method z : string end";
    expectMerged(source, compiled, mli("class c : name -> object method z : string val a : int end"));
    expect(commentsIn(merge(source, mli(compiled)))).toEqual(["Z."]);
  });

  test("names what it inherits", () => {
    const compiled = "class c : object method a : int method b : int end";
    expectMerged(
      ml("class c = object inherit p 1 method b = 2 end"),
      compiled,
      mli("class c : object inherit p method b : int end"),
    );
  });

  test("lists what it inherits from an object with no name", () => {
    expectMerged(ml("class c = object inherit object method a = 1 end end"), "class c : object method a : int end");
  });
});

test.each([
  ["val f : int [@@deprecated] [@@ocaml.alert x] (** {%html: <br> %} *) val ( % ) : t", false],
  ["type t [@@deriving_inline sexp] [@@@end]", false],
  ["type t [@@deriving sexp]", true],
  ["val f : [%compare: t]", true],
  ["{%%sql| x |}", true],
  ["type%cstruct t = { a : int }", true],
])("a ppx could add to `%s`: %s", (text, expected) => expect(isRewritable(text)).toBe(expected));
