import { spawnSync } from "node:child_process";
import fc from "fast-check";
import { expect, test } from "vitest";
import { Source } from "../../src/source/source.js";
import { warningOf } from "../../src/syntax/docstrings.js";
import { parse } from "../../src/syntax/parse.js";
import { folderWith, writeFiles } from "../support/command.js";
import { type Program, programs } from "../support/ocaml-programs.js";
import { check } from "../support/property.js";

const FLAGS = ["-nopervasives", "-w", "-a+50", "-error-style", "short", "-stop-after", "parsing", "-dparsetree", "-c"];
const ATTRIBUTE = /attribute "(ocaml\.(?:doc|text))"[^"]*"([^"]*)"/g;
const WARNING = /line (\d+), characters (\d+)-\d+:\nWarning 50[^:]*: (unattached|ambiguous)/g;

function compilerVerdict(folder: string, { kind, text }: Program) {
  const file = kind === "interface" ? "a.mli" : "a.ml";
  writeFiles(folder, { [file]: text });
  const { error, status, stderr } = spawnSync("ocamlc", [...FLAGS, file], {
    cwd: folder,
    encoding: "utf8",
    maxBuffer: 1 << 28,
  });
  if (error) throw new Error(`This test needs ocamlc on PATH (Debian: ocaml-nox): ${error.message}`);
  expect(status, stderr).toBe(0);
  return {
    attributes: Array.from(stderr.matchAll(ATTRIBUTE), ([, name, body]) => `${name} ${body}`).sort(),
    warnings: Array.from(stderr.matchAll(WARNING), ([, line, column, warning]) => `${line}:${column} ${warning}`),
  };
}

/** Reads the attributes from the tree itself, which is all that later stages see. */
function ourVerdict({ kind, text }: Program) {
  const source = new Source("a", text);
  const { items, docstrings, errors } = parse(source, kind);
  expect(errors).toEqual([]);
  const attributes: string[] = [];
  JSON.stringify(items, (key, node) => {
    if (node?.name?.startsWith("ocaml.")) attributes.push(`${node.name} ${node.payload.text}`);
    return key === "source" ? undefined : node;
  });
  const warnings = docstrings.filter(warningOf).map((docstring) => {
    const { line, column } = source.position(docstring.start);
    return `${line}:${column} ${warningOf(docstring)}`;
  });
  return { attributes: attributes.sort(), warnings };
}

test("generated files get the compiler's attributes and the compiler's warnings", () => {
  const folder = folderWith({});
  check(
    fc.property(programs, (program) => {
      expect(ourVerdict(program)).toEqual(compilerVerdict(folder, program));
    }),
    400,
  );
});
