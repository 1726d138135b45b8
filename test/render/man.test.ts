import fc from "fast-check";
import { expect, test } from "vitest";
import { createManRenderer } from "../../src/render/man/renderer.js";
import { check } from "../support/property.js";
import { awkwardComment, filesOf, interfaceWith } from "../support/render.js";
import { siteOf } from "../support/site.js";

async function manPages(files: Record<string, string>) {
  const { site } = await siteOf(files);
  return filesOf(site, createManRenderer(site, { date: new Date(86_400_000) }));
}

const pageOf = async (text: string) => (await manPages({ "a.mli": text }))["man3/A.3o"];

test("a whole page", async () => {
  const text =
    "(** Does {b it}. *)\n\n(** {1 Use} *)\n\nval f : int\n(** See {!B.g}.\n@since 1.0\n@raise Exit never *)";
  expect((await manPages({ "a.mli": text, "b.mli": "val g : int" }))["man3/A.3o"]).toMatchInlineSnapshot(`
    ".TH "A" 3o 1970-01-02 "Documentation" "OCaml library"
    .nh
    .ds AD l
    .ad l
    .SH "NAME"
    A \\- Does it
    .SH "DESCRIPTION"
    Does \\fBit\\fR.
    .SH "Use"
    .nf
    val \\fBf\\fR : int
    .fi
    .RS 4
    See \\fBB.g\\fR.
    .PP
    \\fBSince\\fR 1.0
    .br
    \\fBRaises\\fR \\fIExit\\fR never
    .RE
    .SH "SEE ALSO"
    \\fBB\\fR(3o)
    "
  `);
});

test.each([
  ["(** One [line],\n    in two. *)\n\ntype t", "A \\- One line, in two"],
  [
    `(** The first sentence, e.g. This one. ${"More of it. ".repeat(9)}*)\n\ntype t`,
    "A \\- The first sentence, e.g. This one",
  ],
  ["type t val a : t val b : t val c : t val d : t", "A \\- OCaml module with t, a, b, c and 1 more"],
  ["", "A \\- OCaml module"],
])("the NAME line of %j", async (text, line) => expect(await pageOf(text)).toContain(`.SH "NAME"\n${line}\n`));

test.each([
  ["- a\n+ b", '.IP "\\(bu" 2\na\n.IP "1." 3\nb\n'],
  ["{[\n.a\n\t'b\n]}", ".nf\n\\&.a\n        \\(aqb\n.fi\n"],
  ["{t a | b\n--|--:\n _ | c}", ".TS\nl r.\n\\&\\fBa\\fR\t\\&\\fBb\\fR\n_\n\\&_\t\\&c\n.TE\n"],
  [".so a\\fB é", "\n\\&.so a\\efB \\[u00E9]\n"],
  ["2{^n+1} {{:http://a.b} c} {{:javascript:d} e}", "\n2\\(ha(n+1) c <http://a.b> e\n"],
])("the comment %j", async (comment, roff) => expect(await pageOf(`val f : int (** ${comment} *)`)).toContain(roff));

test("what a reader must know of a declaration is said", async () => {
  const { "man3/A.3o": page } = await manPages({ "a.ml": 'let f x = g x [@@deprecated "Use h."]' });
  expect(page).toContain("\\fBDeprecated:\\fR Use h.\n.br\n\\fBPartial:\\fR");
});

test("copies of a value each show their own signature, and lead to their own references", async () => {
  const pages = await manPages({
    "a.mli": `module type S = sig type t val f : t (** See {!B.g}. *) end
      module X : S module Y : S module Z : S with type t := int`,
    "b.mli": "val g : int",
  });
  const shown = ["X", "Y", "Z"].map((name) => pages[`man3/A.${name}.3o`]?.match(/^val .*|\\fBB\\fR\(3o\)/gm));
  expect(shown).toEqual(["t", "t", "int"].map((type) => [`val \\fBf\\fR : ${type}`, "\\fBB\\fR(3o)"]));
});

test("no two pages share a name, and modules keep theirs", async () => {
  const pages = await manPages({
    "a.mli": "module type S = sig end module S : sig end module type T = sig end class s : object end",
  });
  expect(Object.keys(pages).sort()).toEqual(
    ["A", "A.S", "A.T", "A.class-s", "A.module-type-S"].map((name) => `man3/${name}.3o`).sort(),
  );
});

test("a module of a second package is named with its package", async () => {
  const pages = await manPages({
    "dune-project": "(lang dune 3.0) (package (name p)) (package (name q))",
    "p/dune": "(library (name p) (public_name p) (wrapped false))",
    "p/a.mli": "",
    "q/dune": "(library (name q) (public_name q) (wrapped false))",
    "q/a.mli": "",
  });
  expect(Object.keys(pages)).toEqual(["man3/A.3o", "man3/q.A.3o"]);
});

test("a comment writes no request and no escape of its own", () =>
  check(
    fc.asyncProperty(fc.array(awkwardComment, { minLength: 10 }), async (comments) => {
      const lines = (await pageOf(interfaceWith(comments))).replace(/^'\\" t\n/, "").split("\n");
      for (const line of lines) {
        expect(line).toMatch(/^[\t -~]*$/);
        expect(line).not.toMatch(/^[.'](?!(TH|SH|SS|IP|RS) |(nh|ds AD l|ad l|PP|br|nf|fi|RE|TS|TE)$)/);
        expect(line).not.toMatch(/\\(?![e&-]|f[BIR]|\(\w\w|\[u[\dA-F]+\])/);
      }
    }),
    30,
  ));
