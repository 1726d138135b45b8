import { describe, expect, test } from "vitest";
import { htmlOf, mainOf, moduleHtml } from "./support.js";

const numbered = (count: number, line: (index: number) => string) => Array.from({ length: count }, (_, i) => line(i));

test("a page's bytes do not depend on the size of the project", async () => {
  const others = Object.fromEntries(numbered(20, (i) => `m${i}.mli`).map((name) => [name, ""]));
  const [small, large] = [await htmlOf({ "a.mli": "", "b.mli": "" }), await htmlOf({ "a.mli": "", ...others })];
  expect(large["A/index.html"].length).toBe(small["A/index.html"].length);
  expect(large["@mlidoc/tree.js"]).toContain('["module","M19","M19/index.html"]');
});

test("the tree groups a package's modules by library", async () => {
  const { "@mlidoc/tree.js": tree } = await htmlOf({
    "dune-project": "(lang dune 3.0) (package (name p))",
    "a/dune": "(library (name a) (public_name p.a))",
    "a/a.mli": "",
    "b/dune": "(library (name b) (public_name p.b))",
    "b/b.mli": "",
  });
  expect(tree).toContain('["library","p.b","",[["module","B","p/B/index.html"]]]');
});

test("the tree lists modules by name", async () => {
  const { "@mlidoc/tree.js": tree } = await htmlOf({
    "a.mli": "module Z : sig end module Bb : sig end module BC : sig end",
  });
  expect(tree).toMatch(/"Bb".*"BC".*"Z"/);
});

test("a page shows its own signature only if that names something", async () => {
  const site = await htmlOf({ "a.mli": "module type S = sig end module M : S" });
  expect(site["A/M/index.html"]).toContain('</h1><div class="spec module">');
  expect(site["A/module-type-S/index.html"]).toContain("</h1></header>");
});

test("the contents nest, and hold no link inside a link", async () => {
  const { "A/index.html": html } = await htmlOf({ "a.mli": "type t\n\n(** {1:a A {!t}} {3:b B} {2:c C} {1:d D} *)" });
  expect(html).toContain(
    '<ul><li><a href="#a">A <code>t</code></a><ul><li><a href="#b">B</a></li><li><a href="#c">C</a></li></ul></li><li><a href="#d">D</a></li></ul>',
  );
});

describe("an index", () => {
  const namesIn = (html: string) => Array.from(html.matchAll(/<dt>(.*?)</g), ([, name]) => name);

  test("lists each name once, in order, and leaves out a functor's parameters", async () => {
    const site = await htmlOf({
      "a.mli": "val ( + ) : int\nval b : int (** Bee. Buzzes. *)\n\nval _a : int\nexception E",
      "b.mli": "module F (X : sig val x : int end) : sig val b : int end",
    });
    expect(namesIn(site["@mlidoc/values.html"])).toEqual(["_a", "b", "+"]);
    expect(site["@mlidoc/values.html"]).toContain('<dd><a href="../A/index.html#val-b">A</a> Bee.</dd>');
    expect(namesIn(site["@mlidoc/exceptions.html"])).toEqual(["E"]);
    expect(mainOf(site["@mlidoc/types.html"])).toContain("There are no types");
  });

  test("that is long has a page for each initial", async () => {
    const site = await htmlOf({ "a.mli": numbered(2002, (i) => `val ${"ab"[i % 2]}${i} : int`).join("\n") });
    expect(site["@mlidoc/values.html"]).toContain('<a href="values.html">A</a><a href="values-b.html">B</a>');
    expect(namesIn(site["@mlidoc/values-b.html"])).toHaveLength(1001);
  });
});

describe("a Source link", () => {
  test("is absent by default", async () => expect(await moduleHtml("val f : int")).not.toContain("Source"));

  test("leads to a line of a highlighted page", async () => {
    const site = await htmlOf({ "a.mli": "(* <a> *)\r\nval f : int\r\n" }, { source: true });
    expect(site["A/index.html"]).toContain('href="../@mlidoc/source/a.mli.html#L2">Source');
    expect(site["@mlidoc/source/a.mli.html"].match(/id="L\d+"/g)).toEqual(['id="L1"', 'id="L2"']);
    expect(site["@mlidoc/source/a.mli.html"]).toContain("(* &lt;a&gt; *)</span>\n<b>val</b>");
  });

  test("of a text page leads to plain text", async () => {
    const site = await htmlOf({ "guide.md": "let it be" }, { source: true });
    expect(site["@mlidoc/source/guide.md.html"]).toContain("<code>let it be</code>");
  });

  test("follows a pattern instead", async () => {
    const site = await htmlOf(
      { "a.mli": "\nval f : int" },
      { source: true, sourceUrl: "https://x.org/{path}#n{line}" },
    );
    expect(site["A/index.html"]).toContain('href="https://x.org/a.mli#n2">Source');
    expect(Object.keys(site).join()).not.toContain("source/");
  });

  test("never has a script scheme", async () => {
    expect(await moduleHtml("val f : int", { sourceUrl: "javascript:{path}" })).not.toContain("javascript");
  });
});
