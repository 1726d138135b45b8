import fc from "fast-check";
import { expect, test } from "vitest";
import { NO_ATTRIBUTES } from "../../../src/syntax/attributes.js";
import { check } from "../../support/property.js";
import { itemOf, printed } from "./printing.js";
import { bare, items } from "./trees.js";

const withAttributes = (tree: unknown) =>
  JSON.parse(JSON.stringify(tree), (_, value) =>
    value?.constructor === Object ? { ...value, attributes: NO_ATTRIBUTES } : value,
  );

test("a printed signature, at any width, parses back to the same tree", () => {
  check(
    fc.property(items, fc.integer({ min: 1, max: 120 }), (item, width) => {
      const text = printed(withAttributes(item), width).replaceAll(" ... ", " ");
      expect(bare(itemOf(text)), text).toEqual(bare(item));
    }),
    1000,
  );
});
