import { spawn } from "node:child_process";
import { once } from "node:events";
import { readdirSync, readFileSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { COMMAND, contentsOf, folderWith, mlidoc, NO_OCAML } from "../support/command.js";

const SOURCES = { "a.mli": "val x : (** Lost. *) int\n", "b.mli": "val y : int\n", "c.mli": "val z : int\n" };

/** Runs the command so that its write of a file, after `writes` others, stops half-way and ends in `mishap`. */
function interrupted(args: string[], cwd: string, writes: number, mishap: string) {
  const mock = `const fs = require("node:fs"), write = fs.writeFileSync;
    let left = ${writes};
    fs.writeFileSync = (file, content, ...rest) => {
      if (left-- > 0) return write(file, content, ...rest);
      write(file, content.slice(0, content.length / 2));
      ${mishap};
    };`;
  return mocked(args, cwd, mock);
}

function mocked(args: string[], cwd: string, mock: string) {
  const preload = JSON.stringify(join(folderWith({ "mock.cjs": mock }), "mock.cjs"));
  return mlidoc(args, { cwd, env: { NODE_OPTIONS: `--require ${preload}` } });
}

const KILL = 'process.kill(process.pid, "SIGKILL")';
const FULL_DISK = 'throw Object.assign(new Error(), { code: "ENOSPC", syscall: "write" })';

test.each([
  [KILL, null, /^$/],
  [FULL_DISK, 2, /^mlidoc: cannot write .*: the disk is full\.\n$/],
])("after `%s`, the next build gives what a clean one does", (mishap, status, stderr) => {
  const cwd = folderWith(SOURCES);
  expect(interrupted(["build"], cwd, 2, mishap)).toMatchObject({ status, stderr: expect.stringMatching(stderr) });
  for (const output of ["_site", "_clean"]) mlidoc(["build", "a.mli", "c.mli", "-o", output], { cwd });
  expect(contentsOf(join(cwd, "_site"))).toEqual(contentsOf(join(cwd, "_clean")));
});

test.each([KILL, FULL_DISK])("after `%s`, a file that was being fixed is whole", (mishap) => {
  const cwd = folderWith(SOURCES);
  expect(interrupted(["lint", "--fix"], cwd, 0, mishap).status).toBeOneOf([null, 2]);
  expect(readFileSync(join(cwd, "a.mli"), "utf8")).toBe(SOURCES["a.mli"]);
});

test("a baseline that cannot be written is named", () => {
  const run = interrupted(["lint", "--update-baseline", "--baseline", "b.json"], folderWith(SOURCES), 0, FULL_DISK);
  expect(run).toMatchObject({ status: 2, stderr: "mlidoc: cannot write b.json: the disk is full.\n" });
});

test("a closed pipe is no fault", async () => {
  const child = spawn(process.execPath, [COMMAND, "extract", "a.mli"], {
    cwd: folderWith({ "a.mli": "val x : int (** A. *)\n\n".repeat(5000) }),
    env: { OCAMLLIB: NO_OCAML },
  });
  child.stdout.destroy();
  const [stderr, [status]] = await Promise.all([child.stderr.toArray(), once(child, "close")]);
  expect([status, stderr]).toEqual([0, []]);
});

test.each([
  [
    "EAGAIN",
    { status: 0, stdout: expect.stringMatching(/^\{"file":"b.mli".*\}\n\{"file":"c.mli".*\}\n$/), stderr: "" },
  ],
  ["ENOSPC", { status: 2, stderr: "mlidoc: cannot write the output: the disk is full.\n" }],
])("output that is cut short by %s is finished or reported", (code, result) => {
  const mock = `const fs = require("node:fs"), write = fs.writeSync;
    let calls = 0;
    fs.writeSync = (descriptor, bytes, ...rest) => {
      if (descriptor !== 1 || ++calls > 2) return write(descriptor, bytes, ...rest);
      if (calls === 1) return write(descriptor, bytes.subarray(0, 5));
      throw Object.assign(new Error(), { code: "${code}" });
    };`;
  expect(mocked(["extract", "b.mli", "c.mli"], folderWith(SOURCES), mock)).toMatchObject(result);
});

test("a loop of links and a file that cannot be read are each reported once, and the rest is built", () => {
  const cwd = folderWith({ "b.mli": "val y : int", "README.md": "# A\rb\r" });
  symlinkSync("loop.mli", join(cwd, "loop.mli"));
  symlinkSync(".", join(cwd, "here"));
  const { status, stderr } = mlidoc(["build"], { cwd });
  expect([status, stderr.match(/^File "[^"]*"/gm)]).toEqual([0, ['File "README.md"', 'File "loop.mli"']]);
  expect(stderr).toContain("its lines end in CR alone");
});

test.each(["build", "lint"])("a ppx's binary output is one finding of `%s`, and no syntax error", (command) => {
  const cwd = folderWith({ "a.mli": 'Caml1999N035\u0084\0\0(*\n"', "b.mli": "val y : int" });
  const { stdout, stderr } = mlidoc([command], { cwd });
  expect((stdout + stderr).match(/^(Warning|Error).*/gm)).toEqual([
    "Warning [unreadable-file]: This file is left out: it is not source, but a preprocessor's binary output.",
  ]);
});

test("a name too long for a file costs only its own page", () => {
  const cwd = folderWith({ "a.mli": `module ${"M".repeat(300)} : sig end`, "b.mli": "" });
  expect(mlidoc(["build"], { cwd })).toMatchObject({ status: 0, stderr: expect.stringContaining("[output-clash]") });
  expect(readdirSync(join(cwd, "_site/B"))).toEqual(["index.html"]);
});

test("a manifest that is not a file is refused", () => {
  const { status, stderr } = mlidoc(["build"], { cwd: folderWith({ "a.mli": "", "_site/.mlidoc-files/x": "" }) });
  expect([status, stderr]).toEqual([2, "mlidoc: cannot write _site: its .mlidoc-files is not a file.\n"]);
});
