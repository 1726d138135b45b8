// Compares the reader with the `ocamlc` on PATH.
import { execFileSync } from "node:child_process";
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { readCompiled } from "../../src/build/compiled.js";
import { bare, fixture, treeOf } from "../compiled/support.js";
import { folderWith } from "../support/command.js";

const ocamlc = (args: string[], cwd?: string) =>
  execFileSync("ocamlc", ["-w", "-a", "-alert", "-all", ...args], { cwd, encoding: "utf8" });
const library = ocamlc(["-where"]).trim();
const read = (file: string) => readCompiled(file, () => false);

function expectReadAsPrinted(source: Uint8Array) {
  const folder = folderWith({ "probe.ml": source });
  ocamlc(["-c", "probe.ml"], folder);
  const printed = treeOf(ocamlc(["-i", "probe.ml"], folder)).items;
  expect(bare(read(join(folder, "probe.cmi")))).toEqual(bare(printed));
}

test("the sample reads as `ocamlc -i` prints it", () => expectReadAsPrinted(fixture("sample.ml")));

const MODULES = "arg array buffer camlinternalFormat camlinternalOO format lexing list map printf scanf seq set weak";

test.each(MODULES.split(" "))("%s.ml, without its interface, reads as `ocamlc -i` prints it", (name) => {
  expectReadAsPrinted(readFileSync(join(library, `${name}.ml`)));
});

test("every installed .cmi is read", () => {
  const files = readdirSync(library, { recursive: true, encoding: "utf8" }).filter((file) => file.endsWith(".cmi"));
  expect(files.length).toBeGreaterThan(50);
  for (const file of files) expect(() => read(join(library, file)), file).not.toThrow();
});
