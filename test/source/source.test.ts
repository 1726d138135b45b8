import fc from "fast-check";
import { expect, test } from "vitest";
import { decode, type Encoding, encode } from "../../src/source/encoding.js";
import { Source } from "../../src/source/source.js";
import { check } from "../support/property.js";

const ENCODINGS: Encoding[] = ["utf-8", "utf-8-bom", "utf-16le", "utf-16be", "utf-16le-bom", "utf-16be-bom", "latin-1"];

test.each(ENCODINGS)("%s reads as the same text, and offsets count its own bytes", (encoding) => {
  const text = "(** café – x *)";
  const bytes = encode({ text, encoding });
  expect(decode(bytes)).toEqual({ text, encoding });
  expect(Source.fromBytes("a.mli", bytes).byteOffset(text.length)).toBe(bytes.length);
});

test("any bytes that start as ASCII are written back as they were", () =>
  check(
    fc.property(fc.uint8Array(), (rest) => {
      const bytes = Uint8Array.from([40, 42, ...rest]);
      expect(encode(decode(bytes))).toEqual(bytes);
    }),
  ));

test("columns count bytes, as the compiler's do, on lines of any length", () => {
  const source = new Source("a.ml", `a\r\n${"é".repeat(3000)}😀x`);
  expect(source.position(4)).toEqual({ line: 2, column: 2 });
  expect(source.position(source.text.length - 1)).toEqual({ line: 2, column: 6004 });
  expect(source.lineSpan(1)).toEqual({ start: 0, end: 1 });
});
