import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { openInterface } from "../../src/compiled/cmi.js";
import { Unreadable } from "../../src/compiled/limits.js";
import { marshalledAt } from "../../src/compiled/marshal.js";
import { merge } from "../../src/compiled/merge.js";
import type { Block, Value } from "../../src/compiled/values.js";
import { check } from "../support/property.js";
import { blockOf, cmiOf, listOf, marshal } from "./encoder.js";
import { bare, fixture, treeOf } from "./support.js";

const read = (bytes: Uint8Array) => openInterface("a.cmi", bytes).read(() => false);
const textOf = (name: string) => new TextDecoder().decode(fixture(name));

describe.each(["4.13", "4.14", "5.0", "5.1", "5.2", "5.3"])("a .cmi of OCaml %s", (version) => {
  const sample = () => read(fixture(`sample-${version}.cmi`));
  const attributesOf = (name: string) =>
    sample().find((item) => item.kind === "value" && item.name === name)?.attributes;
  const alert = (name: string, message: string) => {
    const expression = { callee: { path: { name } }, arguments: [{ value: { value: message } }] };
    return { name: "ocaml.alert", payload: { items: [{ expression }] } };
  };

  test("reads as the compiler prints it", () => {
    expect(bare(sample())).toEqual(bare(treeOf(textOf("sample.printed")).items));
  });

  test("keeps comments, deprecations and alerts", () => {
    expect(attributesOf("documented")).toMatchObject([
      { name: "ocaml.doc", payload: { text: " Kept, à la lettre. " } },
    ]);
    expect(attributesOf("old")).toMatchObject([{ name: "deprecated", payload: { text: "Use identity." } }]);
    expect(attributesOf("risky")).toMatchObject([alert("unsafe", "Mind the gap.")]);
    expect(sample()[0]).toMatchObject({ attribute: alert("unstable", "It may change.") });
  });
});

test("spells a hidden name from the unit down, and gives up on one that no path leads to", () => {
  const expected = `type t = A
    module Inner : sig val outer : t type t = B val both : Shadows.t * t end
    module Same : sig type nonrec t = t val value : t end`;
  const items = bare(read(fixture("shadows-4.13.cmi")));
  expect(items.slice(0, 3)).toEqual(bare(treeOf(expected).items));
  expect(JSON.stringify(items[3])).toMatch(/"name":"lost","type":\{[^}]*"kind":"unknown"/);
});

test("refuses an unknown version by its number", () => {
  const bytes = fixture("sample-5.3.cmi");
  bytes.set(Buffer.from("099"), 9);
  expect(() => read(bytes)).toThrow("has format 099, and mlidoc reads those of OCaml 4.13 to 5.3");
});

describe("a graph that no compiler would write", () => {
  const node = (description: Value) => blockOf(0, description, 0, 0, 0);
  const variable = () => node(blockOf(0, 0));
  const pair = (left: Value, right: Value) => node(blockOf(2, listOf([left, right])));
  const value = (type: Value, stamp: number) =>
    blockOf(0, blockOf(0, `v${stamp}`, stamp), blockOf(0, type, 0, 0, 0, 0), 0);
  const readValues = (types: Value[]) => read(cmiOf(marshal(blockOf(0, "A", listOf(types.map(value))))));
  const nest = (depth: number, wrap: (inner: Value) => Value) => Array(depth).fill(0).reduce(wrap, variable());

  test("is read with 50,000 values", () => expect(readValues(Array(50_000).fill(variable()))).toHaveLength(50_000));

  test("is refused when it unfolds exponentially", () => {
    expect(() => readValues([nest(60, (inner) => pair(inner, inner))])).toThrow("is too large");
  });

  test("is refused when it nests too deeply", () => {
    expect(() => readValues([nest(5000, (inner) => pair(inner, variable()))])).toThrow("nests more than 500 levels");
  });

  test("is refused when a type links to itself", () => {
    const loop = variable();
    loop.fields[0] = blockOf(6, loop);
    expect(() => readValues([loop])).toThrow(Unreadable);
  });
});

describe("a mutated file is read or refused", () => {
  const source = treeOf(textOf("sample.ml"), "implementation").items;
  const isReadOrRefused = (bytes: Uint8Array) => {
    try {
      return Array.isArray(merge(source, read(bytes)));
    } catch (error) {
      if (error instanceof Unreadable) return true;
      throw error;
    }
  };

  test("in its bytes", () => {
    const original = fixture("sample-4.13.cmi");
    const edits = fc.array(fc.tuple(fc.nat(original.length - 1), fc.nat(255)), { minLength: 1, maxLength: 3 });
    const property = fc.property(edits, (changes) => {
      const bytes = original.slice();
      for (const [at, byte] of changes) bytes[at] = byte;
      return isReadOrRefused(bytes);
    });
    check(property);
  });

  test("in its length", () => {
    const original = fixture("sample-5.3.cmi");
    check(fc.property(fc.nat(original.length), (length) => isReadOrRefused(original.subarray(0, length))));
  });

  test("in its graph", () => {
    const edits = fc.array(fc.tuple(fc.nat(), fc.nat(), fc.nat()), { minLength: 1, maxLength: 10 });
    const property = fc.property(edits, (changes) => {
      const root = marshalledAt(fixture("sample-4.13.cmi"), 12).read();
      const blocks = blocksOf(root);
      for (const [from, index, to] of changes) {
        const { fields } = blocks[from % blocks.length];
        fields[index % fields.length] = to % 4 === 0 ? to % 3 : blocks[to % blocks.length];
      }
      return isReadOrRefused(cmiOf(marshal(root)));
    });
    check(property, 100);
  });
});

function blocksOf(root: Value) {
  const values = new Set([root]);
  for (const value of values) if (typeof value === "object") for (const inner of value.fields) values.add(inner);
  return [...values].filter((value): value is Block => typeof value === "object");
}
