import { describe, expect, test } from "vitest";
import { folderWith, NO_OCAML, OCAML_SOURCES } from "../support/command.js";
import { fromInterface, siteOf } from "../support/site.js";

const fromImplementation = (text: string) => siteOf({ "a.ml": text });
const rulesOf = ({ findings }: { findings: { rule: string }[] }) => findings.map(({ rule }) => rule);

describe("scopes", () => {
  test("a name means its latest declaration, and `nonrec` the one before", async () => {
    const { signatureLinks } = await fromInterface(`type t
      module M : sig val outer : t  type nonrec t = t list  val inner : t end`);
    expect(signatureLinks("A/M#val-outer")).toEqual(["A#type-t"]);
    expect(signatureLinks("A/M#type-t")).toEqual(["A#type-t"]);
    expect(signatureLinks("A/M#val-inner")).toEqual(["A/M#type-t"]);
  });

  test("an open shadows what came before it, and is shadowed by what comes after", async () => {
    const { signatureLinks } = await fromInterface(`module M : sig type t type u end
      type t  open M  type u  val f : t -> u`);
    expect(signatureLinks("A#val-f")).toEqual(["A/M#type-t", "A#type-u"]);
  });

  test("namespaces are separate", async () => {
    const { anchors } = await fromInterface(
      "type x  val x : x  module X : sig end  module type X = sig end  exception X",
    );
    expect(anchors("A")).toEqual(["type-x", "val-x", "module-X", "module-type-X", "exception-X"]);
  });

  test("recursive modules see one another", async () => {
    const { signatureLinks } = await fromInterface("module rec P : sig type t = Q.t end and Q : sig type t end");
    expect(signatureLinks("A/P#type-t")).toEqual(["A/Q#type-t"]);
  });

  test("only the last value of a name is shown", async () => {
    const { anchors, signature } = await fromImplementation('let x = 1  let x = "one"');
    expect([anchors("A"), signature("A#val-x")]).toEqual([["val-x"], "val x : string"]);
  });
});

describe("names that travel", () => {
  test("are qualified where the bare name would mean something else", async () => {
    const { signature } = await siteOf({
      "a.mli": "type t  module type S = sig val f : t end",
      "b.mli": "type t  include A.S",
    });
    expect(signature("B#val-f")).toBe("val f : A.t");
  });

  test("an equation with an outer type of the same name is not shown as `t = t`", async () => {
    const { signature } = await fromInterface("type t  module type S = sig type t end  module M : S with type t = t");
    expect(signature("A/M#type-t")).toBe("type t = A.t");
  });
});

describe("functors", () => {
  const MAKE = "module Make (X : sig type t end) = struct type key = X.t  type t  let none : key option = None end\n";

  test("a parameter has a page, and names in the result lead there", async () => {
    const { signatureLinks } = await fromImplementation(MAKE);
    expect(signatureLinks("A/Make#type-key")).toEqual(["A/Make/argument-1-X#type-t"]);
  });

  test("an application puts the argument for the parameter, and is applicative", async () => {
    const { signature } = await fromImplementation(`${MAKE} module K = struct type t end  module M = Make (K)`);
    expect(["A#module-M", "A/M#type-key", "A/M#type-t"].map(signature)).toEqual([
      "module M = Make(K)",
      "type key = K.t",
      "type t = Make(K).t",
    ]);
  });

  test("a parameter's private type reads as the argument's", async () => {
    const { signature } = await fromImplementation(`module type S = sig type t = private int  val zero : t end
      module F (X : S) = struct type t = string  let first = X.zero end
      module Y = struct type t = int  let zero = 0 end  module M = F (Y)`);
    expect(signature("A/M#val-first")).toBe("val first : Y.t");
  });

  test("an argument with no name gives its types' definitions", async () => {
    const { signature } = await fromImplementation(`${MAKE} module M = Make (struct type t = int end)`);
    expect(["A/M#type-key", "A/M#type-t"].map(signature)).toEqual(["type key = int", "type t"]);
  });

  test("a body sees only what the parameter's type has of the argument", async () => {
    const { anchors, signature } = await fromImplementation(`
      module F (X : sig type t  val id : t -> t end) = struct include X  let same = X.id end
      module K = struct type t  let id x = x  let extra = 0 end  module M = F (K)`);
    expect(anchors("A/M")).toEqual(["type-t", "val-id", "val-same"]);
    expect(["A/M#type-t", "A/M#val-same"].map(signature)).toEqual(["type t = K.t", "val same : K.t -> K.t"]);
  });

  test("`module type of` an application is not shown as the application", async () => {
    const { signature } = await fromInterface(
      "module F (X : sig end) : sig end  module K : sig end  module M : module type of F (K)",
    );
    expect(signature("A#module-M")).toBe("module M : module type of F(K)");
  });

  test("applications to two absent modules are not taken for one", async () => {
    const { signature } = await fromInterface(`(**/**)
      module F (X : sig type t end) : sig type t = X.t list end
      (**/**)

      val a : F(Far).t  val b : F(Near).t`);
    expect(["A#val-a", "A#val-b"].map(signature)).toEqual(["val a : Far.t list", "val b : Near.t list"]);
  });

  test("curried and generative", async () => {
    const { signature, pages } = await fromImplementation(`module type T = sig type t end
      module F (X : T) () (Y : T) = struct type t = X.t * Y.t end
      module I = struct type t end  module Half = F (I) ()  module M = Half (I)`);
    expect(signature("A/M#type-t")).toBe("type t = I.t * I.t");
    expect(pages).toEqual(expect.arrayContaining(["A/F/argument-3-Y", "A/Half/argument-1-Y"]));
  });

  test("of the standard library expand, and link to its manual", async () => {
    const env = { OCAMLLIB: `${OCAML_SOURCES}/stdlib` };
    const { signature, signatureLinks } = await siteOf({ "a.ml": "module M = Set.Make (String)" }, { env });
    expect(signature("A/M#type-elt")).toBe("type elt = String.t");
    expect(signatureLinks("A/M#type-elt")).toEqual(["https://ocaml.org/manual/5.3/api/String.html#TYPEt"]);
  });
});

describe("includes", () => {
  test.each(["module type of M", "module type of struct include M end"])(
    "of %s keep its first section",
    async (type) => {
      const { page } = await fromInterface(
        `module M : sig\n(** Intro.\n\n {1 Use} *)\n\n type t end  module N : sig include ${type} end`,
      );
      expect(page("A/N").contents.map(({ anchor }) => anchor)).toEqual(["use"]);
    },
  );

  test("of a structure strengthen; `module type of` does not", async () => {
    const { signature, pages } = await siteOf({
      "a.ml": "type _ t = A  module Sub = struct end",
      "b.ml": "include A",
      "c.mli": "include module type of A",
    });
    expect(["B#type-t", "B#module-Sub", "C#type-t"].map(signature)).toEqual([
      "type 'a t = 'a A.t = | A",
      "module Sub = A.Sub",
      "type _ t = | A",
    ]);
    expect(pages.filter((page) => page.endsWith("Sub"))).toEqual(["A/Sub", "C/Sub"]);
  });

  test.each([
    ["", "open"],
    ["(** @closed *)", "closed"],
    ["(** @inline *)", undefined],
  ])("fold as `%s` says", async (comment, display) => {
    const { page } = await fromInterface(`module type S = sig val v : int end\n\ninclude S ${comment}`);
    expect(page("A").blocks.find((block) => block.kind === "include")?.display).toBe(display);
  });

  test("of `module type of struct include M end` fold once", async () => {
    const { page } = await fromInterface("module M : sig val v : int end  include module type of struct include M end");
    expect(page("A").blocks[1]).toMatchObject({ kind: "include", blocks: [{ kind: "value" }] });
  });

  test("of recursive modules give plain aliases", async () => {
    const { signature } = await siteOf({
      "a.ml": "module rec P : sig end = P and Q : sig end = Q",
      "b.ml": "include A",
    });
    expect(["B#module-P", "B#module-Q"].map(signature)).toEqual(["module P = A.P", "module Q = A.Q"]);
  });

  test("of an absent library stay as written", async () => {
    const site = await siteOf({
      "dune-project": "(lang dune 3.0)",
      dune: "(library (name a) (libraries far))",
      "a.mli": "include Far.S\ninclude Far.T\n\n(** {!Far.x} and {!y}. *)",
    });
    expect(site.page("a/A").blocks.filter(({ kind }) => kind === "include")).toHaveLength(2);
    expect(rulesOf(site)).toEqual(["missing-library"]);
  });
});

describe("hidden modules", () => {
  const files = {
    "lib__impl.mli": "(** Inside. *)\n\ntype t",
    "lib.mli": "module Impl = Lib__impl  val make : Lib__impl.t",
  };

  test("show through an alias, under its name", async () => {
    const site = await siteOf(files);
    expect(site.pages).toEqual(["index.html", "Lib", "Lib/Impl"]);
    expect([site.text("Lib#module-Impl"), site.signature("Lib#val-make")]).toEqual(["Inside.", "val make : Impl.t"]);
    expect(site.signatureLinks("Lib#val-make")).toEqual(["Lib/Impl#type-t"]);
  });

  test("never show a mangled name", async () => {
    const { signature } = await siteOf({ "lib__impl.mli": "type t", "lib.mli": "val make : Lib__impl.t" });
    expect(signature("Lib#val-make")).toBe("val make : Impl.t");
  });

  test("a hidden module's type keeps its qualifier, so as not to read as the page's own", async () => {
    const { signature } = await fromInterface("module Secret__ : sig type t end  type t = Wraps of Secret__.t");
    expect(signature("A#type-t")).toBe("type t = | Wraps of Secret__.t");
  });

  test("a module type's canonical name may be in its first comment", async () => {
    const { pages } = await fromInterface(`module type Inner = sig
      (** @canonical A.Pub *)

      type t end  module type Pub = Inner`);
    expect(pages).toContain("A/module-type-Pub");
  });

  test("a canonical name takes the content and the links", async () => {
    const site = await siteOf({
      "inner.mli": "(** @canonical Outer.Pub *)\n\ntype t",
      "outer.mli": "module Other = Inner  module Pub = Inner  val v : Inner.t",
    });
    expect(site.pages.filter((page) => page.startsWith("Outer/"))).toEqual(["Outer/Pub"]);
    expect(site.signatureLinks("Outer#val-v")).toEqual(["Outer/Pub#type-t"]);
  });

  test("`module type of` a main module that dune generates shows the library's modules again", async () => {
    const { signature } = await siteOf({
      "dune-project": "(lang dune 3.0)",
      "far/dune": "(library (name far) (public_name p.far))",
      "far/x.mli": "type t",
      "near/dune": "(library (name near) (public_name p.near) (wrapped false) (libraries far))",
      "near/typed.mli": "include module type of Far",
      "near/included.ml": "include Far",
    });
    expect(["p/Typed/X#type-t", "p/Included#module-X"].map(signature)).toEqual(["type t", "module X = Far.X"]);
  });

  test.each(["include X", "module Sub = X.Sub"])(
    "a main module's `module X = struct %s end` shows X's modules",
    async (item) => {
      const { signatureLinks } = await siteOf({
        "dune-project": "(lang dune 3.0)",
        dune: "(library (name a))",
        "x.mli": "module Sub : sig type t end",
        "a.ml": `let f (x : X.Sub.t) : int = 0  module X = struct ${item} end`,
      });
      expect(signatureLinks("a/A#val-f")).toEqual(["a/A/X/Sub#type-t"]);
    },
  );

  test("a module's type brings its comment", async () => {
    const site = await fromInterface("(** Top. *)\n\n(** Kept. *)\nmodule M : sig end\n\nmodule N : module type of M");
    expect([site.text("A#module-N"), site.text("A/N")]).toEqual(["Kept.", "Kept."]);
  });

  test("a canonical name in a dependency takes the links too", async () => {
    const installed = folderWith({
      "far/META": 'version = "1"',
      "far/far.mli": "module Pub = Inner  module Other = Plain",
      "far/inner.mli": "(** @canonical Far.Pub *)\n\ntype t",
      "far/plain.mli": "type t",
    });
    const files = {
      "dune-project": "",
      dune: "(library (name a) (libraries far))",
      "a.mli": "val v : Inner.t  module P = Plain",
    };
    const site = await siteOf(files, { env: { OCAMLLIB: NO_OCAML, OCAMLPATH: installed } });
    expect(site.signatureLinks("a/A#val-v")).toEqual([expect.stringMatching(/far.Far.Pub.index\.html#type-t$/)]);
    expect(site.signatureLinks("a/A#module-P")).toEqual([expect.stringMatching(/far.Plain.index\.html$/)]);
  });

  test("a hidden abbreviation is written out", async () => {
    const { signature } = await fromInterface("(**/**)\ntype 'a pair = 'a * 'a\n(**/**)\n\nval v : int pair");
    expect(signature("A#val-v")).toBe("val v : int * int");
  });

  test("a module type that only names another leads to that one's page", async () => {
    const site = await fromInterface("module type S = sig end  module type T = S  module M : T");
    expect(site.pages).not.toContain("A/module-type-T");
    expect(site.signatureLinks("A#module-M")).toEqual(["A/module-type-S"]);
  });
});

describe("classes", () => {
  test("an inherited instance variable hides a value of its name", async () => {
    const { signature } = await fromImplementation(`class base = object val size = 1.5 end  let size = 1
      class c = object inherit base  method get = size end`);
    expect(signature("A/class-c#method-get")).toBe("method get : _");
  });

  test("take their members from a class type, with its parameters filled in", async () => {
    const { signature } = await fromInterface("class type ['a] box = object method get : 'a end  class c : [int] box");
    expect(signature("A/class-c#method-get")).toBe("method get : int");
  });

  test("keep a method of their own that they go on to inherit", async () => {
    const { anchors } = await fromInterface(`class type a = object method m : int method n : int end
      class type b = object method m : int inherit a end`);
    expect(anchors("A/class-type-b")).toEqual(["method-m"]);
  });

  test.each([
    ["F/class-c", ["method-n"]],
    ["Applied/class-c", ["val-x", "method-m", "method-n"]],
    ["Applied/Inner/class-d", ["val-x", "method-m", "method-n"]],
    ["Copy/class-c", ["val-x", "method-m", "method-n"]],
    ["class-renamed", ["val-x", "method-m", "method-n"]],
    ["class-c", ["val-x", "method-m", "method-n"]],
  ])("have anchors for what they inherit only after an application, as in odoc: %s", async (page, expected) => {
    const site = await fromImplementation(`class base = object val x = 1  method m = 1  method n = 1 end
      module F (X : sig end) = struct
        class c = object inherit base  method! n = 2 end
        module Inner = struct class d = object inherit c end end
      end
      module Applied = F (struct end)
      module Copy = struct include Applied end
      class renamed = Applied.c
      include F (Applied)`);
    expect(site.anchors(`A/${page}`)).toEqual(expected);
    expect(site.page(`A/${page}`).blocks[0]).toMatchObject({ display: expected.length > 1 ? "open" : "closed" });
  });

  test("fold what they inherit", async () => {
    const { page } = await fromInterface("class a : object method m : int end  class b : object inherit a end");
    expect(page("A/class-b").blocks).toMatchObject([
      { kind: "include", display: "closed", blocks: [{ kind: "other" }] },
    ]);
  });
});

describe("growth is bounded", () => {
  const tower = (height: number, level: (below: string) => string) =>
    Array.from({ length: height }, (_, i) => `module type L${i + 1} = sig ${level(`L${i}`)} end`).join("\n");

  test("past the budget, a module links to its module type's page", async () => {
    const site = await fromInterface(
      `module type L0 = sig end\n${tower(20, (l) => `module X : ${l} module Y : ${l}`)}`,
    );
    expect(site.pages.length).toBeLessThan(5000);
    const deepest = site.pages.filter((page) => page.startsWith("A/module-type-L20/")).at(-1);
    expect(site.declaration(`${deepest}#module-Y`).expansion?.page).toMatch(/^A\/module-type-L\d+\/index/);
    expect(rulesOf(site)).toContain("expansion-limit");
  });

  test("includes that double at each level end", async () => {
    const site = await fromInterface(
      `module type L0 = sig val v : int end\n${tower(40, (l) => `include ${l} include ${l}`)}`,
    );
    expect(rulesOf(site)).toContain("expansion-limit");
  });

  test("hidden abbreviations that double at each step end", async () => {
    const chain = Array.from({ length: 60 }, (_, i) => `type 'a t${i + 1} = ('a t${i}) t${i}`).join("\n");
    const { signature } = await fromInterface(`(**/**)\ntype 'a t0 = 'a * 'a\n${chain}\n(**/**)\n\nval v : int t60`);
    expect(signature("A#val-v").length).toBeLessThan(100_000);
  });

  test.each([
    ["includes", "include module type of B", "include module type of A"],
    ["aliases", "module M = B.M", "module M = A.M"],
    ["module types", "module type S = B.S", "module type S = A.S"],
    ["modules inside themselves", "module M : module type of B", "module M : module type of A"],
  ])("a cycle of %s gets a finding", async (_, a, b) => {
    expect(rulesOf(await siteOf({ "a.mli": a, "b.mli": b }))).toContain("module-cycle");
  });
});
