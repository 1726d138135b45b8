import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { folderWith, mlidoc } from "../support/command.js";

const AMBIGUOUS = "val a : int\n(** Of a. *)\nval b : int\n";

function afterFix(files: Record<string, string>, ...flags: string[]) {
  const cwd = folderWith(files);
  const { stdout } = mlidoc(["lint", "--fix", "--reporter", "short", ...flags], { cwd });
  return { stdout, text: readFileSync(join(cwd, "a.mli"), "utf8") };
}

test("--fix mends a file with conditionals, and keeps its other branches", () => {
  const conditional = "#if OCAML_VERSION < (4, 8, 0)\nval old : int\n#endif\n\n";
  const { text } = afterFix({ "a.mli": conditional + AMBIGUOUS });
  expect(text).toBe(conditional + afterFix({ "a.mli": AMBIGUOUS }).text);
  expect(text).not.toContain(AMBIGUOUS);
});

test("under --pp, a finding is at its original line and --fix leaves the file alone", () => {
  const script = `console.log('type added\\n\\n# 1 "a.mli"\\n' + require("fs").readFileSync(0, "utf8"))`;
  const { stdout, text } = afterFix({ "a.mli": AMBIGUOUS, "pp.cjs": script }, "--pp", `"${process.execPath}" pp.cjs`);
  expect(stdout).toMatch(/^a\.mli:2:.*ambiguous-docstring/);
  expect(text).toBe(AMBIGUOUS);
});

test("--fix applies the correction that a rule makes", () => {
  const plugin = `export default ({ declare, expand, payloads }) => ({
    name: "p",
    rules: [expand(declare("old", "type", payloads.empty), (_, node, file) => file.correct("Old.", node, "int"))],
  })`;
  expect(afterFix({ "a.mli": "val a : [%old]\n", "p.mjs": plugin }, "--plugin", "p.mjs").text).toBe("val a : int\n");
});

test("a plugin that throws on one file is named, and the others are built", () => {
  const plugin = `export default {
    name: "picky",
    after(items, file) { if (file.unit === "A") throw new Error("no"); return file.signature\`val added : int\` },
  }`;
  const cwd = folderWith({ "a.mli": "val a : int", "b.mli": "", "p.mjs": plugin });
  expect(mlidoc(["build", "--plugin", "p.mjs"], { cwd }).stderr).toMatch(/a\.mli.*The plugin `picky` failed: no/s);
  expect(readFileSync(join(cwd, "_site/A/index.html"), "utf8")).toContain("val-a");
  expect(readFileSync(join(cwd, "_site/B/index.html"), "utf8")).toContain("val-added");
});

test("a command in a dune file is not run", () => {
  const dune = `(library (name a) (preprocess (action (system "echo > ran"))))`;
  const cwd = folderWith({ "dune-project": "(lang dune 3.0)", dune, "a.mli": "val a : int" });
  expect([mlidoc(["build"], { cwd }).status, existsSync(join(cwd, "ran"))]).toEqual([0, false]);
});

test("a later declaration takes the place of a derived one", () => {
  const cwd = folderWith({ "a.mli": "type t = { x : int } [@@deriving fields] val x : bool module Fields : sig end" });
  mlidoc(["build", "--format", "markdown"], { cwd });
  expect(readFileSync(join(cwd, "_site/A/index.md"), "utf8").match(/^val .*/gm)).toEqual(["val x : bool"]);
  expect(readFileSync(join(cwd, "_site/A/Fields/index.md"), "utf8")).not.toContain("names");
});
