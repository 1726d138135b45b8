import { expect, test } from "vitest";
import { docsOf } from "../../src/syntax/attributes.js";
import { rewritten } from "./support.js";

const units = {
  Tree: `
    open Names
    type size = int
    (** A tree. *)

    type 'a t = Leaf | Node of 'a t * 'a * size * name
    type point = { x : int; (** Across. *) y : Lexing.position }
    (** A point. *)

    type early = { late : late }
    type late
    type hidden
    type chained = [%import: Names.name]
    module Inner : sig type u = U of size * v and v end
    module Alias = Inner
    module type S = sig type size val size : size val tree : size t module F (Inner : S) : sig val u : Inner.u end end
    module Named : sig type w = private W of size end
    module type HAS = sig type has = Has of size end
    include HAS`,
  Names: "type name = Name of string",
  "Lib.A": "type t = A of B.t * List.t",
  "Lib.B": "type t",
  Loop: "module M = Loop.M include module type of Loop type t = [%import: Loop.t]",
  Stdlib: "type 'a ref = { mutable contents : 'a }",
  This: "type own = Own of other and other module type OWN = sig val own : own end",
};

test.each([
  ["type n = [%import: Names.name]", "type n = Names.name = | Name of string"],
  ["type%import n = Names.name", "type n = Names.name = | Name of string"],
  ["[%%import: type n = Tree.size [@with int := count]]", "type n = count"],
  ["module type%import H = Tree.HAS", "module type H = sig type has = | Has of Tree.size end"],
  ['[%%import "config.h"]', '[%%import "config.h"]'],
  ["type n = [%import: Tree.size]", "type n = int"],
  ["type h = [%import: Tree.hidden]", "type h = Tree.hidden"],
  ["type 'x u = [%import: 'x Tree.t]", "type 'x u = 'x Tree.t = | Leaf | Node of 'x u * 'x * Tree.size * Names.name"],
  [
    "type 'a t = [%import: 'a Tree.t [@with size := count; Names.name := Id.t]]",
    "type 'a t = 'a Tree.t = | Leaf | Node of 'a t * 'a * count * Id.t",
  ],
  ["type e = [%import: Tree.early]", "type e = Tree.early = { late : late; }"],
  ["type u = [%import: Tree.Inner.u]", "type u = Tree.Inner.u = | U of Tree.size * Tree.Inner.v"],
  ["type u = [%import: Tree.Alias.u]", "type u = Tree.Alias.u = | U of Tree.size * Tree.Alias.v"],
  ["type w = [%import: Tree.Named.w]", "type w = Tree.Named.w = private | W of Tree.size"],
  ["type h = [%import: Tree.has]", "type h = Tree.has = | Has of Tree.size"],
  ["type c = [%import: Tree.chained]", "type c = Names.name = | Name of string"],
  ["type a = [%import: Lib.A.t]", "type a = Lib.A.t = | A of Lib.B.t * List.t"],
  ["type 'a r = [%import: 'a ref]", "type 'a r = 'a ref = { mutable contents : 'a; }"],
  ["type own = [%import: This.own]", "type own = | Own of other"],
  ["type t = [%import: Absent.t]", "type t = Absent.t"],
  ["module type O = [%import: (module This.OWN)]", "module type O = sig val own : own end"],
  [
    "module type O = [%import: (module This.OWN with type own = int list)]",
    "module type O = sig val own : int list end",
  ],
  ["module type A = [%import: (module Absent.S)]", "module type A = Absent.S"],
])("%s", (text, expected) => expect(rewritten(text, { units })).toMatchObject({ lines: [expected], messages: [] }));

test("names that a signature binds itself stay bare", () => {
  const { lines, items } = rewritten("module type S = [%import: (module Tree.S)]", { units });
  expect(lines[0]).toContain("val size : size val tree : size Tree.t");
  expect(JSON.stringify(items)).toContain('"parent":{"kind":"name","name":"Inner"}');
});

test("derivers see the imported type", () => {
  const { derived } = rewritten("type p = [%import: Tree.point] [@@deriving make]", { units });
  expect(derived).toEqual(["val make_p : x:int -> y:Lexing.position -> p"]);
});

test("comments come along, unless the importer has its own", () => {
  const commentsOf = (text: string) => {
    const [item] = rewritten(text, { units }).items;
    const [type] = item?.kind === "type" ? item.declarations : [];
    const fields = type?.representation.kind === "record" ? type.representation.fields : [];
    return [type, ...fields].flatMap((node) => docsOf(node?.attributes ?? [])).map((doc) => doc.source.path + doc.text);
  };
  expect(commentsOf("type p = [%import: Tree.point]")).toEqual(["Tree A point. ", "Tree Across. "]);
  expect(commentsOf("type p = [%import: Tree.point] (** Mine. *)")).toEqual(["this.mli Mine. ", "Tree Across. "]);
});

test.each([
  ["type t = [%import: Tree.absent]", "rewrite-warning: The definition of `Tree.absent` was not found"],
  ["type t = [%import: Loop.absent]", "rewrite-warning: The definition of `Loop.absent` was not found"],
  ["type t = [%import: Loop.t]", "rewrite-error: `import` goes on expanding, so it is stopped here."],
  ["type t = [%import: int -> int]", "rewrite-error: The payload of `import` must be a type's name"],
  ["type t = [%import: Names.name [@with 1]]", "rewrite-error: The payload of `with` must be replacements"],
])("%s is reported", (text, message) => {
  expect(rewritten(text, { units }).messages).toEqual([expect.stringContaining(message)]);
});

test("a circle of aliases ends", () => {
  expect(rewritten("type t = [%import: Loop.M.t]", { units }).lines).toEqual(["type t = Loop.M.t"]);
});
