import { describe, expect, test } from "vitest";
import { folderWith } from "../support/command.js";
import { siteOf } from "../support/site.js";

const API = `
type t = Leaf | Node of { size : int }
type colour = [ \`Red ]
type ext = ..
type ext += First | Second
exception Full
val ( >>= ) : int
val both : int
type both
module M : sig val inner : int end
module type S = sig type u end
module F (X : S) : sig val made : int end
class c : object val iv : int method m : int end

(** {1:usage How to use it} *)
`;

const withComment = (comment: string, more = {}) => siteOf({ "a.mli": `(** ${comment} *)\n${API}`, ...more });
const messagesOf = ({ findings }: { findings: { message: string }[] }) => findings.map(({ message }) => message);

test.each([
  ["t", "A#type-t"],
  ["Leaf", "A#type-t.Leaf"],
  ["t.Node", "A#type-t.Node"],
  ["field-size", "A#type-t.size"],
  ["colour.`Red", "A#type-colour.Red"],
  ["Second", "A#extension-Second"],
  ["extension-decl-Second", "A#extension-decl-First"],
  ["exception:Full", "A#exception-Full"],
  ["(>>=)", "A#val-(>>=)"],
  ["val-both", "A#val-both"],
  ["type:both", "A#type-both"],
  ["A.M.inner", "A/M#val-inner"],
  ["module-type-S.u", "A/module-type-S#type-u"],
  ["F.made", "A/F#val-made"],
  ["F.X.u", "A/F/argument-1-X#type-u"],
  ["c.m", "A/class-c#method-m"],
  ["c.instance-variable-iv", "A/class-c#val-iv"],
  ["usage", "A#usage"],
  ["page-guide", "guide.html"],
  ["guide.start", "guide.html#start"],
  ["./guide", "guide.html"],
])("{!%s} leads to %s", async (target, address) => {
  const site = await withComment(`{!${target}}`, { "guide.mld": "{0 Guide}\n\n{1:start Start}" });
  expect([site.proseLinks("A"), site.findings]).toEqual([[address], []]);
});

test("of two meanings, a bare name takes the last and a name after a dot the first, as in odoc", async () => {
  const site = await withComment("{!both} {!A.both}");
  expect(site.proseLinks("A")).toEqual(["A#type-both", "A#val-both"]);
});

test("a reference to a heading reads as its title", async () => {
  expect((await withComment("See {!usage}.")).text("A")).toContain("See How to use it.");
});

test("an included comment means what it meant where it was written", async () => {
  const { proseLinks } = await siteOf({
    "a.mli": "val helper : int\nmodule type S = sig\n val g : int\n val f : int\n (** {!helper} {!g} *)\nend",
    "b.mli": "val helper : int\ninclude A.S",
  });
  expect(proseLinks("B#val-f")).toEqual(["A#val-helper", "B#val-g"]);
});

test("the exception after @raise is linked, and words there are no fault", async () => {
  const site = await withComment("X.\n@raise Full when full\n@raise Anything else");
  expect([site.proseLinks("A"), site.findings]).toEqual([["A#exception-Full", undefined], []]);
});

test("so is one with accents in its name", async () => {
  const site = await siteOf({ "a.mli": "(** @raise Été.Brûlé if dry *)\n\nmodule Été : sig exception Brûlé end" });
  expect(site.proseLinks("A")).toEqual(["A/Été#exception-Brûlé"]);
});

test("a dependency's names link to its published docs, by the user's pattern", async () => {
  const env = { OCAMLPATH: folderWith({ "far/META": 'version = "1"', "far/far.mli": "module M : sig type t end" }) };
  const files = {
    "dune-project": "(lang dune 3.0)",
    dune: "(library (name a) (libraries far))",
    "a.mli": "val v : Far.M.t",
  };
  expect((await siteOf(files, { env })).signatureLinks("a/A#val-v")).toEqual([
    "https://ocaml.org/p/far/latest/doc/far/Far/M/index.html#type-t",
  ]);
  const settings = { "mlidoc.toml": '[links]\nfar = "https://docs.example/{path}"' };
  expect((await siteOf({ ...files, ...settings }, { env })).signatureLinks("a/A#val-v")).toEqual([
    "https://docs.example/Far/M/index.html#type-t",
  ]);
});

test("a heading that a copy leaves out is linked only where it is shown", async () => {
  const site = await siteOf({
    "a.mli": "module type S = sig\n val v : int (** {!l} *)\n\n module B = List (** {1:l L} *)\nend  module M : S",
  });
  expect([site.proseLinks("A/module-type-S#val-v"), site.proseLinks("A/M#val-v")]).toEqual([
    ["A/module-type-S#l"],
    [undefined],
  ]);
});

test.each([
  ["u", "A#type-u.K"],
  ["[ `K ]", "A/M#type-t.K"],
])("a tag under `with type t = %s` leads to %s", async (type, link) => {
  const site = await siteOf({
    "a.mli": `type u = [ \`K ]  module type S = sig type t = [ \`K ] val v : t (** {!K} *) end  module M : S with type t = ${type}`,
  });
  expect([site.proseLinks("A/M#val-v"), site.findings]).toEqual([[link], []]);
});

test("an accent is the same in a name, however it is encoded", async () => {
  const site = await siteOf({ "a.mli": "type e\u0301\nval cafe\u0301 : é\n(** {!café} {!e\u0301} *)" });
  expect([site.signatureLinks("A#val-café"), site.proseLinks("A#val-café")]).toEqual([
    ["A#type-é"],
    ["A#val-café", "A#type-é"],
  ]);
});

describe("findings", () => {
  test.each([
    ["{!M.iner}", "`M` has nothing named `iner`. Did you mean `inner`?", "inner"],
    ["{!val-t}", "There is no value named `t` in scope. Did you mean `type-t`?", undefined],
    ["{!Leef.x}", "There is nothing named `Leef` in scope. Did you mean `Leaf`?", undefined],
    ["{!Full.x}", "There is no module, type or class named `Full` in scope.", undefined],
    ["{!both}", "`both` names more than one thing. Write `{!val-both}` or `{!type-both}`.", undefined],
    ["the type {!both}", "`both` names more than one thing. Write `{!val-both}` or `{!type-both}`.", "type-both"],
  ])("%s", async (comment, message, fix) => {
    const site = await withComment(comment);
    expect([messagesOf(site), site.findings[0].fix?.edits[0].text]).toEqual([[message], fix]);
  });

  test("with no OCaml installed, the standard library's names are no fault", async () => {
    expect(messagesOf(await withComment("{!List.map} {!print_endline} {!Not_found} {!int}"))).toEqual([]);
  });

  test("a reference that resolves at any place where it is shown is sound", async () => {
    const site = await siteOf({
      "a.mli": "module type S = sig\n val f : int\n (** {!g} *)\nend",
      "b.mli": "val g : int\ninclude A.S",
    });
    expect(messagesOf(site)).toEqual([]);
  });

  test("a reference to a hidden item is named", async () => {
    const { findings } = await siteOf({ "a.mli": "(** {!secret} *)\n\n(**/**)\nval secret : int" });
    expect(findings.map(({ rule }) => rule)).toEqual(["hidden-reference"]);
  });
});
