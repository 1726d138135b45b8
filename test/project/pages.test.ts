import { describe, expect, test } from "vitest";
import { empty, type Files, findingsOf, placesOf, projectOf } from "./support.js";

const inPackage = (files: Files) => projectOf({ "dune-project": "(package (name p))", ...files }).packages[0];

describe("packages", () => {
  test("take their metadata from dune-project", () => {
    const text = `(source (github o/r)) (authors A "B C") (license MIT)
      (package (name p) (synopsis S) (depends (ocaml (>= 5)) fmt (alcotest (and :with-test (>= 1)))))`;
    expect(inPackage({ "dune-project": text })).toMatchObject({
      synopsis: "S",
      authors: ["A", "B C"],
      licenses: ["MIT"],
      dependencies: ["ocaml", "fmt"],
      links: [{ url: "https://github.com/o/r" }, { url: "https://github.com/o/r/issues" }, { label: "Source" }],
      sourceUrl: "https://github.com/o/r/blob/HEAD/{path}#L{line}",
    });
  });

  test("or from an opam file, whose links must be web addresses", () => {
    const opam =
      'synopsis: "S" homepage: "javascript:x" dev-repo: "git+https://gitlab.com/o/r.git" depends: ["a" "b" {with-doc}]';
    expect(inPackage({ "dune-project": "", "p.opam": opam })).toMatchObject({
      synopsis: "S",
      dependencies: ["a"],
      links: [{ label: "Source", url: "https://gitlab.com/o/r" }],
    });
  });
});

describe("documentation stanzas", () => {
  const files = empty("d/index.mld d/b.mld d/sub/c.mld d/img/x.png d/notes.txt");

  test.each([
    ["", "b index sub/c", "img/x.png"],
    ["(mld_files :standard \\ b)", "index", "img/x.png"],
    ["(mld_files) (files (b.mld as guide/start.mld) notes.txt)", "guide/start", "notes.txt"],
    ["(mld_files) (files (glob_files_rec (sub/* with_prefix top)) (glob_files img/*))", "top/c", "img/x.png"],
    ["(mld_files) (files (b.mld as ../up.mld))", "", ""],
  ])("(documentation %s)", (fields, pages, assets) => {
    const found = inPackage({ ...files, "d/dune": `(documentation ${fields})` });
    expect([placesOf(found?.pages).join(" "), placesOf(found?.assets).join(" ")]).toEqual([pages, assets]);
  });
});

describe("Markdown in a dune project", () => {
  test("the README, the changelog and guides, with the images that they name", () => {
    const found = inPackage({
      "README.md": "![a](art/a%20b.png) <img src='gone.png'>",
      ...empty("CHANGES.md HACKING.md src/x.md doc/g/one.md art/unused.png"),
      "art/a b.png": "",
    });
    expect([placesOf(found?.pages), placesOf(found?.assets)]).toEqual([
      ["CHANGES", "README", "g/one"],
      ["art/a b.png"],
    ]);
  });

  test("never takes the place of another page", () => {
    const found = inPackage({
      "doc/dune": "(documentation)",
      ...empty("README.md doc/README.md doc/index.md doc/index.mld"),
    });
    expect(placesOf(found?.pages)).toEqual(["index", "README", "doc/README", "doc/index"]);
    expect(found?.pages[0]?.file).toMatch(/index\.mld$/);
  });

  test("with several packages, goes to the root or to the package that its folder names", () => {
    const project = projectOf(empty("dune-project a.opam b.opam README.md doc/b/guide.md"));
    expect([project, ...project.packages].map(({ pages }) => placesOf(pages))).toEqual([["README"], [], ["guide"]]);
  });
});

describe("a plain folder", () => {
  test("has all its pages and images", () => {
    const { pages, assets } = projectOf(empty("a.md a.mld sub/b.md sub/i.svg _site/c.md out/d.md out/.mlidoc-files"));
    expect([placesOf(pages), placesOf(assets)]).toEqual([["a", "a-2", "sub/b"], ["sub/i.svg"]]);
  });

  test("has the pages that the settings list, in their order", () => {
    const project = projectOf({
      "mlidoc.toml": 'pages = ["z.md", "g/*.md", "a.mld", "typo.md"]',
      ...empty("a.mld b.md z.md g/x.md"),
    });
    expect([placesOf(project.pages), findingsOf(project)]).toEqual([
      ["z", "g/x", "a"],
      ["mlidoc.toml:1 invalid-project-file"],
    ]);
  });
});
