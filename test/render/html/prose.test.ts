import fc from "fast-check";
import { expect, test } from "vitest";
import { check } from "../../support/property.js";
import { htmlOf, mainOf, moduleHtml } from "./support.js";

const commentHtml = (comment: string, safe = false) => moduleHtml(`val f : int\n(** ${comment} *)`, { safe });
const markdownHtml = async (text: string) => mainOf((await htmlOf({ "a.mli": "", "guide.md": text }))["guide.html"]);

test.each([
  ["{b a} {i b} {e c} {^ d} {_ e}", "<strong>a</strong> <i>b</i> <em>c</em> <sup>d</sup> <sub>e</sub>"],
  ["<a> &amp; [<b>]", "&lt;a&gt; &amp;amp; <code>&lt;b&gt;</code>"],
  ["{!f} {!absent}", '<a href="#val-f"><code>f</code></a> <code>absent</code>'],
  ["{{:../x?a&b} see {!f}}", '<a href="../x?a&amp;b">see <code>f</code></a>'],
  ["{{:JavaScript:run()} click}", "<p>click</p>"],
  ["@see <javascript:run()> this", "<dd>javascript:run() <p>this</p></dd>"],
  ["{{image:javascript:run()} a cat}", "<p>a cat</p>"],
  ["{{image:cat.png} a cat}", '<img src="cat.png" alt="a cat">'],
  ["{{video:cat.mp4} a cat}", '<video src="cat.mp4" controls aria-label="a cat"></video>'],
  ["\n+ one\n+ two", "<ol><li>one</li><li>two</li></ol>"],
  ["{t | a |\n|--:|\n| b |}", '<tr><th scope="col" class="right">a</th></tr><tr><td class="right">b</td></tr>'],
  ["{v a < b v}", "<code>a &lt; b"],
  ["{[let s = 1 < 2]}", '<b>let</b> s = <span class="number">1</span> &lt; '],
  ["{@c[return 0;]}", '<span class="hljs-keyword">return</span>'],
  ["{@rs[return 0;]}", '<span class="hljs-keyword">return</span>'],
  ["{@xml[<script>return</script>]}", '<span class="hljs-keyword">return</span>'],
  ["{@unheard[a < b]}", "<code>a &lt; b</code>"],
  ["{m x^2}", "<math><msup><mi>x</mi>"],
  ["{m \\unknown <}", "<code>\\unknown &lt;</code>"],
  ["{m \\href{javascript:run()}{x}}", "<code>\\href"],
  ["a {%html:<kbd>k</kbd>%}{%latex:\\k%}.", "a <kbd>k</kbd>."],
  ["@author A\n@author B\n@since 1", '<dt class="at-tag">Author</dt><dd>A</dd><dd>B</dd><dt class="at-tag">Since</dt>'],
])("%s", async (comment, html) => expect(await commentHtml(comment)).toContain(html));

test.each([
  ["3. a\n4. b", '<ol start="3">'],
  ["- [x] a", '<input type="checkbox" disabled checked aria-label="Done">a'],
  ['[a](https://example.org "b\\"")', '<a title="b&quot;" href="https://example.org">a</a>'],
  ["a[^n]\n\n[^n]: b", '<a href="#@Note1">1</a></sup></p><div class="footnote" id="@Note1">'],
  ["a[^n]\n\n[^n]: b\n\n[^n]: c", '<div class="footnote"><span>1.</span><p>c</p>'],
])("Markdown %j", async (text, html) => expect(await markdownHtml(text)).toContain(html));

test("safe drops raw HTML", async () => expect(await commentHtml("a {%html:<hr>%}.", true)).toContain("<p>a .</p>"));

test("headings skip no level, and one in a comment stays inside its section", async () => {
  const html = await moduleHtml("(** {2 A} {4 B} *)\n\nval f : int\n(** {1 C} *)\n\n(** {4 D} {1 E} *)");
  expect(html.match(/<h\d/g)).toEqual(["<h1", "<h2", "<h3", "<h4", "<h3", "<h2"]);
});

test("under safe, no comment or page makes an element, a handler or a script link", async () => {
  const attacks = ["<script>", '" onclick="x', "javascript:x", "java\tscript:x", "<", "&", "\n", " "];
  const syntax = "{{: {: {! {{! {b {1 {1: {m {[ ]} {@c[ {%html: %} {image: } [ ] ![ ]( ) ` @see @param @since".split(
    " ",
  );
  const texts = fc.array(fc.constantFrom(...attacks, ...syntax), { maxLength: 12 }).map((parts) => parts.join(""));
  const property = fc.asyncProperty(texts, async (text) => {
    const site = await htmlOf({ "a.mli": "", "one.mld": text, "two.md": text }, { safe: true });
    const html = mainOf(site["one.html"]) + mainOf(site["two.html"]);
    expect(html).not.toMatch(/<script|<[^>]* onclick="x|(href|src)="\s*java\s*script:/);
  });
  await check(property, 100);
});
