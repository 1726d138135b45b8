// What a stranger does: clone and start, or install. This needs git, and npm's registry or its cache.
import { spawnSync } from "node:child_process";
import { cpSync, existsSync, mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { folderWith, NO_OCAML, ROOT } from "../support/command.js";

const QUIETLY = ["--prefer-offline", "--no-audit", "--no-fund"];

const CONSUMER = {
  "package.json": '{ "private": true, "type": "module" }',
  "ocaml/bell.mli": "(** Bells. *)\n\nval ring : int -> unit\n(** Rings {m n^2} times. *)\n",
  "ocaml/guide.md": "# Guide\n\nCall [it](ref:Bell.ring).\n",
  "stray.mli": "val a : int\n(** Whose? *)\nval b : int\n",
  "tsconfig.json": JSON.stringify({
    compilerOptions: { strict: true, module: "NodeNext", target: "ES2023", types: [] },
  }),
  "use.ts": `
    import { build, type DocstringWarning, parse, Source, warningOf } from "mlidoc";
    const { docstrings } = parse(new Source("a.mli", "val a : int\\n(** Whose? *)\\nval b : int"), "interface");
    const warnings: (DocstringWarning | undefined)[] = docstrings.map(warningOf);
    const { findings } = await build({ paths: ["ocaml"], output: "by-library" });
    console.log(JSON.stringify({ warnings, findings }));
    // @ts-expect-error: the types are real ones, which know that there is no such format.
    () => build({ formats: ["pdf"] });`,
};

/** Gives what the command printed, once it has ended with `status`. */
function run(cwd: string, [command = "", ...args]: string[], status = 0) {
  const result = spawnSync(command, args, { cwd, env: { ...process.env, OCAMLLIB: NO_OCAML }, encoding: "utf8" });
  expect(result.status, `${command} ${args.join(" ")}\n${result.stdout}${result.stderr}`).toBe(status);
  return result.stdout;
}

// A copy, since packing builds anew, and other tests are running the checkout's own build.
const clone = mkdtempSync(join(tmpdir(), "mlidoc-clone-"));

beforeAll(() => {
  const files = run(ROOT, ["git", "ls-files", "-z", "--cached", "--others", "--exclude-standard"]).split("\0");
  for (const file of files) if (file && existsSync(join(ROOT, file))) cpSync(join(ROOT, file), join(clone, file));
  run(clone, ["git", "init"]);
  run(clone, ["git", "add", "."]);
  run(clone, [
    "git",
    "-c",
    "user.name=test",
    "-c",
    "user.email=test@example.org",
    "commit",
    "--no-gpg-sign",
    "-qm",
    "All",
  ]);
  run(clone, ["npm", "ci", ...QUIETLY]);
});
afterAll(() => rmSync(clone, { recursive: true, force: true }));

test("the lock file names no registry, and only the bundler's tools have install scripts", () => {
  const lock = JSON.parse(readFileSync(join(clone, "package-lock.json"), "utf8"));
  const packages = Object.entries<{ resolved?: string; hasInstallScript?: boolean }>(lock.packages);
  expect(packages.filter(([, { resolved }]) => resolved)).toEqual([]);
  const scripted = packages.filter(([, { hasInstallScript }]) => hasInstallScript).map(([path]) => path);
  expect(scripted.filter((path) => !/\/(esbuild|fsevents)$/.test(path))).toEqual([]);
});

test("npm start documents the compiler's sources, and names files that are there", () => {
  const printed = run(clone, ["npm", "start"]);
  expect(printed).toMatch(/\d+ unresolved-reference/);
  expect(printed.split("\n").length).toBeLessThan(40);
  const named = printed.match(/_demo\/\S+\.(html|3o)/g) ?? [];
  expect(named).toContain("_demo/man3/Stdlib.List.3o");
  for (const path of [...named, "_demo/Docstrings/index.html", "_demo/man3/Misc.3o"]) {
    expect(existsSync(join(clone, path)), path).toBe(true);
  }
  expect(run(clone, ["git", "status", "--porcelain"])).toBe("");
});

describe("an installed copy runs the main job, and imports with its types,", () => {
  test.each([
    ["from npm pack", () => join(clone, run(clone, ["npm", "pack", "--silent"]).trim())],
    ["from a git URL", () => `git+${pathToFileURL(clone)}`],
  ])("%s", (_, specifier) => {
    const home = folderWith(CONSUMER);
    const read = (path: string) => readFileSync(join(home, path), "utf8");
    const command = join(home, "node_modules/.bin/mlidoc");
    run(home, ["npm", "install", ...QUIETLY, specifier()]);

    run(home, [command, "build", "ocaml", "--format", "html,man", "--warn-error"]);
    expect(read("_site/Bell/index.html")).toContain("<math");
    expect(read("_site/guide.html")).toContain("Bell/index.html#val-ring");
    expect(read("_site/@mlidoc/style.css")).toContain("--accent");
    expect(read("_site/man3/Bell.3o")).toContain("Rings");
    expect(run(home, [command, "lint", "stray.mli"], 1)).toContain("ambiguous-docstring");

    run(home, [process.execPath, join(ROOT, "node_modules/typescript/bin/tsc")]);
    expect(JSON.parse(run(home, [process.execPath, "use.js"]))).toEqual({ warnings: ["ambiguous"], findings: [] });
    expect(read("by-library/Bell/index.html")).toBe(read("_site/Bell/index.html"));
  });
});
