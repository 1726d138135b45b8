import { readFileSync } from "node:fs";
import { basename, join } from "node:path";
import fc from "fast-check";
import { expect, test } from "vitest";
import { OCAML_SOURCES } from "../support/command.js";
import { check } from "../support/property.js";
import { moduleSystems } from "./module-systems.js";
import { built, faultsIn } from "./support.js";

const REAL_FILES = ["stdlib/hashtbl.mli", "stdlib/set.ml", "utils/identifiable.mli", "parsing/docstrings.ml"];

const pieces = fc.constantFrom("", ..."(**/**) (** *) { } [ ] sig end ( ) = := ' \" include".split(" "));

/** A cut, a word put in, or a stretch of the file copied to another place. */
const edits = fc.array(fc.tuple(fc.nat(), fc.nat(200), fc.oneof(pieces, fc.nat())), { minLength: 1, maxLength: 8 });

const mutants = fc.tuple(fc.constantFrom(...REAL_FILES), edits).map(([path, changes]) => {
  let text = readFileSync(join(OCAML_SOURCES, path), "utf8");
  for (const [place, length, piece] of changes) {
    const at = place % text.length;
    const inserted = typeof piece === "string" ? piece : text.slice(piece % text.length).slice(0, 10 * length);
    text = `${text.slice(0, at)} ${inserted} ${text.slice(at + length)}`;
  }
  return { [basename(path)]: text };
});

async function expectSound(files: Record<string, string>) {
  expect(faultsIn((await built(files)).output)).toEqual([]);
}

test("the check sees a dead link and a repeated id", () => {
  expect(faultsIn({ "a.html": '<p id="x"><a id="x"><a href="#x"><a href="#y"><a href="b.html">' })).toHaveLength(3);
});

test("any module system builds in every format, with no dead link and no repeated id", async () => {
  await check(fc.asyncProperty(moduleSystems, expectSound), 40);
});

test("so does a damaged real file", async () => {
  await check(fc.asyncProperty(mutants, expectSound), 8);
});
