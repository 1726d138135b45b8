import { readdirSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { folderWith, mlidoc } from "../support/command.js";
import { built } from "./support.js";

test("no name and no path leads a read or a write out of its tree", () => {
  const cwd = folderWith({
    "outside/dune": "(library (name leaked))",
    "outside/leaked.mli": "",
    "outside/leaked.png": "",
    "p/dune-project": '(package (name "../../up")) (package (name good))',
    "p/README.md": "![](../outside/leaked.png)",
    "p/a/dune": '(library (name "../../up")) (include ../../outside/dune)',
    "p/b/dune": `(library (name b) (public_name good)) (copy_files ../../outside/*.mli)
      (documentation (package good) (files ../../outside/leaked.png (up.png as ../../../up.png)))`,
    "p/b/m.mli": "",
    "p/b/up.png": "",
  });
  expect(mlidoc(["build", "p", "-o", "out/site", "--format", "html,man,markdown,json"], { cwd }).status).toBe(0);
  const written = readdirSync(join(cwd, "out"), { recursive: true, encoding: "utf8" });
  expect(written.filter((path) => !path.startsWith("site") || /leaked|\bup\b/i.test(path))).toEqual([]);
  expect(readdirSync(cwd).sort()).toEqual(["out", "outside", "p"]);
});

test("settings cannot name a baseline outside the project", () => {
  const cwd = folderWith({ "a.mli": "", "mlidoc.toml": 'baseline = "../b.json"' });
  expect(mlidoc(["lint", "--update-baseline"], { cwd }).stderr).toContain("`baseline` leads out of the project.");
});

test("no setting and no metadata makes a script link", async () => {
  const { output } = await built({
    "dune-project": '(homepage "javascript:a") (source (uri "javascript:b")) (package (name p))',
    "mlidoc.toml": 'source-url = "javascript:{path}"\ntitle = "</title><hr>"',
    dune: "(library (name l) (public_name p))",
    "l.mli": "val x : int",
  });
  expect(Object.keys(output).filter((path) => output[path]?.includes("javascript:"))).toEqual([]);
  expect(output["index.html"]).not.toContain("<hr>");
});

test.each([
  [false, ["p/a.html", "p/b.svg", "p/c.png"]],
  [true, ["p/c.png"]],
])("with safe %s, the assets are %j", async (safe, kept) => {
  const dune = "(documentation (files a.html b.svg c.png))";
  const files = { "dune-project": "(package (name p))", dune, "a.html": "", "b.svg": "", "c.png": "" };
  expect((await built(files, { safe })).assets).toEqual(kept);
});
