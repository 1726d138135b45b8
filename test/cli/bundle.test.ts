// The command is not the source as it stands: scripts/cold-code.js rewrites it, and it has a thread and compact trees.
import { join } from "node:path";
import ts from "typescript";
import { expect, test } from "vitest";
import { lowered } from "../../scripts/cold-code.js";
import { buildSite } from "../../src/build/build.js";
import { FORMATS } from "../../src/build/formats.js";
import { openWorkspace } from "../../src/build/workspace.js";
import { contentsOf, folderWith, mlidoc, OCAML_SOURCES } from "../support/command.js";

test("the command and the source write the same bytes for a large site", async () => {
  const inputs = folderWith({
    "maps.ml": Array.from({ length: 150 }, (_, i) => `module M${i} = Map.Make (Int)  module S${i} = struct end`).join(
      "\n",
    ),
    "guide.md": "# Guide\n[Maps](ref:Maps) of $x^2$\n\n```c\nreturn 0;\n```\n",
  });
  const paths = [
    inputs,
    ...["hashtbl.ml", "format.mli", "scanf.ml"].map((name) => join(OCAML_SOURCES, "stdlib", name)),
  ];
  const env = { OCAMLLIB: join(OCAML_SOURCES, "stdlib"), SOURCE_DATE_EPOCH: "1" };
  const [byCommand, bySource] = [folderWith({}), folderWith({})];
  const { stdout } = mlidoc(["build", ...paths, "--format", FORMATS.join(), "-o", byCommand], { env });
  const { pages } = await buildSite(await openWorkspace(paths, { env }), { output: bySource, formats: FORMATS });
  expect([pages > 300, stdout]).toEqual([true, expect.stringContaining(`Wrote ${pages} pages`)]);
  expect(contentsOf(byCommand)).toEqual(contentsOf(bySource));
}, 120_000);

function asRun(text: string) {
  const file = join(folderWith({ "a.ts": text }), "a.ts");
  const program = ts.createProgram([file], { lib: ["lib.es2023.d.ts"], types: [], strict: true });
  const code = ts.transpile(lowered(program.getSourceFile(file), program.getTypeChecker()), {
    target: ts.ScriptTarget.ES2022,
  });
  return { code, result: new Function(`${code}; return f()`)() };
}

test.each([
  [
    "a list that grows",
    "const xs = [1]; for (const x of xs) if (x < 3) xs.push(x + 1); return xs",
    "$index",
    [1, 2, 3],
  ],
  ["closures", "const fs = []; for (const x of [1, 2]) fs.push(() => x); return fs.map((g) => g())", "$index", [1, 2]],
  [
    "a label",
    "let n = 0; a: for (const x of [1, 2]) for (const y of [1, 2]) { n += x * y; continue a } return n",
    "$index",
    3,
  ],
  ["a set", "let n = 0; for (const x of new Set([1, 2])) n += x; return n", " of new Set", 3],
  ["holes and defaults", "const xs: number[] = [1, 2]; const [, b, c = 5] = xs; return [b, c]", "1: b", [2, 5]],
  ["inner literals", "return { a: [{ b: [] }, [1]] }", "$literal = []", { a: [{ b: [] }, [1]] }],
  ["a pattern", "let a, b; [{ a }, [b]] = [{ a: 1 }, [2]] as const; return [a, b]", "[{ a }, [b]] =", [1, 2]],
  ["a constant", "return { x: 0, ...BASE }", "y: BASE.y", { x: 0, y: 1 }],
  ["a constant in part", "return { ...BASE, y: 2 }", "...BASE", { y: 2 }],
])("rewriting keeps the meaning of %s", (_, body, written, result) => {
  expect(asRun(`const BASE = { y: 1 }; function f() { ${body} }`)).toEqual({
    code: expect.stringContaining(written),
    result,
  });
});
