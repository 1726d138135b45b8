// Runs the manual's recipes as they stand on its page. Needs dune, git and vim.
import { spawnSync } from "node:child_process";
import { chmodSync, existsSync, readFileSync } from "node:fs";
import { delimiter, join } from "node:path";
import { expect, test } from "vitest";
import { COMMAND, folderWith, ROOT, writeFiles } from "../support/command.js";

const PAGE = readFileSync(join(ROOT, "docs/recipes.md"), "utf8");
const FAULTY = "val ring : int\n(** Rings {b loudly. *)\n";
const SOUND = "(** Bells. *)\n\nval ring : int\n(** Rings. *)\n";

/** The page's block in `language` that holds `word`. */
function recipe(language: string, word = "") {
  const blocks = PAGE.split(`\n\`\`\`${language}\n`).slice(1);
  return blocks.map((block) => block.slice(0, block.indexOf("```"))).find((block) => block.includes(word)) ?? "";
}

/** Runs shell commands in `cwd`, with the built command on the PATH. */
function shellIn(cwd: string) {
  const bin = folderWith({ mlidoc: `#!/bin/sh\nexec "${process.execPath}" "${COMMAND}" "$@"\n` });
  chmodSync(join(bin, "mlidoc"), 0o755);
  const env = { PATH: bin + delimiter + process.env.PATH, HOME: bin };
  return (script: string) => {
    const { status, stdout, stderr } = spawnSync("sh", ["-ec", script], { cwd, env, encoding: "utf8" });
    return { status, output: stdout + stderr };
  };
}

test("the dune rule", () => {
  const folder = folderWith({
    "dune-project": "(lang dune 2.0)",
    dune: recipe("dune"),
    "src/dune": "(library (name bell))",
    "src/bell.ml": "let ring = 1",
    "src/bell.mli": FAULTY,
  });
  const run = shellIn(folder);
  expect(run("dune build @doclint")).toEqual({
    status: 1,
    output: expect.stringContaining('File "src/bell.mli", line 2'),
  });
  writeFiles(folder, { "src/bell.mli": SOUND });
  expect(run("dune build @doclint").status).toBe(0);
});

test("the git hook", () => {
  const folder = folderWith({ "old bells/bell.mli": FAULTY, "notes.txt": "" });
  const run = shellIn(folder);
  const commit = (path: string) =>
    run(`git add '${path}'; git -c user.name=test -c user.email=test@localhost commit -m test`);
  run("git init");
  writeFiles(folder, { ".git/hooks/pre-commit": recipe("sh") });
  chmodSync(join(folder, ".git/hooks/pre-commit"), 0o755);
  expect(commit("notes.txt").status).toBe(0);
  expect(commit(".")).toEqual({ status: 1, output: expect.stringContaining("[invalid-markup]") });
  writeFiles(folder, { "old bells/bell.mli": SOUND });
  expect(commit(".").status).toBe(0);
});

test("the workflow's commands", () => {
  const script =
    recipe("yaml", "runs-on")
      .match(/(?<=run: )mlidoc .*/g)
      ?.join("\n") ?? "";
  const folder = folderWith({ "bell.mli": FAULTY });
  const run = shellIn(folder);
  expect(run(script)).toEqual({ status: 1, output: expect.stringMatching(/^::warning file=bell.mli,line=2,/) });
  writeFiles(folder, { "bell.mli": SOUND });
  expect([run(script).status, existsSync(join(folder, "_site/Bell/index.html"))]).toEqual([0, true]);
});

test("the Vim settings", () => {
  const list =
    "map(filter(getqflist(), 'v:val.valid'), {_, it -> join([bufname(it.bufnr), it.lnum, it.col, it.type])})";
  const folder = folderWith({
    "bell.mli": FAULTY,
    vimrc: `${recipe("vim")}silent make\ncall writefile(${list}, "list")\nqall!\n`,
  });
  shellIn(folder)("vim -Nes -u NONE -S vimrc");
  expect(readFileSync(join(folder, "list"), "utf8")).toBe("bell.mli 2 11 w\n");
});
