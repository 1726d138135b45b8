import { describe, expect, test } from "vitest";
import {
  DUNE_PROJECT,
  dependencyNames,
  empty,
  type Files,
  findingsOf,
  outline,
  outlines,
  placesOf,
  projectOf,
  sourcesOf,
} from "../support.js";

const under = (folder: string, files: Files): Files =>
  Object.fromEntries(Object.entries(files).map(([name, text]) => [`${folder}/${name}`, text]));
const installed = (files: Files) => projectOf(under("lib/p", files), { paths: ["lib/p"] });
const STANDARD = empty(
  "stdlib.mli stdlib.cmi list.mli stdlib__List.cmi camlinternalFormatBasics.mli camlinternalFormatBasics.cmi unix.mli unix.cmi",
);

describe("an installed folder", () => {
  test.each([
    ["a.cmi a.mli b.cmi stray.ml", "p/: A B"],
    ["w.cmi w.ml w__A.cmi a.ml", "p/W: A"],
    ["w.cmi w.ml w__.cmi w__.ml w__A.cmi .private/w__B.cmi", "p/W: (B) W A"],
    ["w.cmi w__Sub.cmi w__Sub__A.cmi sub/a.ml", "p/W: Sub.A"],
  ])("%s", (names, expected) => expect(outlines(installed({ META: "", ...empty(names) }))).toEqual([expected]));

  test("finds sources in subfolders, and has units with none", () => {
    expect(sourcesOf(installed({ META: "", ...empty("w.cmi w__A.cmi w__B.cmi inner/a.mli") }))).toEqual([
      "inner/a.mli",
      "",
    ]);
  });

  test("a standard module has no source where a library of the same name has put its own", () => {
    const files = { ...STANDARD, ...empty("bigarray.mli bigarray.cmi stdlib__Bigarray.cmi") };
    expect(sourcesOf(installed(files))).toEqual(["", "camlinternalFormatBasics.mli", "list.mli", "stdlib.mli"]);
  });

  test("META gives sublibraries, and a shared folder counts once", () => {
    const project = installed({
      META: 'package "same" () package "sub" (directory = "s" requires = "p.same, gone")',
      ...empty("a.cmi s/b.cmi"),
    });
    expect([outlines(project), dependencyNames(project, "p.sub")]).toEqual([
      ["p/: A", "p/: B"],
      { found: ["p"], absent: ["gone"] },
    ]);
  });

  test("dune-package is enough", () => {
    const project = installed({
      "dune-package": "(version 2) (library (name p.s) (main_module_name W))",
      ...empty("s/a.mli"),
    });
    expect([outlines(project), project.packages[0]?.version]).toEqual([["p/W: A"], "2"]);
  });

  test("has the pages of its switch", () => {
    const project = projectOf(empty("lib/p/META lib/p/a.cmi doc/p/odoc-pages/index.mld doc/p/README.md"), {
      paths: ["lib/p"],
    });
    expect(placesOf(project.packages[0]?.pages)).toEqual(["index", "README"]);
  });
});

describe("lookups", () => {
  const own = under("p", { ...DUNE_PROJECT, dune: "(library (name l) (libraries unix dep))", "a.ml": "" });
  const prefix = { ...under("lib/ocaml", STANDARD), ...under("lib/dep", empty("META dep.cmi dep_extra.cmi")) };

  test.each<[string, Files, Record<string, string>]>([
    ["OCAMLLIB and OCAMLPATH", prefix, { OCAMLLIB: "lib/ocaml", OCAMLPATH: "lib" }],
    ["the current switch", prefix, { OPAM_SWITCH_PREFIX: "." }],
    ["a local switch", under("p/_opam", prefix), {}],
    ["opam's default switch", { ...under(".opam/five", prefix), ".opam/config": 'switch: "five"' }, { HOME: "." }],
  ])("through %s", (_, files, env) => {
    const project = projectOf({ ...own, ...files }, { paths: ["p"], env });
    expect(dependencyNames(project, "l")).toEqual({ found: ["unix", "dep"], absent: [] });
    expect([project.standardLibrary() ?? []].flat().map(outline)).toEqual([
      "stdlib/Stdlib: CamlinternalFormatBasics List Stdlib",
    ]);
    expect(["Dep_extra", "Unix", "Other"].map((name) => project.libraryProviding(name)?.name)).toEqual([
      "dep",
      "unix",
      undefined,
    ]);
  });

  const env = { OPAM_SWITCH_PREFIX: "." };

  test("a project's library hides an installed one", () => {
    const project = projectOf(
      { ...own, ...prefix, "p/d/dune": "(library (name d) (public_name dep))", "p/d/b.ml": "" },
      { paths: ["p"], env },
    );
    expect(project.libraries.flatMap((library) => project.dependenciesOf(library).found.map(outline))).toContain(
      "dep/D: B",
    );
  });

  test("a package in the standard library's folder has the modules there that are not the compiler's", () => {
    const guest = {
      ...under("lib/ocaml", empty("num.cmi num.mli big_int.cmi big_int.mli")),
      "lib/num/META": 'requires = "num.core"  package "core" (directory = "^")',
      "lib/seq/META": 'directory = "^"',
      "p/dune": "(library (name l) (libraries num seq unix))",
    };
    const project = projectOf({ ...own, ...prefix, ...guest }, { paths: ["p"], env });
    const found = project.libraries.flatMap((library) => project.dependenciesOf(library).found);
    expect(found.map(outline).sort()).toEqual(["num/: Big_int Num", "unix/: Unix"]);
  });

  test("--nostdlib", () =>
    expect(projectOf({ ...own, ...prefix }, { paths: ["p"], env, nostdlib: true }).standardLibrary()).toBeUndefined());

  test.each([["lib"], ["."], ["p"]])("--all-packages %s goes past a bad package", (path) => {
    const project = projectOf({ ...own, ...prefix, "lib/bad/META": "(" }, { paths: [path], env, allPackages: true });
    expect([project.packages.map(({ name }) => name), findingsOf(project)]).toEqual([
      ["dep", "stdlib", "unix"],
      ["bad/META:1 invalid-project-file"],
    ]);
  });
});
