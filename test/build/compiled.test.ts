import { join } from "node:path";
import fc from "fast-check";
import { expect, test } from "vitest";
import { completeFromCompiled } from "../../src/build/compiled.js";
import type { Tree } from "../../src/syntax/parse.js";
import { pathText } from "../../src/syntax/paths.js";
import { cmiOf } from "../compiled/encoder.js";
import { fixture, treeOf } from "../compiled/support.js";
import { folderWith } from "../support/command.js";
import { check } from "../support/property.js";
import { siteOf } from "../support/site.js";

function complete(cmi: Uint8Array | string, tree?: Tree, { name = "a.cmi", units = [] } = {}) {
  const file = join(folderWith({ "a.cmi": cmi }), name);
  return completeFromCompiled({ compiled: () => file }, { opens: [], units }, tree, tree?.items);
}

const messagesOf = ({ findings }: ReturnType<typeof complete>) =>
  findings.map(({ rule, message }) => `${rule}: ${message}`);

test("a doc comment that looks like an extension node is no reason to read the .cmi", () => {
  expect(complete("damaged", treeOf("(** Prints with [%a]. *)\nval a : int", "interface")).findings).toEqual([]);
});

test("a unit with no source comes from its .cmi", () => {
  expect(complete(fixture("sample-5.3.cmi")).items).toContainEqual(expect.objectContaining({ name: "compose" }));
});

test("`Stdlib.` is left out unless an open or a unit of the library might hide what follows", () => {
  const bufferIn = (tree?: Tree, options?: object) => {
    const { items } = complete(fixture("sample-5.3.cmi"), tree, options);
    return pathText(items.find((item) => item.name === "lengths").type.argument.arguments[0].path);
  };
  expect(bufferIn()).toBe("Buffer.t");
  expect(bufferIn(treeOf("open Base", "implementation"))).toBe("Stdlib.Buffer.t");
  expect(bufferIn(undefined, { units: [{ name: "Buffer", group: [] }] })).toBe("Stdlib.Buffer.t");
});

test("an interface that can lack nothing does not look for its .cmi", () => {
  const tree = treeOf("val x : int [@@deprecated]");
  expect(complete("junk", tree)).toEqual({ items: tree.items, findings: [] });
});

test("a damaged file gets one note, and the source is used", () => {
  const tree = treeOf("let x = 1", "implementation");
  const completed = complete("junk", tree);
  expect(completed.items).toBe(tree.items);
  expect(messagesOf(completed)).toEqual([
    "unreadable-compiled: This compiled interface is damaged, so the source alone is used.",
  ]);
});

test("a file that is gone gets a note", () => {
  expect(messagesOf(complete("", undefined, { name: "gone.cmi" }))).toEqual([
    expect.stringContaining("no such file or folder"),
  ]);
});

test("a changed byte in the signature never gives a wrong type", () => {
  const original = fixture("sample-5.3.cmi");
  const property = fc.property(fc.nat(original.length >> 1), fc.integer({ min: 1, max: 255 }), (at, flip) => {
    const { items, findings } = complete(original.with(at, original[at] ^ flip));
    return items === undefined && findings.length === 1;
  });
  check(property, 50);
});

test("a stream that makes the decompressor loop is given up on", () => {
  // Its table of Huffman weights has a single symbol, which takes no bits to read.
  const frame = Buffer.from("28b52ffd000055000012800104f00300800100", "hex");
  const unit = Uint8Array.from([0x84, 0x95, 0xa6, 0xbd, 10, frame.length, 1, 0, 0, 0, ...frame]);
  expect(messagesOf(complete(cmiOf(unit)))).toEqual([expect.stringContaining("takes more than 5 seconds")]);
});

test("an installed library's pages have the inferred types", async () => {
  const site = await siteOf({ META: "", "sample.ml": fixture("sample.ml"), "sample.cmi": fixture("sample-5.3.cmi") });
  const page = site.pages.find((path) => path.endsWith("Sample"));
  expect(site.signature(`${page}#val-same`)).toBe("val same : (< next : 'a; ready : bool; .. > as 'a) -> 'a");
  expect(site.signature(`${page}/Make#val-sort`)).toBe("val sort : Key.t list -> Key.t list");
  expect(site.signature(`${page}/class-counter#method-get`)).toBe("method get : int");
});

test("an include that the source cannot expand has the compiled declarations", async () => {
  const site = await siteOf({ META: "", "shadows.ml": "include Absent", "shadows.cmi": fixture("shadows-4.13.cmi") });
  const page = site.pages.find((path) => path.endsWith("Shadows"));
  expect(site.signature(`${page}/Inner#val-both`)).toBe("val both : Shadows.t * t");
  expect(site.signatureLinks(`${page}/Inner#val-both`)).toEqual([`${page}#type-t`, `${page}/Inner#type-t`]);
});
