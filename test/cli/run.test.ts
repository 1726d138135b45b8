import { expect, test } from "vitest";
import { progressLine } from "../../src/cli/progress.js";
import { folderWith, mlidoc } from "../support/command.js";

test.each([
  [["biuld"], "unknown command `biuld`. Did you mean `build`?"],
  [["build", "--fromat", "man"], "unknown flag `--fromat`. Did you mean `--format`?"],
  [["build", "--format", "pdf"], "--format takes `html`, `man`, `markdown` or `json`, not `pdf`."],
  [["build", "-o"], "`-o` needs a value."],
  [["build", "--safe=no"], "`--safe` takes no value."],
  [["build", "--cookie", "k"], "--cookie takes KEY=VALUE, not `k`."],
  [["build", "gone.mli"], "no such file or folder."],
  [["build"], "found no OCaml files or pages in this folder."],
])("%j is refused in one line", (args, message) => {
  const { status, stderr } = mlidoc(args, { cwd: folderWith({}) });
  expect([status, stderr.split("\n").length]).toEqual([2, 2]);
  expect(stderr).toContain(message);
});

test("--help lists the commands, and a command's help its flags", () => {
  expect(mlidoc(["--help"]).stdout).toMatch(/build.*serve.*lint.*show.*coverage.*extract.*lsp/s);
  expect(mlidoc(["build", "--help"]).stdout).toContain("--format <list>");
  expect(mlidoc(["--version"]).stdout).toMatch(/^mlidoc \d+\.\d+\.\d+\n$/);
});

test.each([
  ["val v : int", [], 0],
  ["(** {!nowhere} *)", [], 0],
  ["(** {!nowhere} *)", ["--warn-error"], 1],
  ["(** {!nowhere} *)", ["--warn-error", "+a-unresolved-reference"], 0],
  ["val v : ->", [], 1],
])("build of `%s` with %j exits with %i, and says what it wrote", (text, flags, status) => {
  const run = mlidoc(["build", "-o", "007", ...flags], { cwd: folderWith({ "a.mli": text }) });
  expect(run.status).toBe(status);
  expect(run.stdout).toMatch(/^Wrote 2 pages: 007.index\.html\n$/);
});

test("progress shows only on a terminal, and only once a build is long", () => {
  const written = (isTTY: boolean, times: number[]) => {
    const lines: string[] = [];
    let now = 0;
    const progress = progressLine({ isTTY, write: (text) => !!lines.push(String(text)) }, () => now);
    for (now of times) progress.show(1, 2);
    progress.clear();
    return lines;
  };
  expect(written(true, [10, 5000])).toEqual(["\r\x1b[KWriting page 1 of 2", "\r\x1b[K"]);
  expect([written(true, [10]), written(false, [5000])]).toEqual([[], []]);
});
