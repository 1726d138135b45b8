import { symlinkSync, truncateSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { readSource } from "../../src/project/read.js";
import { folderWith } from "../support/command.js";
import { dependencyNames, empty, findingsOf, load, outline, outlines, projectOf } from "./support.js";

describe("loose files", () => {
  test("make one library, whatever their folders", () => {
    expect(outlines(projectOf(empty("a.ml a.mli x/b.mli .#a.ml _build/c.ml node_modules/d.ml")))).toEqual(["/: A B"]);
  });

  test("a script for the toplevel is no module, unless it is named", () => {
    const files = {
      "pkg/pkg.ml": '#!/usr/bin/env ocaml\n(* Packs. *)\n#use "topfind"\nlet () = ()',
      "a.ml": '(** Try:\n{[\n#require "a";;\n]} *)\nlet a = 1',
      "b.ml": "#!/usr/bin/env ocaml\nlet b = 1",
    };
    expect(outlines(projectOf(files))).toEqual(["/: A B"]);
    expect(outlines(projectOf(files, { paths: ["pkg/pkg.ml"] }))).toEqual(["/: Pkg"]);
  });

  test("a folder that repeats a name is set apart, and says so", () => {
    const project = projectOf(empty("x/util.ml y/util.ml y/b.ml"));
    expect([outlines(project), findingsOf(project)]).toEqual([
      ["/: Util", "y/: B Util"],
      ["y/util.ml:1 duplicate-module"],
    ]);
  });

  test("a file sees the rest of its folder", () => {
    const project = projectOf(empty("x/a.mli x/b.mli"), { paths: ["x/a.mli"] });
    expect([outlines(project), dependencyNames(project, "").found]).toEqual([["/: A"], ["x"]]);
  });

  test("a copy of the standard library's sources is the standard library", () => {
    const project = projectOf(empty("stdlib.mli list.mli camlinternalFormatBasics.mli std_exit.ml"));
    expect(project.libraries).toEqual([project.standardLibrary()]);
    expect(outlines(project)).toEqual(["/Stdlib: CamlinternalFormatBasics List Stdlib"]);
  });

  test("may have dune projects among them", () => {
    expect(outlines(projectOf({ ...empty("a.ml p/dune-project p/b.ml"), "p/dune": "(library (name l))" }))).toEqual([
      "/: A",
      "l/L: B",
    ]);
  });

  test("-I", () => {
    const project = projectOf(empty("src/a.ml inc/b.mli std/more/c.cmi"), {
      paths: ["src"],
      includes: ["inc", "+more"],
      env: { OCAMLLIB: "std" },
    });
    expect(project.libraries.flatMap((library) => project.dependenciesOf(library).found.map(outline))).toEqual([
      "/: B",
      "/: C",
    ]);
  });
});

test("exclusions leave out folders and files", () => {
  const files = {
    ...empty("dune-project a/x.ml a/y_impl.ml b/z.ml"),
    "a/dune": "(library (name a))",
    "b/dune": "(library (name b))",
  };
  const project = projectOf({ ...files, "mlidoc.toml": 'exclude = ["b", "**/*_impl.ml"]' });
  expect([outlines(project), project.sourceFiles.length]).toEqual([["a/A: X (Y_impl)"], 1]);
});

describe("the project's tree", () => {
  function linked(links: Record<string, string>, safe = false) {
    const folder = folderWith(empty("p/sub/a.ml p/_shared/s.ml out/b.ml out/secret.txt"));
    for (const [link, target] of Object.entries(links)) symlinkSync(target, join(folder, "p", link));
    const project = load(folder, { paths: ["p"], safe });
    return [...outlines(project), ...findingsOf(project), ...project.assets];
  }

  test("loops end", () => expect(linked({ "sub/up": "..", "sub/here": ".", twin: "sub" })).toEqual(["/: A"]));
  test("a link inside it is followed", () => expect(linked({ shared: "_shared" })).toEqual(["/: A S"]));
  test("a broken link is reported", () =>
    expect(linked({ "x.ml": "x.ml" })).toEqual(["/: A", "x.ml:1 unreadable-file"]));
  test("a link may lead out to an OCaml file", () => expect(linked({ "b.ml": "../out/b.ml" })).toEqual(["/: A B"]));
  test("but not under --safe", () =>
    expect(linked({ "b.ml": "../out/b.ml" }, true)).toEqual(["/: A", "b.ml:1 unreadable-file"]));
  test("and never to anything else", () => {
    const links = { "c.ml": "../out/secret.txt", "i.png": "../out/secret.txt", out: "../out" };
    expect(linked(links)).toEqual(["/: A", "c.ml:1 unreadable-file", "out:1 unreadable-file"]);
  });

  test("no stanza or page leads out of it", () => {
    const dune = "(include ../inc)\n(copy_files ../*.ml)\n(documentation (files ../i.png))\n(library (name ../up))";
    const project = projectOf(
      { ...empty("inc b.ml i.png p/dune-project p/a.ml"), "p/dune": dune, "p/README.md": "![](../i.png)" },
      { paths: ["p"] },
    );
    expect([project.libraries, project.assets]).toEqual([[], []]);
    expect(new Set(findingsOf(project))).toEqual(
      new Set([1, 2, 3, 4].map((line) => `dune:${line} invalid-project-file`)),
    );
  });
});

describe("refusals", () => {
  test("a missing path", () =>
    expect(() => projectOf({}, { paths: ["gone"] })).toThrow(/gone: no such file or folder/));
  test("a file of another kind", () =>
    expect(() => projectOf(empty("a.c"), { paths: ["a.c"] })).toThrow(/a\.c is not an `\.ml`/));
  test("a file that is too large", () => {
    const file = join(folderWith(empty("a.ml")), "a.ml");
    truncateSync(file, 33 * 2 ** 20);
    expect(() => readSource(file)).toThrow(/larger than 32 MB/);
  });
});
