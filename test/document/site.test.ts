import { describe, expect, test } from "vitest";
import { flatText } from "../../src/document/layout.js";
import { siteOf } from "../support/site.js";

const PACKAGE = {
  "dune-project": `(lang dune 3.0) (source (github example/pot))
    (package (name pot) (synopsis "Brews tea") (license MIT) (depends ocaml))`,
  "lib/dune": "(library (name pot) (public_name pot))",
  "lib/lid.mli": "(** Keeps the heat in. *)",
};

describe("a module's page", () => {
  test("opens with its comments, up to the first heading", async () => {
    const site = await siteOf({ "a.mli": "(** First.\n\n Second.\n {1 Part} Third. *)\n\nval v : int" });
    expect(site.page("A").intro[0].nodes).toHaveLength(2);
    expect(site.page("A").contents.map(({ anchor }) => anchor)).toEqual(["part"]);
  });

  test("takes the `#` links of its synopsis, wherever that is shown", async () => {
    const site = await siteOf({
      "index.mld": "{0 Home}\n\n{!modules: A}",
      "a.mli": `(** {{:#val-v}Value} *)

        val v : int

        (** {{:#inner}In} {{:#val-v}Out} *)
        module M : sig (** {1:inner Inner} *) end`,
    });
    expect([site.proseLinks("A#module-M"), site.findings]).toEqual([["A/M#inner", undefined], []]);
    const { nodes, bindings } = site.page("index.html").intro[0];
    const synopsis = bindings.synopsis(nodes[0].children[0]);
    expect(synopsis.bindings.link(synopsis.nodes[0])).toEqual({ page: "A/index.html", anchor: "val-v" });
  });

  test("never repeats an anchor", async () => {
    const { page } = await siteOf({ "a.mli": "(** {1 Part} {1 Part} {1:val-v Part} *)\n\nval v : int" });
    expect(page("A").contents.map(({ anchor }) => anchor)).toEqual(["part", "part_2", "val-v_2"]);
  });

  test("reports a label that is written twice, in a wrapped library too", async () => {
    const { findings } = await siteOf({ ...PACKAGE, "lib/lid.mli": "(** {1:fit On} {1:fit Off} *)" });
    expect(findings.map(({ rule }) => rule)).toEqual(["duplicate-label"]);
  });

  test("keeps text that stands inside a recursive group", async () => {
    const site = await siteOf({ "a.mli": "type a = b list\n\n(** {1 Between} *)\n\nand b" });
    expect(site.page("A").blocks.map(({ kind }) => kind)).toEqual(["type", "prose", "type"]);
    expect(site.signature("A#type-b")).toBe("and b");
    expect(site.signatureLinks("A#type-a")).toEqual(["A#type-b"]);
  });

  test("starts a group anew when its first member is substituted away", async () => {
    const { signature } = await siteOf({
      "a.mli": "module type S = sig type a and b end  include S with type a := int",
    });
    expect(signature("A#type-b")).toBe("type b");
  });

  test("shows alerts, and comments on arguments", async () => {
    const { declaration } = await siteOf({ "a.mli": 'val f : ?n:int (** Count. *) -> unit [@@alert unsafe "Care."]' });
    const { alerts, annotations } = declaration("A#val-f");
    expect(alerts).toEqual([{ name: "unsafe", message: "Care." }]);
    expect(annotations.map(({ subject }) => flatText(subject))).toEqual(["?n:int"]);
  });

  test("marks a type that the source does not give", async () => {
    const { declaration } = await siteOf({ "a.ml": "let known = 1  let unknown = Far.make ()" });
    expect([declaration("A#val-known").partial, declaration("A#val-unknown").partial]).toEqual([false, true]);
  });

  test("infers nothing through a name that an unknown open may shadow", async () => {
    const { declaration } = await siteOf({ "a.ml": "let one = 1  open Far  let copy = one" });
    expect(declaration("A#val-copy").partial).toBe(true);
  });

  test("places a declaration in the implementation when sources are linked", async () => {
    const files = {
      "a.mli": "module M : sig val v : int end",
      "a.ml": "module M = struct\n let v = 0\n let v = 1\nend",
    };
    const { place } = (await siteOf(files, { source: true })).declaration("A/M#val-v");
    expect([place?.source.path.slice(-4), place?.source.lineAt(place.start)]).toEqual(["a.ml", 3]);
  });
});

describe("repeated values", () => {
  const JOB = "module type JOB = sig\n type t\n val run : t -> unit\n (** See {!t}. *)\nend\n";

  test("have a twin where they read the same, and keep their own links", async () => {
    const site = await siteOf({ "a.mli": `${JOB} module Day : JOB  module Night : JOB` });
    expect(site.declaration("A/Night#val-run").twin).toBeTypeOf("number");
    expect(site.declaration("A/Night#val-run").twin).toBe(site.declaration("A/Day#val-run").twin);
    expect([site.signatureLinks("A/Night#val-run"), site.proseLinks("A/Night#val-run")]).toEqual([
      ["A/Night#type-t"],
      ["A/Night#type-t"],
    ]);
  });

  test.each([
    ["a substitution", "module P : JOB with type t := int  module Q : JOB with type t := int list"],
    [
      "the way to a link",
      "type u  module P : JOB with type t := u  module Q : sig type u  include JOB with type t := u end",
    ],
  ])("have none where %s differs", async (_, modules) => {
    const site = await siteOf({ "a.mli": JOB + modules });
    expect(site.declaration("A/Q#val-run").twin).not.toBe(site.declaration("A/P#val-run").twin);
  });
});

describe("text pages", () => {
  test("a package with no index gets one from its metadata", async () => {
    const site = await siteOf(PACKAGE);
    expect(site.text("pot")).toMatch(/^Brews tea Library pot Pot Package Licence: MIT/);
    expect(site.text("pot/Pot#module-Lid")).toBe("Keeps the heat in.");
  });

  test("the site is named after the package that the others are named after", async () => {
    const project = "(lang dune 3.0) (package (name pot)) (package (name pot-unix))";
    expect((await siteOf({ ...PACKAGE, "dune-project": project })).site.title).toBe("pot");
  });

  test("a reference leads to a front page that nobody wrote", async () => {
    const site = await siteOf({ ...PACKAGE, "lib/lid.mli": "(** {!page-index} {!/pot/index} *)" });
    expect([site.proseLinks("pot/Pot/Lid"), site.findings]).toEqual([["pot", "pot"], []]);
  });

  test("a title keeps its markup, and names the page as plain text", async () => {
    const { heading, outline } = (await siteOf({ "guide.mld": "{0 Using [pot]}" })).page("guide.html");
    expect([outline.title, heading?.title.nodes.map(({ type }) => type)]).toEqual([
      "Using pot",
      ["text", "inlineCode"],
    ]);
  });

  test("@children_order and @short_title shape the tree", async () => {
    const { site } = await siteOf({
      "index.mld": "@children_order zed deep/ alpha\n{0 Top}",
      "alpha.mld": "@short_title A\n{0 Alpha at length}",
      "zed.mld": "{0 Zed}",
      "deep/index.mld": "{0 Deep}",
    });
    expect(site.root.children.map(({ name }) => name)).toEqual(["Zed", "Deep", "A"]);
  });

  test("Markdown links lead to pages, assets and the forge", async () => {
    const site = await siteOf({
      ...PACKAGE,
      "README.md":
        "# Pot\n\n[a](docs/use.md#Pouring) ![b](docs/pot.png) [c](lib/dune) [d](docs/gone.md) [e](https://example.org)",
      "docs/use.md": "# Use\n\n## Pouring",
      "docs/pot.png": "",
    });
    const readme = site.pages.find((page) => /readme/i.test(page)) ?? "";
    expect(site.proseLinks(readme)).toEqual([
      expect.stringMatching(/use\.html#pouring$/),
      expect.stringMatching(/pot\.png$/),
      expect.stringMatching(/^https:\/\/github.com\/example\/pot\/.*\/lib\/dune$/),
      undefined,
      undefined,
    ]);
    expect(site.findings.map(({ rule }) => rule)).toEqual(["broken-link"]);
  });
});
