import { join } from "node:path";
import { expect, test } from "vitest";
import { loadSettings } from "../../src/project/settings.js";
import { folderWith } from "../support/command.js";

test("every setting is read, with paths from the file's folder", () => {
  const text = `title = "T"\nlogo = "l.svg"\npages = ["a.md"]\nexclude = ["old"]\nsource-url = "u"\ntheme = "t"\nbaseline = "b.json"
plugins = ["./p.js"]\n[links]\nfmt = "f"\n[lint]\nmissing-module = "off"\n[cookies]\nk = "v"`;
  const folder = folderWith({ "mlidoc.toml": text, "dune-project": "", "lib/a.ml": "" });
  const at = (name: string) => join(folder, name);
  expect(loadSettings([at("lib/a.ml")])).toEqual({
    file: at("mlidoc.toml"),
    title: "T",
    logo: at("l.svg"),
    pages: [at("a.md")],
    exclude: [at("old")],
    sourceUrl: "u",
    theme: at("t"),
    baseline: at("b.json"),
    plugins: [at("p.js")],
    links: new Map([["fmt", "f"]]),
    lint: new Map([["missing-module", "off"]]),
    cookies: new Map([["k", "v"]]),
  });
});

test("a file above the project is not read", () => {
  const folder = folderWith({ "mlidoc.toml": 'title = "T"', "plain/a.ml": "", "p/dune-project": "" });
  expect(["plain", "p"].map((name) => loadSettings([join(folder, name)]).title)).toEqual([undefined, undefined]);
});

test.each([
  ['# titel\nlogo = "titel"\ntitel = "T"', "line 3: `titel` is not a setting. Did you mean `title`?"],
  ["\n[link]", "line 2: `link` is not a setting. Did you mean"],
  ["title = 1", "line 1: `title` takes a string."],
  ['pages = "a.md"', "line 1: `pages` takes a list of strings."],
  ['[lint]\n\nmissing-module = "loud"', "line 3: `lint.missing-module` takes `off`, `warning` or `error`."],
  ['[lint]\nmissing-modul = "off"', "line 2: `lint.missing-modul` is not a rule. Did you mean `missing-module`?"],
  ['logo = "../l.svg"', "line 1: `logo` leads out of the project."],
  ["\ntitle = ", "line 2: invalid value"],
])("%j is refused", (text, message) => {
  expect(() => loadSettings([folderWith({ "mlidoc.toml": text })])).toThrow(`mlidoc.toml, ${message}`);
});
