import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { build } from "../../src/index.js";
import { folderWith, mlidoc, ROOT } from "../support/command.js";

const manual = readFileSync(join(ROOT, "docs/plugins.md"), "utf8");
const [settings = "", plugin = "", input = "", output = ""] = Array.from(
  manual.matchAll(/^```\w+\n(.*?)^```/gms),
  ([, code]) => code,
);
const files = { "mlidoc.toml": settings, "tools/wire.mjs": plugin, "message.mli": input };

/** Apart from layout. */
const tokens = (code: string) => code.replace(/;\s*}/g, "}").replace(/\s+/g, "");

test("the manual's plugin gives the declarations that the manual shows", async () => {
  const cwd = folderWith(files);
  const cookies = { bytes: "Bigstring.t" };
  const { findings } = await build({ paths: [cwd], output: join(cwd, "_site"), formats: ["markdown"], cookies });
  expect(findings).toEqual([]);
  const page = readFileSync(join(cwd, "_site/Message/index.md"), "utf8");
  const declarations = Array.from(page.matchAll(/^```ocaml\n((?:type|val) .*?)^```/gms), ([, code]) => code);
  expect(tokens(declarations.join(""))).toBe(tokens(output));
  expect(page).toContain("**Opcode** 7");
});

test("its lint rule reports, and --fix applies the correction", () => {
  const cwd = folderWith(files);
  expect(mlidoc(["lint", "--reporter", "short"], { cwd })).toMatchObject({
    status: 1,
    stdout: expect.stringMatching(/^message\.mli:1:.*wire-float.*\n$/),
  });
  mlidoc(["lint", "--fix"], { cwd });
  expect(readFileSync(join(cwd, "message.mli"), "utf8")).toBe(input.replace("float", "string"));
});

test("a lint rule sees the interface of an implementation", () => {
  const rule = `{ name: "exports", summary: "s", check: (_, file) => file.report(String(file.ownInterface()?.length)) }`;
  const cwd = folderWith({ "p.mjs": `export default { name: "p", lint: [${rule}] }`, "a.ml": "", "a.mli": "type t" });
  const { stdout } = mlidoc(["lint", "--plugin", "p.mjs", "--reporter", "short"], { cwd });
  expect(stdout).toBe("a.ml:1:1: warning: 1 [exports]\na.mli:1:1: warning: undefined [exports]\n");
});

test("--safe leaves the project's plugin out", () => {
  const cwd = folderWith({ ...files, "tools/wire.mjs": "process.exit(9)" });
  expect(mlidoc(["build", "--safe"], { cwd }).status).toBe(0);
});
