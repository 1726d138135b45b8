// Only the built command has the thread. Run from source, a build writes for itself.
import { spawnSync } from "node:child_process";
import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { COMMAND, contentsOf, folderWith, mlidoc, NO_OCAML, writeFiles } from "../support/command.js";

const modules = (count: number) => Array.from({ length: count }, (_, i) => `module M${i} : sig type t end`).join("\n");
const LARGE = modules(400);

test("a large site drops its stale pages and keeps the user's files", () => {
  const cwd = folderWith({ "a.mli": modules(401), "_site/mine.txt": "Mine" });
  expect(mlidoc(["build"], { cwd }).stdout).toContain("Wrote 403 pages");
  writeFiles(cwd, { "a.mli": LARGE, "_clean/mine.txt": "Mine" });
  for (const output of ["_site", "_clean"]) expect(mlidoc(["build", "-o", output], { cwd }).status).toBe(0);
  expect(contentsOf(join(cwd, "_site"))).toEqual(contentsOf(join(cwd, "_clean")));
});

test("the thread's refusal ends the build, and the next one mends the site", () => {
  const cwd = folderWith({ "a.mli": LARGE, "_site/A/M200/index.html": "Mine" });
  expect(mlidoc(["build"], { cwd })).toEqual({
    status: 2,
    stdout: "",
    stderr: expect.stringMatching(/^mlidoc: will not overwrite .*M200.index\.html, which mlidoc did not write\..*\n$/),
  });
  writeFiles(cwd, { "a.mli": modules(100) });
  expect(mlidoc(["build"], { cwd }).status).toBe(0);
  expect(["M199", "M200"].map((name) => existsSync(join(cwd, "_site/A", name)))).toEqual([false, true]);
});

test("the thread's findings are reported", () => {
  const cwd = folderWith({ "a.mli": `${LARGE} module Ab : sig end module AB : sig end` });
  expect(mlidoc(["build"], { cwd })).toMatchObject({ status: 0, stderr: expect.stringContaining("[output-clash]") });
});

test("the thread takes over a large file whole", () => {
  const cwd = folderWith({ "a.mli": `(** Déjà vu. *)\n\n${LARGE}` });
  expect(mlidoc(["build", "--format", "json"], { cwd }).status).toBe(0);
  const { pages } = JSON.parse(readFileSync(join(cwd, "_site/api.json"), "utf8"));
  expect([pages.length, pages[1].synopsis]).toEqual([402, "Déjà vu."]);
});

test("a large site is written where Node allows no thread", () => {
  const flag = process.allowedNodeEnvironmentFlags.has("--permission") ? "--permission" : "--experimental-permission";
  const env = { NODE_OPTIONS: `${flag} --allow-fs-read=* --allow-fs-write=*` };
  const cwd = folderWith({ "a.mli": LARGE });
  expect(mlidoc(["build"], { cwd, env }).stdout).toContain("Wrote 402 pages");
});

test("the thread needs at most 400 MB of address space beyond Node's own", () => {
  const cwd = folderWith({ "a.mli": LARGE });
  const outputWithin = (megabytes: number, ...words: string[]) =>
    spawnSync(
      "/bin/sh",
      ["-c", `ulimit -c 0; ulimit -v ${megabytes * 1000}; exec "$@"`, "sh", process.execPath, ...words],
      {
        cwd,
        // Otherwise glibc reserves addresses for each thread, as many as the machine's cores allow.
        env: { OCAMLLIB: NO_OCAML, MALLOC_ARENA_MAX: "1" },
        encoding: "utf8",
      },
    ).stdout;
  let forNode = 500;
  while (forNode < 4000 && outputWithin(forNode, "-p", "1") !== "1\n") forNode += 100;
  expect(outputWithin(forNode + 400, COMMAND, "build")).toContain("Wrote 402 pages");
});
