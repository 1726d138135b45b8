// An input is a `name` for the table, and `copy()`, which gives a folder of sources that no earlier run has touched.
import { cpSync, mkdirSync, readdirSync, statSync, writeFileSync } from "node:fs";
import { basename, dirname, join, resolve } from "node:path";
import { inRoot, OCAML_SOURCES } from "../scripts/mlidoc.js";
import { emptyFolder, missingPeer, peer } from "./harness.js";
import { options } from "./options.js";

export const STDLIB = inRoot(OCAML_SOURCES, "stdlib");
const COMPILER_FOLDERS = "stdlib otherlibs utils parsing typing lambda middle_end bytecomp asmcomp ocamldoc"
  .split(" ")
  .map((name) => inRoot(OCAML_SOURCES, name));
const PARSE_ONLY = ["ocamlc", "-nopervasives", "-w", "-a+50", "-stop-after", "parsing", "-c"];

export function folderInput(path) {
  const source = resolve(path);
  return {
    name: basename(basename(source) === "src" ? dirname(source) : source),
    copy() {
      const folder = emptyFolder("project");
      cpSync(source, folder, {
        recursive: true,
        filter: (file) => !/^(_build|_opam|_site|\.git)$/.test(basename(file)),
      });
      return folder;
    },
  };
}

/** `files` has each file's text by its name. */
export function writtenInput(name, files) {
  return {
    name,
    copy() {
      const folder = emptyFolder("project");
      for (const [file, text] of Object.entries(files)) writeFileSync(join(folder, file), text);
      return folder;
    },
  };
}

export function largeLibrary() {
  return folderInput(options.large ?? STDLIB);
}

/** Relative to the folder. */
export function filesIn(folder, pattern = /./) {
  const paths = readdirSync(folder, { recursive: true }).filter((path) => pattern.test(path));
  return paths.filter((path) => statSync(join(folder, path)).isFile()).sort();
}

/** A heap of OCaml files that `ocamlc` parses, with `parseWithOcamlc()` to time it at that. */
export function sourceHeap() {
  const cwd = emptyFolder("sources");
  for (const [index, folder] of (options.sources ?? COMPILER_FOLDERS).entries()) {
    for (const file of filesIn(folder, /\.mli?$/)) {
      mkdirSync(join(cwd, String(index), dirname(file)), { recursive: true });
      cpSync(join(folder, file), join(cwd, String(index), file), { dereference: true });
    }
  }
  const files = missingPeer("ocamlc") ? filesIn(cwd) : parsedByOcamlc(filesIn(cwd), cwd);
  const bytes = files.reduce((sum, file) => sum + statSync(join(cwd, file)).size, 0);
  return { cwd, files, bytes, parseWithOcamlc: () => peer([...PARSE_ONLY, ...files], { cwd }) };
}

/** ocamlc stops at the first file that needs a preprocessor or a later version, and names it last. */
function parsedByOcamlc(files, cwd) {
  if (files.length === 0) return [];
  const { status, stderr } = peer([...PARSE_ONLY, ...files], { cwd, statuses: [0, 2] });
  if (status === 0) return files;
  const refused = files.findLastIndex((file) => stderr.includes(`File "${file}"`));
  if (refused < 0) throw new Error(`ocamlc failed:\n${stderr.slice(-1000)}`);
  return [...files.slice(0, refused), ...parsedByOcamlc(files.slice(refused + 1), cwd)];
}
