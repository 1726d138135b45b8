import { describe, expect, test } from "vitest";
import { OCAML_SOURCES } from "../support/command.js";
import { siteOf } from "../support/site.js";

const withStdlib = (files: Record<string, string>) => siteOf(files, { env: { OCAMLLIB: `${OCAML_SOURCES}/stdlib` } });

describe("a type of a private module", () => {
  const library = (main: string) =>
    siteOf({
      "dune-project": "(lang dune 3.0)",
      dune: "(library (name lib))",
      "cset.mli": "type 'a t  val empty : 'a t  module Range : sig type t  val all : t end  val span : Range.t",
      "lib.ml": main,
    });

  test("is not taken for the page's own", async () => {
    const { signature } = await library("type t  let none = Cset.empty  let all = Cset.Range.all");
    expect(["lib/Lib#val-none", "lib/Lib#val-all"].map(signature)).toEqual([
      "val none : 'a Cset.t",
      "val all : Cset.Range.t",
    ]);
  });

  test.each([
    ["", "Range.t"],
    ["module Range = struct type t end", "Cset.Range.t"],
  ])("is named through its submodule after `%s` as %s", async (declaration, expected) => {
    const { signature } = await library(`${declaration}  let span = Cset.span`);
    expect(signature("lib/Lib#val-span")).toBe(`val span : ${expected}`);
  });

  test.each([
    ["type 'a t = 'a Cset.t", "'a t"],
    ["type 'a t = 'a list Cset.t", "'a Cset.t"],
    ["type 'a t = private 'a Cset.t", "'a Cset.t"],
  ])("after `%s` reads as %s", async (declaration, expected) => {
    const { signature } = await library(`${declaration}  let none = Cset.empty`);
    expect(signature("lib/Lib#val-none")).toBe(`val none : ${expected}`);
  });
});

describe("a module of the standard library", () => {
  test("goes by its short name", async () => {
    const { signature } = await withStdlib({ "a.ml": "let pop = Queue.pop  let all = List.to_seq" });
    expect(["A#val-pop", "A#val-all"].map(signature)).toEqual([
      "val pop : 'a Queue.t -> 'a",
      "val all : 'a list -> 'a Seq.t",
    ]);
  });

  test("goes by its long one where an open or a declaration has taken that", async () => {
    const { signature } = await withStdlib({
      "prelude.mli": "module Queue : sig type 'a t end",
      "a.ml": "open Prelude  module Seq = struct end  let pop = Stdlib.Queue.pop  let all = List.to_seq",
    });
    expect(["A#val-pop", "A#val-all"].map(signature)).toEqual([
      "val pop : 'a Stdlib.Queue.t -> 'a",
      "val all : 'a list -> 'a Stdlib.Seq.t",
    ]);
  });
});

describe("an abbreviation that is written out", () => {
  test.each([
    ["_ step", "'a -> 'a"],
    ["'a -> _ step", "'a -> 'a1 -> 'a1"],
    ["[> `A ] step", "([> `A ] as 'a) -> ([> `A ] as 'a)"],
    ["_ sink", "_ -> unit"],
  ])("keeps what the uses of its parameter share in %s", async (written, expected) => {
    const { signature } = await siteOf({
      "a.mli": `(**/**)\n\n type 'a step = 'a -> 'a  type 'a sink = 'a -> unit\n\n(**/**)\n\n val f : ${written}`,
    });
    expect(signature("A#val-f")).toBe(`val f : ${expected}`);
  });

  test("is abstract where only a functor's nameless argument could say what it is", async () => {
    const { signature } = await siteOf({
      "a.ml": `module F (X : sig type t  type u end) = struct type ts = X.t list  type us = X.u list end
        module M = F (struct type t = Leaf  type u = int end)`,
    });
    expect(["A/M#type-ts", "A/M#type-us"].map(signature)).toEqual(["type ts", "type us = int list"]);
  });
});
