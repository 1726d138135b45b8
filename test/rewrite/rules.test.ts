import { expect, test } from "vitest";
import { value } from "../../src/rewrite/builders.js";
import { declare, derive, expand, payloads, replace } from "../../src/rewrite/declarations.js";
import type { Pass, Plugin, Rule } from "../../src/rewrite/plugin.js";
import { Rewriter } from "../../src/rewrite/rewriter.js";
import { parsed, rewritten, type Setup } from "./support.js";

function withRules(text: string, rules: Rule[], setup?: Setup) {
  return rewritten(text, { plugins: [{ name: "mine", rules }], ...setup });
}

const ALONE = { unit: "This", rewriters: [], findUnit: () => undefined, ownInterface: () => undefined };

const listOf = (name: string) =>
  expand(declare(name, "type", payloads.type), (element, _, { type }) => type`${element} list`);
const fail = () => {
  throw new Error("no luck");
};

test("an extension node is expanded by any suffix of its name, and so is its result", () => {
  const text = "val a : [%many: [%my.many: int]] val b : [%any: int] val c : [%other.many: int]";
  expect(withRules(text, [listOf("my.many")]).lines).toEqual([
    "val a : int list list",
    "val b : [%any: int]",
    "val c : [%other.many: int]",
  ]);
});

test("a suffix of two extensions' names is reported, unless it is all of one", () => {
  const { messages } = withRules("val a : [%many: int]", [listOf("a.many"), listOf("b.many")]);
  expect(messages).toEqual(["rewrite-error: `many` could be `a.many` or `b.many`."]);
  expect(withRules("val a : [%many: int]", [listOf("a.many"), listOf("many")]).lines).toEqual(["val a : int list"]);
});

test("rules go from the top down", () => {
  const seen: string[] = [];
  const rule = replace(declare("note", "type", payloads.string), (note, node) => {
    seen.push(note);
    return node;
  });
  withRules('val a : ((int [@note "inner"]) list [@note "outer"])', [rule]);
  expect(seen).toEqual(["outer", "inner"]);
});

test("an item becomes any number of items, which derivers then see", () => {
  const rules = [
    expand(declare("pair", "item", payloads.empty), (_, __, file) => file.signature`type t [@@deriving eq] type u`),
    replace(declare("drop", "item", payloads.empty), () => []),
  ];
  expect(withRules("[%%pair] val a : int [@@drop]", rules).lines).toEqual([
    "type t [@@deriving eq]",
    "val equal : t -> t -> bool",
    "type u",
  ]);
});

test("the longest spelling of an attribute wins", () => {
  const rule = derive(declare("my.json.name", "typeDeclaration", payloads.string), (names, _, { type }) =>
    names.map((name) => value(name, type`int`)),
  );
  const { lines } = withRules('type t [@@name "short"] [@@json.name "long"] and u [@@name "other"]', [rule]);
  expect(lines.slice(2)).toEqual(["val long : int", "val other : int"]);
});

test("a user's rules reach into code", () => {
  const rule = expand(declare("here", "expression", payloads.empty), (_, __, file) => void file.report("Seen."));
  const { findings } = withRules(`let x = ${"1 + ".repeat(20_000)} [%here] + 1`, [rule], { kind: "implementation" });
  expect(findings).toMatchObject([{ message: "Seen.", place: { start: 80_009, end: 80_016 } }]);
});

test("a second declaration of a name is an error in the same context alone", () => {
  const plugin = (name: string, context: "field" | "row"): Plugin => ({
    name,
    attributes: [declare("json.key", context, payloads.string)],
  });
  expect(() => rewritten("", { plugins: [plugin("a", "field"), plugin("b", "field")] })).toThrow(
    "the plugin `b` declares the attribute `json.key` for `field`, as `a` already does.",
  );
  expect(rewritten("", { plugins: [plugin("a", "field"), plugin("b", "row")] }).messages).toEqual([]);
});

test("a payload that does not fit is reported", () => {
  expect(withRules("val a : [%many 1]", [listOf("many")]).messages).toEqual([
    "rewrite-error: The payload of `many` must be `: type`.",
  ]);
});

test("a rule that never ends is stopped, though it doubles at each step", () => {
  const rule = expand(declare("more", "type", payloads.empty), (_, __, { type }) => type`[%more] * [%more]`);
  expect(withRules("val a : [%more]", [rule]).messages).toEqual([
    "rewrite-error: `more` goes on expanding, so it is stopped here.",
  ]);
});

test("a rule that never ends is stopped, though it nests at each step", () => {
  const more = "module M : sig module M : sig [%%more] end end";
  const rule = expand(declare("more", "item", payloads.empty), (_, __, file) => file.signature`${more}`);
  const { findings } = new Rewriter([{ name: "mine", rules: [rule] }], new Map()).rewrite(parsed(more), ALONE);
  expect(findings).toMatchObject([{ message: "`more` goes on expanding, so it is stopped here." }]);
});

test("phases have a fixed order, and plugins the order given", () => {
  const seen: string[] = [];
  const plugin = (name: string): Plugin => {
    const pass =
      (phase: string): Pass =>
      (items) => {
        seen.push(`${phase} ${name}`);
        return items;
      };
    const rules = [derive(declare(name, "item", payloads.empty), (_, __, file) => pass("rules")([], file))];
    return {
      name,
      after: pass("after"),
      wholeFile: pass("whole"),
      rules,
      before: pass("before"),
      preprocess: pass("pre"),
    };
  };
  rewritten("val x : int [@@b] [@@a]", { plugins: [plugin("a"), plugin("b")] });
  expect(seen.join()).toBe("pre a,pre b,before a,before b,rules a,rules b,whole a,whole b,after a,after b");
});

test("rules apply to what an earlier pass added", () => {
  const before: Pass = (_, file) => file.signature`type t [@@deriving ${file.cookies.get("deriver") ?? ""}]`;
  const { derived } = rewritten("", { plugins: [{ name: "mine", before }], cookies: { deriver: "ord" } });
  expect(derived).toEqual(["val compare : t -> t -> int"]);
});

test("error and warning nodes become findings at the rule's node", () => {
  const rule = expand(
    declare("bad", "item", payloads.empty),
    (_, __, file) => file.signature`[%%ocaml.error "No."] val a : int [@@ocaml.ppwarning "Hm."]`,
  );
  const { lines, messages, findings } = withRules("  [%%bad]", [rule]);
  expect([lines, messages]).toEqual([["val a : int"], ["rewrite-error: No.", "rewrite-warning: Hm."]]);
  expect(findings.map(({ place }) => place.start)).toEqual([2, 2]);
});

test("a correction is a finding with a fix", () => {
  const rule = expand(
    declare("old", "type", payloads.empty),
    (_, node, file) => void file.correct("Old.", node, "int"),
  );
  expect(withRules("val a : [%old]", [rule]).findings).toMatchObject([
    { rule: "correction", fix: { edits: [{ start: 8, end: 14, text: "int" }] } },
  ]);
});

test.each<[string, Omit<Plugin, "name">, string]>([
  ["a pass", { before: fail }, "no luck"],
  ["a lint rule", { lint: [{ name: "rule", summary: "Fails.", check: fail }] }, "no luck"],
  ["a rule", { rules: [expand(declare("x", "type", payloads.empty), fail)] }, "no luck"],
  ["a deriver", { derivers: { other: fail } }, "no luck"],
  [
    "a pass with no result",
    { after: (() => {}) as unknown as Pass },
    "it gave something that is not an array of items.",
  ],
  ["a quotation", { after: (_, file) => file.signature`val` }, "cannot parse the quotation `val`"],
])("%s that fails is named, and the rest goes on", (_, parts, message) => {
  const text = "type u = [%x] [@@deriving other] type t [@@deriving eq]";
  expect(rewritten(text, { plugins: [{ name: "mine", ...parts }] })).toMatchObject({
    derived: ["val equal : t -> t -> bool"],
    messages: [expect.stringContaining(`plugin-failure: The plugin \`mine\` failed: ${message}`)],
  });
});
