import { spawnSync } from "node:child_process";
import { cpSync } from "node:fs";
import { dirname, join } from "node:path";
import { expect, test } from "vitest";
import { COMMAND, folderWith, mlidoc, writeFiles } from "../support/command.js";

test.each(["lint", "build", "show"])("V8 accepts the cache for %s", (command) => {
  const program =
    "for (const script of require(process.argv[1]).scripts.values()) console.error(script.cachedDataRejected)";
  const { stderr } = spawnSync(process.execPath, ["-e", program, COMMAND, command, "--help"], {
    encoding: "utf8",
    env: {},
  });
  expect(stderr).toBe("false\n");
});

test("a report into a pipe does not set up Node's own stream", () => {
  const program = `Object.defineProperty(process, "stdout", { get: () => process.exit(9) }); require(process.argv[1])`;
  const { status, stdout } = spawnSync(process.execPath, ["-e", program, COMMAND, "lint", "a.mli"], {
    cwd: folderWith({ "a.mli": "val :" }),
    encoding: "utf8",
    env: {},
  });
  expect([status, stdout]).toEqual([1, expect.stringContaining("[syntax-error]")]);
});

test("the command runs with a cache that V8 refuses", () => {
  const folder = folderWith({ "a.mli": "val :" });
  cpSync(dirname(COMMAND), folder, { recursive: true });
  writeFiles(folder, { "command.lint.cache": "of another version" });
  const { stdout } = spawnSync(process.execPath, [join(folder, "mlidoc.js"), "lint", "a.mli"], {
    cwd: folder,
    encoding: "utf8",
  });
  expect(stdout).toContain("[syntax-error]");
});

test("what a plugin leaves to do is done before the command ends", () => {
  const plugin = `setTimeout(() => console.log("late"), 300);
    process.on("exit", (status) => console.log("exit", status));
    export default { name: "slow" };`;
  const cwd = folderWith({ "a.mli": "val :", "slow.mjs": plugin });
  const { status, stdout } = mlidoc(["build", "--plugin", "slow.mjs"], { cwd });
  expect([status, stdout]).toEqual([1, expect.stringMatching(/late\n(Wrote.*\n)?exit 1\n$/)]);
});
