import { expect, test } from "vitest";
import { encode } from "../../src/source/encoding.js";
import { folderWith, mlidoc } from "../support/command.js";
import { built } from "./support.js";

const PROJECT = {
  "dune-project": '(lang dune 3.0)\n(package\n (name geo)\n (description "One\n two"))\n',
  "geo.opam": 'synopsis: "Géométrie" # Short.\nauthors: ["Zoë"]\n',
  "mlidoc.toml": 'title = "Géo"\ntheme = "theme"\n',
  "theme/theme.css": 'p::after { content: "é" }',
  "README.md": "# Géo\n\nOne\ntwo\n\n```ocaml\nlet a =\n  1\n```\n",
  dune: "; Both.\n(documentation)\n(library\n (name geo)\n (public_name geo))\n",
  "index.mld": "{0 Café}\n\n{[\na\n b\n]}\n",
  "a.mli":
    "(** É\n\n    - a\n    - b {v\n c\n v} *)\n\ntype t\n(** [x\n y] *)\n[@@deriving\n  show]\n\n[%%more\n  a]\n",
  "b.ml": '(** É *)\nlet a = "x"\n',
};

const SAVINGS: [string, (text: string) => string | Uint8Array][] = [
  ["CRLF", (text) => text.replaceAll("\n", "\r\n")],
  ["a byte-order mark", (text) => encode({ text, encoding: "utf-8-bom" })],
  ["UTF-16", (text) => encode({ text, encoding: "utf-16le-bom" })],
  ["Latin-1", (text) => encode({ text, encoding: "latin-1" })],
];

test.each(SAVINGS)("a project saved with %s gives the same bytes in every format", async (_, save) => {
  const saved = Object.fromEntries(Object.entries(PROJECT).map(([path, text]) => [path, save(text)]));
  expect((await built(saved)).output).toEqual((await built(PROJECT)).output);
});

test("a baseline may be saved as UTF-16", () => {
  const text = '{"version":1,"findings":[\r\n{"file":"a.mli","rule":"unresolved-reference","text":"été"}\r\n]}';
  const cwd = folderWith({ "a.mli": "(** {!été} *)", "b.json": encode({ text, encoding: "utf-16le-bom" }) });
  expect(mlidoc(["lint", "--baseline", "b.json"], { cwd }).status).toBe(0);
});
