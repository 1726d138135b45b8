import fc from "fast-check";
import { expect, test } from "vitest";
import { check } from "../../support/property.js";
import { siteOf } from "../../support/site.js";
import { searchOf } from "./searching.js";

const FILES = {
  "box.mli": `(** Containers. *)

    type 'a t = Empty | Full of { content : 'a (** What is inside. *) }

    (** {1:packing Packing things}

        Wrap anything fragile first. *)

    val ( >>= ) : 'a t -> ('a -> 'b t) -> 'b t
    (** Chains <b>boxes</b>. *)

    val fill_all : int t list
    val fill : ?gently:bool -> 'a -> 'a t -> 'a t
    val pair : 'a -> 'b -> 'a * 'b
    val twin : 'a -> 'a -> 'a * 'a
    val cast : 'a -> 'b
    module Lid : sig val weigh : int [@@deprecated] end
    module Scales : sig val weigh : int end`,
  "a.mli": "include module type of Box",
  "guide.mld": "{0 A short guide}\nStart with the cardboard.",
};

async function namesFor(query: string) {
  return searchOf((await siteOf(FILES)).site)(query).map(({ name }) => name);
}

test("a result is plain text, with an address from the site's root", async () => {
  expect(searchOf((await siteOf(FILES)).site)(">>=")[0]).toEqual({
    kind: "value",
    name: "Box.( >>= )",
    href: "Box/index.html#val-(%3E%3E=)",
    signature: "val ( >>= ) : 'a t -> ('a -> 'b t) -> 'b t",
    synopsis: "Chains <b>boxes</b>.",
  });
});

test("an exact name comes first, and an original before its copies", async () => {
  expect(await namesFor("fill")).toEqual(["Box.fill", "A.fill", "Box.fill_all", "A.fill_all"]);
});

test.each([
  ["weigh", "Box.Scales.weigh"],
  ["Lid", "Box.Lid"],
  ["Full", "Box.Full"],
  ["what is inside", "Box.content"],
  ["fragile", "Box › Packing things"],
  ["cardboard", "A short guide"],
  ["short guide", "A short guide"],
  ["'x Box.t -> 'x -> 'x Box.t", "Box.fill"],
  ["'x t -> ('x -> 'y t) ->", "Box.( >>= )"],
  ["'x -> 'x -> ('x *", "Box.twin"],
  ["'x -> 'y -> 'y * 'x", "Box.pair"],
  ["'x -> 'x -> 'x * 'x", "Box.twin"],
  [": int box list", "Box.fill_all"],
  ["float -> char", undefined],
  ["  ", undefined],
])("%s finds %s first", async (query, name) => {
  expect((await namesFor(query))[0]).toBe(name);
});

test("any query has an answer of bounded size", async () => {
  const search = searchOf((await siteOf(FILES)).site);
  const pieces = fc.constantFrom("'a", "t", "->", "(", ")", "*", ".", " ", "Box", "\\", "[", "é", '"', "_", ":");
  check(fc.property(fc.array(pieces), (query) => search(query.join("")).length <= 50));
});
