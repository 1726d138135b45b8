import { expect, test } from "vitest";
import { highlight } from "../../src/syntax/highlight.js";

test.each([
  ["let x = 1 (* c *) |> f", "keyword:let number:1 comment:(* c *) operator:|>"],
  ["M.f ~a ?b:`T None", "module:M label:~a label:?b: constructor:`T constructor:None"],
  ["'a * 'b' [@@name \"s\"]", "variable:'a string:'b' attribute:[@@name string:\"s\""],
  ['open M "unclosed', "keyword:open module:M"],
])("%s", (text, expected) => {
  expect(
    highlight(text)
      .map(({ start, end, kind }) => `${kind}:${text.slice(start, end)}`)
      .join(" "),
  ).toBe(expected);
});
