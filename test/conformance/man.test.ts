// Needs mandoc, and lexgrog from man-db.
import { spawnSync } from "node:child_process";
import { readdirSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { expect, test } from "vitest";
import { folderWith, mlidoc, OCAML_SOURCES } from "../support/command.js";
import { check } from "../support/property.js";
import { awkwardComment, interfaceWith } from "../support/render.js";

function manPagesOf(...paths: string[]) {
  const out = folderWith({});
  expect(mlidoc(["build", ...paths, "--format", "man", "-o", out]).status).toBe(0);
  return readdirSync(join(out, "man3")).map((name) => join(out, "man3", name));
}

function output(program: string, args: string[]) {
  const { error, stdout, stderr } = spawnSync(program, args, { encoding: "utf8", maxBuffer: 1 << 28 });
  if (error) throw error;
  return stdout + stderr;
}

const complaints = (pages: string[]) => output("mandoc", ["-Tlint", "-Wwarning", ...pages]);

/** mandoc makes bold and italic by overstriking. */
const shown = (page: string) => output("mandoc", ["-Tutf8", "-Owidth=1000", page]).replace(/.[\b]/gu, "");

test("the compiler's own modules are clean, and whatis can read each", () => {
  const pages = manPagesOf(...["stdlib", "parsing", "utils"].map((folder) => join(OCAML_SOURCES, folder)));
  expect(pages.length).toBeGreaterThan(200);
  expect(complaints(pages)).toBe("");
  const summaries = output("lexgrog", pages);
  expect(summaries).toContain('"Stdlib.Filename - Operations on file names"');
  expect(
    summaries
      .trimEnd()
      .split("\n")
      .filter((line) => !/: "\S+ - \S.*"$/.test(line)),
  ).toEqual([]);
});

test("any comment is clean", () => {
  check(
    fc.property(fc.array(awkwardComment, { minLength: 200, maxLength: 200 }), (comments) => {
      expect(complaints(manPagesOf(folderWith({ "a.mli": interfaceWith(comments) })))).toBe("");
    }),
    5,
  );
});

test("what is special to roff shows as it was written", () => {
  const lines = [".SH a", "'br b", String.raw`\fB \" \& \(aq c\ `.trim(), '`d` ~e ^f --g "h"', "T} é → 😀"];
  const [page] = manPagesOf(folderWith({ "a.mli": interfaceWith([`{v\n${lines.join("\n")}\nv}`]) }));
  for (const line of lines) expect(shown(page)).toContain(` ${line}\n`);
});
