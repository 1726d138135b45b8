import { expect, test } from "vitest";
import { hrefOf, isSafeUrl, relativeUrl } from "../../src/render/urls.js";

test.each(["https://a.org", "MAILTO:a@b", "a/b:c", "#x", "../a.html"])("%j is safe", (url) =>
  expect(isSafeUrl(url)).toBe(true),
);

test.each(["javascript:x", " Java\tScript:x", "\0data:text/html,x", "vbscript:x"])("%j is not safe", (url) => {
  expect(isSafeUrl(url)).toBe(false);
});

test.each([
  ["index.html", "a/B/index.html", "a/B/index.html"],
  ["a/B/index.html", "a/Bc/index.html", "../Bc/index.html"],
  ["a/B/index.html", "c/B/index.html", "../../c/B/index.html"],
  ["a/index.html", "a/x: é#.html", "x%3A%20%C3%A9%23.html"],
])("from %s to %s", (from, to, url) => expect(relativeUrl(from, to)).toBe(url));

test("a link within a page is only its anchor", () => {
  expect(hrefOf("A/index.html", { page: "A/index.html", anchor: "val-(>>=)" })).toBe("#val-(%3E%3E=)");
});
