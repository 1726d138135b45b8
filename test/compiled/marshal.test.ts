import fc from "fast-check";
import { expect, test } from "vitest";
import { MAX_OBJECTS, Unreadable } from "../../src/compiled/limits.js";
import { marshalledAt } from "../../src/compiled/marshal.js";
import { field, list, text, type Value } from "../../src/compiled/values.js";
import { check } from "../support/property.js";
import { blockOf, listOf, marshal, withHeader } from "./encoder.js";

const read = (bytes: Uint8Array) => marshalledAt(bytes, 0).read();
const readData = (...data: number[]) => read(withHeader(data));

test("reads the short forms of integers, strings and blocks", () => {
  expect(readData(0x45)).toBe(5);
  expect(readData(0x00, 0xff)).toBe(-1);
  expect(readData(0x01, 0x80, 0x01)).toBe(-32767);
  expect(readData(0x03, 0, 0, 0, 1, 0, 0, 0, 0)).toBe(2 ** 32);
  expect(readData(0xa3, 0x21, 0x61, 0x04, 1)).toEqual(blockOf(3, "a", "a"));
});

test("reads text as UTF-8, or else as Latin-1", () => {
  expect(text(readData(0x22, 0xc3, 0xa9))).toBe("é");
  expect(text(readData(0x21, 0xe9))).toBe("é");
});

test("keeps cycles", () => {
  const value = readData(0xa0, 0x41, 0x04, 1);
  expect(field(value, 1)).toBe(value);
  expect(() => list(value)).toThrow("is damaged");
});

test("reads a compressed value, whose references count from the start", () => {
  const data = [0xb0, 0x21, 0x61, 0x21, 0x62, 0x04, 1];
  const frame = [0x28, 0xb5, 0x2f, 0xfd, 0, 0, (data.length << 3) | 1, 0, 0, ...data];
  const header = [0x84, 0x95, 0xa6, 0xbd, 10, frame.length, data.length, 3, 0, 0];
  expect(read(Uint8Array.from([...header, ...frame]))).toEqual(blockOf(0, "a", "b", "a"));
});

test("reads a list of 300,000 elements", () => {
  expect(list(read(marshal(listOf(Array(300_000).fill(7)))))).toHaveLength(300_000);
});

test("refuses sizes that the data cannot hold", () => {
  expect(() => readData(0x08, 0xff, 0xff, 0xfc, 0x00)).toThrow("is damaged");
  expect(() => readData(0x0a, 0xff, 0xff, 0xff, 0xff)).toThrow("is damaged");
  expect(() => read(Uint8Array.from([0x84, 0x95, 0xa6, 0xbd, 11, 0, 0xff, 0xff, 0xff, 0xff, 0x7f]))).toThrow(
    "too large",
  );
});

test("refuses too many objects", () => {
  expect(() => read(withHeader([...Array(MAX_OBJECTS + 1).fill(0x90), 0x40]))).toThrow("is too large");
});

test("reads back whatever was marshalled", () => {
  const { value } = fc.letrec<{ value: Value }>((tie) => ({
    value: fc.oneof(
      fc.integer(),
      fc.string(),
      fc.record({ tag: fc.nat(245), fields: fc.array(tie("value"), { maxLength: 4 }) }),
    ),
  }));
  check(fc.property(value, (original) => void expect(read(marshal(original))).toEqual(original)));
});

test("reads or refuses any bytes", () => {
  const readsOrRefuses = (data: number[]) => {
    try {
      return readData(...data) !== undefined;
    } catch (error) {
      return error instanceof Unreadable;
    }
  };
  check(fc.property(fc.array(fc.nat(255), { size: "large" }), readsOrRefuses), 1000);
});
