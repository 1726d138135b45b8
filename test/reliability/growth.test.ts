import { expect, test } from "vitest";
import { documentationOf, openWorkspace } from "../../src/build/workspace.js";
import { folderWith, NO_OCAML } from "../support/command.js";
import { siteOf } from "../support/site.js";

function lines(count: number, line: (index: number) => string) {
  return Array.from({ length: count }, (_, index) => line(index)).join("\n");
}

function hidden(text: string) {
  return `(**/**)\n${text}\n(**/**)\n`;
}

const rulesOf = ({ findings }: { findings: { rule: string }[] }) => [...new Set(findings.map(({ rule }) => rule))];

test("among many opens, each naming the last, a name means the latest that binds it", async () => {
  const modules = lines(3000, (i) => `module M${i} : sig module N${i} = M${i - 1} end open M${i} open N${i}`);
  const site = await siteOf({
    "a.mli": `module M0 : sig type t end module B : sig type t end open B ${hidden(modules.replace(/.*/, ""))}
      val x : t open B val y : t type t val z : t`,
  });
  expect(["x", "y", "z"].flatMap((name) => site.signatureLinks(`A#val-${name}`))).toEqual([
    "A/M0#type-t",
    "A/B#type-t",
    "A#type-t",
  ]);
});

test("among many opens, an unknown one still casts doubt on the names before it", async () => {
  const site = await siteOf({
    "a.ml": `module E = struct end let a = 1 open Gone let b = 1 ${"open E ".repeat(100)} let c = a let d = b`,
  });
  expect(["c", "d"].map((name) => site.declaration(`A#val-${name}`).partial)).toEqual([true, false]);
});

test("inherits that double at each level end", async () => {
  const tower = lines(60, (i) => `class type c${i + 1} = object inherit c${i} inherit c${i} end`);
  expect(rulesOf(await siteOf({ "a.mli": `class type c0 = object end ${tower}` }))).toEqual(["expansion-limit"]);
});

test("what includes a module that is too large does not expand it again", async () => {
  const chain = lines(300, (i) => `module type S${i + 1} = sig include S${i} val v${i + 1} : int end`);
  const site = await siteOf({ "a.mli": `module type S0 = sig end ${chain}` });
  expect(site.anchors("A/module-type-S200")).toHaveLength(200);
  expect(site.anchors("A/module-type-S300")).toEqual(["val-v300"]);
});

test("a tall tower of module types costs a few pages a level", async () => {
  const tower = lines(600, (i) => `module type S${i + 1} = sig module A : S${i} module B : S${i} end`);
  const folder = folderWith({ "a.mli": `module type S0 = sig end ${tower}` });
  const { site } = await documentationOf(await openWorkspace([folder], { env: { OCAMLLIB: NO_OCAML } }));
  expect(site.outlines.length).toBeLessThan(20_000);
});

test("a functor whose result is sought in itself is a cycle", async () => {
  const site = await siteOf({ "a.mli": "module rec F : functor (X : sig end) -> F.S" });
  expect(rulesOf(site)).toEqual(["module-cycle"]);
});

test("every unresolved reference is reported, and the first ones have hints", async () => {
  const { findings } = await siteOf({ "a.mli": `val value : int (** ${"{!valeu} ".repeat(600)} *)` });
  expect([findings.length, findings.filter(({ message }) => message.includes("`value`")).length]).toEqual([600, 500]);
});

test("a chain of definitions that are each deeply nested stops short of the stack's end", async () => {
  const chain = lines(240, (i) => `module type S${i + 1} = S${i} ${"with type t = int ".repeat(400)}`);
  const site = await siteOf({ "a.mli": `${hidden(`module type S0 = sig type t end ${chain}`)} module M : S240` });
  expect(rulesOf(site)).toEqual(["expansion-limit"]);
});

test("a class's type argument that doubles at each level ends as unknown", async () => {
  const chain = lines(60, (i) => `class type ['a] c${i + 1} = ['a * 'a] c${i}`);
  const classes = hidden(`class type ['a] c0 = object method m : 'a end ${chain}`);
  const site = await siteOf({ "a.mli": `${classes} class c : [int] c60` });
  expect(site.declaration("A/class-c#method-m").partial).toBe(true);
});

test("folders that lie too deep are left out", async () => {
  const site = await siteOf({ "a.mli": "", [`${"d/".repeat(101)}b.mli`]: "" });
  expect([rulesOf(site), site.pages]).toEqual([["unreadable-file"], ["index.html", "A"]]);
});

test("deep in a type, a hidden abbreviation keeps its name", async () => {
  const chain = lines(150, (i) => `type t${i + 1} = t${i}${" list".repeat(50)}`);
  const site = await siteOf({ "a.mli": `${hidden(`type t0 ${chain}`)} val x : t150` });
  expect(site.signature("A#val-x")).toMatch(/^val x : t14\d list/);
});
