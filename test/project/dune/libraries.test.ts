import { utimesSync } from "node:fs";
import { basename, join } from "node:path";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { folderWith, OCAML_SOURCES, writeFiles } from "../../support/command.js";
import { check } from "../../support/property.js";
import {
  DUNE_PROJECT,
  dependencyNames,
  empty,
  type Files,
  findingsOf,
  load,
  outlines,
  projectOf,
  sourcesOf,
} from "../support.js";

const dune = (text: string, names = "", more: Files = {}) =>
  projectOf({ ...DUNE_PROJECT, dune: text, ...(names && empty(names)), ...more });
const lib = (name: string, fields = ""): Files => ({
  [`${name}/dune`]: `(library (name ${name.split("/").at(-1)}) ${fields})`,
  [`${name}/m.ml`]: "",
});

describe("a library's modules", () => {
  test.each([
    ["(library (name l))", "l/L: A B C"],
    ["(library (name l) (public_name p.q) (wrapped false))", "p/: A B C"],
    ["(library (name l) (package p) (wrapped (transition x)))", "p/L: A B C"],
    ["(library (name l) (modules c A))", "l/L: A C"],
    ["(library (name l) (modules (:standard \\ a b) a))", "l/L: A C"],
    ["(library (name l) (modules %{read-lines:list}))", "l/L: A B C"],
    ["(library (name l) (private_modules b) (modules_without_implementation b))", "l/L: A (B) C"],
    ["(unknown (stanza)) (executable (name a) (modules a)) (library (name l) (modules b))", "l/L: B"],
    ["(* -*- tuareg -*- *)\nlet () = send {|(library (name l))|}", "l/L: A B C"],
  ])("%s", (text, expected) => {
    const project = dune(text, "a.ml a.mli b.mli c.ml c.unix.ml not-one.ml sub/d.ml");
    expect([outlines(project), project.findings]).toEqual([[expected], []]);
  });

  test.each([
    ["unqualified", "l/L: A B Sub"],
    ["qualified", "l/L: A Sub.Deep.B Sub.Sub"],
  ])("include_subdirs %s", (mode, expected) => {
    const project = dune(`(include_subdirs ${mode}) (library (name l))`, "a.ml sub/sub.ml sub/deep/b.ml out/c.ml", {
      "out/dune": "(include_subdirs no)",
    });
    expect(outlines(project)).toEqual([expected]);
  });

  test("one name in two subfolders is reported", () => {
    expect(findingsOf(dune("(include_subdirs unqualified) (library (name l))", "x/a.ml y/a.ml"))).toEqual([
      "y/a.ml:1 duplicate-module",
    ]);
  });

  test.each([
    ["(copy_files other/*.ml{,i})", "other/a.mli"],
    ["(copy_files# (files other/a.ml))", "other/a.ml"],
    ["(rule (copy other/a.ml b.ml))", "other/a.ml"],
    ["(rule (target b.ml) (deps other/a.ml) (action (copy# %{deps} %{target})))", "other/a.ml"],
    ["(rule (deps (:in other/a.ml)) (action (with-stdout-to b.ml (cat %{in}))))", "other/a.ml"],
    ["(rule (targets b.ml) (action (run %{bin:cppo} %{dep:other/a.ml} -o %{targets})))", "other/a.ml"],
    ["(rule (targets c.mli) (action (run tool)))", "c.cppo.mli"],
  ])("%s", (text, source) =>
    expect(sourcesOf(dune(`${text} (library (name l))`, "other/a.ml other/a.mli c.cppo.mli"))).toEqual([source]),
  );

  test("select takes the branch with its libraries", () => {
    const project = dune(
      "(library (name l) (libraries (select a.ml from (unix -> a.unix.ml) (-> a.none.ml))))",
      "a.unix.ml a.none.ml",
    );
    expect([sourcesOf(project), dependencyNames(project, "l").absent]).toEqual([["a.unix.ml"], ["unix"]]);
  });
});

describe("enabled_if", () => {
  const copy = (from: string, condition: string) => `(rule (enabled_if ${condition}) (action (copy ${from} a.ml)))`;

  test.each([
    ["(< %{ocaml_version} 4.14)", "a.second.ml"],
    ["(>= %{ocaml_version} 5.0.0)", "a.first.ml"],
    ["(not (<= 5 %{ocaml-config:version}))", "a.second.ml"],
    ["false", "a.second.ml"],
    ["(= %{os_type} Win32)", "a.first.ml"],
    ["(and (= %{os_type} Win32) (< %{ocaml_version} 5))", "a.second.ml"],
    ["(or (= %{os_type} Win32) (< %{ocaml_version} 5))", "a.first.ml"],
    ["(not (= %{os_type} Win32))", "a.first.ml"],
    ["(<)", "a.first.ml"],
  ])("of two rules, with %s on the first, gives %s", (condition, source) => {
    const text = `${copy("a.first.ml", condition)} ${copy("a.second.ml", "true")} (library (name l))`;
    expect(sourcesOf(dune(text, "a.first.ml a.second.ml"))).toEqual([source]);
  });

  test("picks between libraries of one name, and keeps what has no alternative", () => {
    const project = dune(
      `(library (name l) (modules old) (enabled_if false)) (library (name l) (modules now))
      (library (name m) (modules a) (enabled_if false)) ${copy("a.first.ml", "false")}`,
      "old.ml now.ml a.first.ml",
    );
    expect([outlines(project), findingsOf(project)]).toEqual([["l/L: Now", "m/M: A"], []]);
  });

  test("decides a select through an empty library", () => {
    const project = dune(
      `(library (name before_5) (modules) (enabled_if (< %{ocaml_version} 5)))
      (library (name l) (libraries (select a.ml from (before_5 -> a.4.ml) (!before_5 -> a.5.ml))))`,
      "a.4.ml a.5.ml",
    );
    expect(sourcesOf(project)).toEqual(["a.5.ml"]);
  });
});

test("a generator's input is no source file, and a copy's is one", () => {
  const { sourceFiles } = dune(
    `(rule (targets page.ml) (deps page.eml.ml) (action (run eml %{deps})))
    (rule (with-stdout-to b.ml (run tool %{dep:b.in.ml} c.ml))) (rule (copy a.unix.ml a.ml)) (library (name l))`,
    "page.eml.ml b.in.ml c.ml a.unix.ml",
  );
  expect(sourceFiles.map((file) => basename(file))).toEqual(["a.unix.ml", "c.ml"]);
});

describe("what a build makes", () => {
  const text =
    "(ocamllex lexer typed) (menhir (modules parser)) (rule (with-stdout-to made.ml (run x)))\n(library (name l))";

  test("is named in one finding", () => {
    const project = dune(text, "typed.mli");
    expect([outlines(project), findingsOf(project)]).toEqual([["l/L: Typed"], ["dune:2 missing-module"]]);
    expect(project.findings[0]?.message).toContain("`Lexer`, `Made` or `Parser`");
  });

  test("is read from _build", () => {
    const project = dune(
      text,
      "typed.mli _build/default/lexer.ml _build/default/parser.mli _build/default/made.ml _build/default/old.ml",
    );
    expect(sourcesOf(project)).toEqual([
      "_build/default/lexer.ml",
      "_build/default/made.ml",
      "_build/default/parser.mli",
      "typed.mli",
    ]);
  });

  test("a .cmi counts unless it is older than its source", () => {
    const objects = "_build/default/src/.l.objs/byte";
    const folder = folderWith({
      ...DUNE_PROJECT,
      "src/dune": "(library (name l))",
      ...empty(`src/a.ml src/b.ml src/l.ml ${objects}/l__A.cmi ${objects}/l__B.cmi ${objects}/l.cmi`),
    });
    utimesSync(join(folder, objects, "l__B.cmi"), 1, 1);
    expect(load(folder).libraries[0]?.units.map((unit) => unit.compiled())).toEqual([
      join(folder, objects, "l__A.cmi"),
      undefined,
      join(folder, objects, "l.cmi"),
    ]);
  });
});

describe("flags", () => {
  test("-open, from env stanzas, included files and the command", () => {
    const files = {
      ...DUNE_PROJECT,
      dune: "(env (_ (flags (:standard -open A))))",
      ...lib("l", "(flags :standard -w +a -open B.C (:include more))"),
      "l/more": "(-open D)",
    };
    expect(projectOf(files, { opens: ["E"] }).libraries[0]?.opens).toEqual(["A", "B.C", "D", "E"]);
  });

  test("rewriters", () => {
    expect(
      dune("", "", lib("l", "(preprocess (per_module ((pps a -flag b -- c) m)))")).libraries[0]?.rewriters,
    ).toEqual(["a", "b"]);
  });
});

describe("folders", () => {
  const names = (text: string, more: Files) => dune(text, "", more).libraries.map(({ name }) => name);
  const three = { ...lib("a"), ...lib("b"), ...lib("_c") };

  test.each([
    ["", ["a", "b"]],
    ["(dirs :standard _c \\ b*)", ["_c", "a"]],
    ["(dirs (not a))", ["_c", "b"]],
    ["(data_only_dirs a)", ["b"]],
    ["(vendored_dirs *)", []],
  ])("%s", (text, expected) => expect(names(text, three)).toEqual(expected));

  test("tools' folders and tests are left out", () => {
    const hidden = ["_build/a", "_opam/b", "node_modules/c", "test/d", "run.t/e"].map((name) => lib(name));
    expect(names("", Object.assign(lib("test/f", "(public_name p.f)"), ...hidden))).toEqual(["p.f"]);
  });

  test("subdir and include", () =>
    expect(names("(subdir x/y (include inc))", { inc: "(library (name l))", "x/y/m.ml": "" })).toEqual(["l"]));

  test("an include of itself, or of nothing, is reported", () => {
    expect(findingsOf(dune("(include dune)\n(include none)"))).toEqual([
      "dune:1 invalid-project-file",
      "dune:2 invalid-project-file",
    ]);
  });

  test("private libraries of one name in nested projects are both kept", () => {
    const project = dune("", "x/dune-project y/dune-project", { ...lib("x/l"), ...lib("y/l") });
    expect(outlines(project)).toEqual(["l/L: M", "l-2/L: M"]);
  });

  test("--public-only", () => {
    expect(
      outlines(projectOf({ ...DUNE_PROJECT, ...lib("a"), ...lib("b", "(public_name p)") }, { publicOnly: true })),
    ).toEqual(["p/B: M"]);
  });

  test("lint reads executables and tests, but no data", () => {
    const project = dune("", "bin/main.ml data/x.ml", { "bin/dune": "(executable (name main))" });
    expect(project.sourceFiles).toEqual([join(project.root, "bin/main.ml")]);
  });
});

describe("dependencies", () => {
  test("come nearest first, through re_export, vendored code and cycles", () => {
    const project = dune("(vendored_dirs v)", "", {
      ...lib("a", "(libraries b p.v gone)"),
      ...lib("b", "(libraries (re_export c))"),
      ...lib("c", "(libraries a)"),
      ...lib("v", "(public_name p.v)"),
    });
    expect(dependencyNames(project, "a")).toEqual({ found: ["b", "p.v", "c"], absent: ["gone"] });
  });

  test("a virtual library is documented, and its implementation is not", () => {
    expect(
      outlines(dune("", "v/i.mli", { ...lib("v", "(virtual_modules i)"), ...lib("w", "(implements v)") })),
    ).toEqual(["v/V: I M"]);
  });
});

describe("a part of a project", () => {
  const files = {
    ...DUNE_PROJECT,
    ...lib("a", "(public_name p.a) (libraries b)"),
    ...lib("b", "(wrapped false)"),
    ...empty("a/n.ml b/n.ml bin/main.ml"),
  };

  test("a folder keeps its addresses, and the rest are dependencies", () => {
    const project = projectOf(files, { paths: ["a"] });
    expect([outlines(project), dependencyNames(project, "p.a").found]).toEqual([["p/A: M N"], ["b"]]);
  });

  test("a file of a wrapped library brings the library, but lint reads only the file", () => {
    const project = projectOf(files, { paths: ["a/n.ml"] });
    expect([outlines(project), project.sourceFiles.length]).toEqual([["p/A: M N"], 1]);
  });

  test("a file of an unwrapped library comes alone, and sees its siblings", () => {
    const project = projectOf(files, { paths: ["b/n.ml"] });
    expect([outlines(project), dependencyNames(project, "b").found]).toEqual([["b/: N"], ["b"]]);
  });

  test("a subfolder of an unwrapped library gives its own modules", () => {
    const more = { "b/dune": "(include_subdirs unqualified) (library (name b) (wrapped false))", "b/sub/s.ml": "" };
    expect(outlines(projectOf({ ...files, ...more }, { paths: ["b/sub"] }))).toEqual(["b/: S"]);
  });

  test("the pages of the other parts are known by name", () => {
    const paged = { ...files, "doc/dune": "(documentation)", "doc/tour.mld": "" };
    expect([["a"], ["."]].map((paths) => projectOf(paged, { paths }).hasPageElsewhere("tour"))).toEqual([true, false]);
  });

  test("files of no library are loose, and see the project's libraries", () => {
    const project = projectOf(files, { paths: ["bin"] });
    expect([outlines(project), project.libraryProviding("A")?.name]).toEqual([["/: Main"], "p.a"]);
  });

  test("the compiler's sources", () => {
    const project = load(OCAML_SOURCES, { paths: ["stdlib", "parsing", "utils"] });
    expect(outlines(project)).toEqual([
      expect.stringMatching(/^\/: .* Docstrings .* Misc /),
      expect.stringMatching(/^stdlib\/Stdlib: .* List .* Stdlib /),
    ]);
    expect([project.standardLibrary(), project.findings]).toEqual([project.libraries[1], []]);
  });
});

test("any dune file loads, and names only files of the project", () => {
  const words = `enabled_if and or < %{ocaml_version}
    library name public_name modules libraries select from -> rule copy targets deps action copy_files include subdir dirs not
    documentation files as glob_files_rec include_subdirs qualified flags env _ :standard :include \\ a a.ml dune * . .. / ../x.ml %{deps} constructor __proto__ ""`;
  const word = fc.constantFrom(...words.split(/\s+/));
  const { list } = fc.letrec<{ list: string }>((tie) => ({
    list: fc
      .array(fc.oneof({ maxDepth: 3 }, word, tie("list")), { maxLength: 4 })
      .map((items) => `(${items.join(" ")})`),
  }));
  const folder = folderWith(empty("x.ml p/dune-project p/a.ml p/a/a.mld"));
  check(
    fc.property(fc.array(list), fc.array(list), (stanzas, fields) => {
      writeFiles(folder, {
        "p/dune": `${stanzas.join(" ")} (library (name l) ${fields.join(" ")})`,
        "p/dune-project": fields.join(" "),
      });
      const project = load(folder, { paths: ["p"] });
      for (const library of project.libraries) project.dependenciesOf(library);
      return sourcesOf(project).every((source) => !source.startsWith(".."));
    }),
  );
});
