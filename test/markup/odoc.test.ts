import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { parseComment, parsePage } from "../../src/markup/odoc.js";
import { plainText, visit } from "../../src/markup/walk.js";
import { Source } from "../../src/source/source.js";
import { check } from "../support/property.js";
import { notation } from "./notation.js";

const parse = (text: string, tags?: Set<string>) => parsePage(new Source("a.mld", text), tags);

function reads(text: string, expected: string) {
  test(JSON.stringify(text), () => {
    const { root, findings } = parse(text);
    expect(notation(root.children)).toBe(expected);
    expect(findings.map(({ message }) => message)).toEqual([]);
  });
}

/** The one finding covers what stands between « and ». */
function recovers(marked: string, expected: string, message: string) {
  test(JSON.stringify(marked), () => {
    const { root, findings } = parse(marked.replace(/[«»]/g, ""));
    expect(notation(root.children)).toBe(expected);
    const place = { start: marked.indexOf("«"), end: marked.indexOf("»") - 1 };
    expect(findings).toMatchObject([{ rule: "invalid-markup", place, message: expect.stringContaining(message) }]);
  });
}

describe("text", () => {
  reads("  one\n   two\t three  ", "p(one two three)");
  reads("one\r\n\r\ntwo\r\nthree", "p(one)p(two three)");
  reads("a-b + c - d | e me@example.org", "p(a-b + c - d | e me@example.org)");
  reads(String.raw`\{a\} \[b\] \@c d\e\|`, String.raw`p({a} [b] @c d\e\|)`);
  reads("{b a {i b}} {e c}x{^2}y{_ i}", "p(strong(a italic(b)) emphasis(c)xsuperscript(2)ysubscript(i))");
  reads("[a.(i) [1]] [x\n   y] [\\]]", "p(inlineCode(a.(i) [1]) inlineCode(x y) inlineCode(]))");
  reads("{m x^{2}}{math\n  a\n  b\n}", "p(inlineMath(x^{2}))math(a\nb)");
  reads("{%html:<hr>%}\n\na {%html:<br>%}", "raw<html>(<hr>)p(a raw<html>(<br>))");
  test("neighbouring words are one node", () => {
    expect(parse("a\n b \\{ c").root.children).toEqual([
      { type: "paragraph", children: [{ type: "text", value: "a b { c" }] },
    ]);
  });
});

describe("links", () => {
  reads("{:https://a.org} {{: b.html }the {b b}}", "p(link<https://a.org>(https://a.org) link<b.html>(the strong(b)))");
  reads("{!val:A.f}, {{!module-B} b}", "p(reference<A.f>(), reference<B>(b))");
  reads("{!(.%{})} {!( +| )}", "p(reference<(.%{})>() reference<(+|)>())");
  reads("{!modules: A\n B.C}", "moduleList(reference<A>()reference<B.C>())");
  reads(
    "{image!img/a.b.png}{{video:v.mp4} A film}",
    "media<image !img/a.b.png img/a.b.png>()media<video v.mp4 A film>()",
  );
  test("a span is the target's place in the file", () => {
    const source = new Source("a.mli", "val a : t (** {{! B.c } x}\n@raise E if *)");
    const { root } = parseComment({ source, start: 13, text: source.text.slice(13, -2) });
    const targets: string[] = [];
    visit(
      root.children,
      (node) => node.type === "reference" && targets.push(source.text.slice(node.span.start, node.span.end)),
    );
    expect(targets).toEqual(["B.c", "E"]);
  });
});

describe("code blocks", () => {
  reads("a {[\r\n    f\r\n\r\n      x\r\n  ]} b", "p(a)code<ocaml>(f\n\n  x)p(b)");
  reads("{[ f x ]}", "code<ocaml>(f x)");
  reads('{@c env=a title="x[0]" [a[1][2]]}', 'code<c env=a title="x[0]">(a[1][2])');
  reads('{x@ocaml["]}"]x}', 'code<ocaml>("]}")');
  reads("{x@ocaml[1]x[ {[2]} is {b it} ]} end", "code<ocaml>(1)codeOutput(code<ocaml>(2)p(is strong(it)))p(end)");
  reads("{v\n  {env}\n    [\n v}", "verbatim({env}\n  [)");
  test("the opener's line keeps its place above the others", () => {
    const source = new Source("a.mli", "(** {[ let f x =\n         x ]} *)");
    const { root } = parseComment({ source, start: 3, text: source.text.slice(3, -2) });
    expect(root.children).toMatchObject([{ value: "let f x =\n  x" }]);
  });
});

describe("lists", () => {
  reads("a\n- b\n  c\n- d\n\ne", "p(a)list(listItem(p(b c))listItem(p(d)))p(e)");
  reads("- a\n+ b", "list(listItem(p(a)))list<ordered>(listItem(p(b)))");
  reads(
    "x\n- a\n  + b\n  + c\n- d",
    "p(x)list(listItem(p(a)list<ordered>(listItem(p(b))listItem(p(c))))listItem(p(d)))",
  );
  reads("x\n- a\n - b", "p(x)list(listItem(p(a))listItem(p(b)))");
  reads("- a\n     - b", "list(listItem(p(a))listItem(p(b)))");
  reads("{ol {li a\n\nb} {- {ul {li c}}}}", "list<ordered>(listItem(p(a)p(b))listItem(list(listItem(p(c)))))");
  reads("{ul {li a\n- b}}", "list(listItem(p(a)list(listItem(p(b)))))");
});

describe("tables", () => {
  reads("{table {tr {th a} {td b}}}", "grid(gridRow(gridCell<header>(p(a))gridCell(p(b))))");
  reads(
    "{t\n| a | b |\n|:-:|---|\n [|] | \\| \n}",
    "grid<center ->(gridRow(gridCell<header>(p(a))gridCell<header>(p(b)))gridRow(gridCell(p(inlineCode(|)))gridCell(p(|))))",
  );
  reads("{t | | b }", "grid(gridRow(gridCell()gridCell(p(b))))");
});

describe("headings", () => {
  reads("{0 Top}{2:id B}", "heading<1 top>(Top)heading<3 id>(B)");
  reads("{1 The [A b] É, {!x}}", "heading<2 the-a-b-É,->(The inlineCode(A b) É, reference<x>())");
  reads("- a\n{1 B}", "list(listItem(p(a)))heading<2 b>(B)");
});

describe("tags", () => {
  reads("a\n@param x b\n c\n@returns d\n\ne", "p(a)tag<param x>(p(b c))tag<return>(p(d))p(e)");
  reads("@raises A.E, if\n@raise [F] x", "tag<raise A.E>(p(, if))tag<raise F>(p(x))");
  reads("@see <u> a\n@see 'f'\n@see \"d\"", "tag<see url u>(p(a))tag<see file f>()tag<see document d>()");
  reads("@since 1.0 (x)\r\n@author A B\nc", "tag<since 1.0 (x)>()tag<author A B>()p(c)");
  reads("@deprecated\n- a\n- b\n@inline", "tag<deprecated>(list(listItem(p(a))listItem(p(b))))tag<inline>()");
  reads("@children_order a\n  b/\n{0 T}", "tag<children_order a b/>()heading<1 t>(T)");
  test("a plugin claims a tag", () => {
    const { root, findings } = parse("@cost linear", new Set(["cost"]));
    expect([notation(root.children), findings]).toEqual(["tag<cost>(p(linear))", []]);
  });
});

describe("ocamldoc's forms", () => {
  reads("{C a}{7 B}{!indexlist}", "p(a)heading<6 b>(B)");
  reads("{% \\LaTeX %} {!recfield:t.x}", "p(inlineCode(\\LaTeX) reference<t.x>())");
  reads("@alert unsafe why", "tag<alert unsafe>(p(why))");
});

describe("broken markup", () => {
  recovers("a «}» b", "p(a } b)", "closes nothing");
  recovers("a«]»", "p(a])", "closes nothing");
  recovers("«{» x = [1] } y", "p({ x = inlineCode(1) } y)", "opens no markup");
  recovers("«{»bold}", "p({bold})", "opens no markup");
  recovers("«{b» a\n\nb} c", "p(strong(a))p(b c)", "`}` is missing");
  recovers("«[»a\n\nb [c]", "p(inlineCode(a))p(b inlineCode(c))", "`]` is missing");
  recovers("[a«\n\n»{b} c]", "p(inlineCode(a  {b} c))", "blank line");
  recovers("«{[» a", "code<ocaml>(a)", "`]}` is missing");
  recovers("{v a«v}»", "verbatim(av})", "white space");
  recovers("«{%html:»a", "p(inlineCode(a))", "`%}` is missing");
  recovers("«{@»[a]}", "code<ocaml>(a)", "needs a language");
  recovers("{ul «a» {li b}}", "list(listItem(p(a))listItem(p(b)))", "Only `{li ...}`");
  recovers("«{li» a}", "p(a)", "belongs in");
  recovers("{ul {li «{1» a}}}", "list(listItem(p(strong(a))))", "heading cannot");
  recovers("{!«foo:bar»}", "p(reference<foo:bar>())", "not a kind");
  recovers("{{:u} «{!x}»}", "p(link<u>(inlineCode(x)))", "another link");
  recovers("«@retrun» a", "tag<retrun>(p(a))", "Did you mean `@return`?");
  recovers("a «@b» c", "p(a @b c)", "not a tag");
  recovers("a «@since» 1", "p(a)tag<since 1>()", "own line");
  recovers("«@param»\na", "tag<param>(p(a))", "needs a name");
  recovers("«@see» a", "tag<see>(p(a))", "needs a <url>");
  recovers("{b «@since» 1}", "p(strong(@since 1))", "inside other markup");
});

describe("any input", () => {
  const marks = String.raw`{ } [ ] {b {i {^ {[ ]} {v v} {m {math {ul {ol {li {- {t {table {tr {td {th | - + @ \ ( ) "
    {1 {L {! {{! {: {{: {!modules: {% %} {x@c[ ]x[ ]x} {image! {{image: @param @raise @see @since @inline @x < > é`.split(
    /\s+/,
  );
  const pieces = fc.array(fc.constantFrom(...marks, " ", "\n", "\n\n", "\r\n", "\n- "), { maxLength: 40, size: "max" });

  test("has a tree, and findings that lie within it", () => {
    check(
      fc.property(pieces, (parts) => {
        const text = parts.join("");
        for (const { place } of parse(text).findings) {
          expect(0 <= place.start && place.start <= place.end && place.end <= text.length).toBe(true);
        }
      }),
      3000,
    );
  });

  test("keeps every word", () => {
    check(
      fc.property(pieces, (parts) => {
        const { root, findings } = parse(parts.map((part, index) => `${part} w${index}x `).join(""));
        // A link within a link keeps its text, and gives up its target.
        fc.pre(!findings.some(({ message }) => message.includes("another link")));
        const kept = JSON.stringify(root);
        for (const index of parts.keys()) expect(kept).toContain(`w${index}x`);
      }),
      2000,
    );
  });

  test.each(["{b ", "{ul {li ", "{table ", "{t ", "{", "{{:u} ", "{x@c[]x[", "{L "])(
    "nesting %j has a limit",
    (opener) => {
      const { root, findings } = parse(`${opener.repeat(20_000)}end`);
      expect(findings.filter(({ message }) => message.includes("nested more than"))).toHaveLength(1);
      expect(plainText(root.children)).toMatch(/end$/);
    },
  );

  test.each(["word ", "[a] ", "- a\n", "@param x y\n", "} ", "[\n\n", "{!(} ", "{[a]} ", "@see <\n", " \n"])(
    "%j may repeat",
    (part) => {
      expect(plainText(parse(`${part.repeat(100_000)}\n\nend`).root.children)).toMatch(/end$/);
    },
  );
});
