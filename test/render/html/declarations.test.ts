import { expect, test } from "vitest";
import { htmlOf, moduleHtml } from "./support.js";

test.each([
  [
    "type t\nval f : 'a -> t (** Doc. *)",
    '<div class="spec value" id="val-f"><code><b>val</b> <a class="name" href="#val-f">f</a> : <i>\'a</i><span> -&gt;</span> <a href="#type-t">t</a></code></div><div class="spec-doc"><p>Doc.</p></div>',
  ],
  ["val ( <& ) : int", 'id="val-(&lt;&amp;)"'],
  ["val ( <& ) : int", 'href="#val-(%3C&amp;)"'],
  ["module M : sig end", '<a class="name" href="M/index.html">M</a>'],
  ["type t = A (** One. *) | B", '<div class="def-doc"><p>One.</p></div></div><div class="def" id="type-t.B">'],
  [
    "val f : int (** Size. *) -> int",
    '<dl class="tags arguments" data-extra><dt><code>int</code></dt><dd><p>Size.</p>',
  ],
  ['val f : int [@@deprecated "<no>"]', '<strong class="at-tag">Deprecated</strong> &lt;no&gt;'],
  ['val f : int [@@alert slow "Wait."]', '<strong class="at-tag">Alert</strong> <code>slow</code> Wait.'],
  ["type t [@@deriving ord]", '<span class="badge">derived by ord</span>'],
  [
    "module type S = sig val a : int val b : int end\ninclude S",
    "<details open><summary data-extra>2 items from <code>S</code>",
  ],
  ["module type S = sig val a : int end\ninclude S (** @closed *)", "<details><summary data-extra>1 item from"],
])("%j", async (mli, html) => expect(await moduleHtml(mli)).toContain(html));

test("an inlined include shows its items alone", async () => {
  const html = await moduleHtml("module type S = sig val a : int end\ninclude S (** @inline *)");
  expect(html).toContain('id="val-a"');
  expect(html).not.toContain("include");
});

test("comments on arguments stand between the text and the tags", async () => {
  const html = await moduleHtml("val f : int (** Size. *) -> int\n(** Grows.\n@since 2 *)");
  expect(html).toMatch(/Grows.*Size.*Since/);
});

test("a deprecation is announced once", async () => {
  const html = await moduleHtml('val f : int [@@deprecated "Old."]\n(** @deprecated Use g. *)');
  expect(html.match(/Deprecated/g)).toHaveLength(1);
});

test("a partial declaration says so", async () => {
  const { "A/index.html": html } = await htmlOf({ "a.ml": "let f x = Elsewhere.g x" });
  expect(html).toMatch(/id="val-f" data-partial><span class="aside" data-extra>.*partly known/);
});
