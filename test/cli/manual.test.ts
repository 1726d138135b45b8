// Holds the README and docs/ to the built command. The recipes have tests of their own, since they need other tools.
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { folderWith, mlidoc, OCAML_SOURCES, ROOT } from "../support/command.js";

const read = (path: string) => readFileSync(join(ROOT, path), "utf8");
const PAGES = readdirSync(join(ROOT, "docs")).flatMap((name) => (name.endsWith(".md") ? read(`docs/${name}`) : []));
const MANUAL = [read("README.md"), ...PAGES].join("\n");

/** A sound project with the names that the manual uses, and an opam switch in the home folder. */
const FILES = {
  "project/dune-project": "(lang dune 3.0) (package (name bell))",
  "project/src/dune": "(library (name bell) (public_name bell) (wrapped false))",
  "project/src/bell.mli": "(** Bells. *)\n\nval ring : unit -> unit\n(** Rings, unlike {!Lwt.bind}. *)\n",
  "project/src/lwt.mli": "(** Promises. *)\n\nval bind : int\n(** Binds. *)\n\nval ( >>= ) : int\n(** Too. *)\n",
  ".opam/default/lib/chime/META": 'version = "1"',
  ".opam/default/lib/chime/chime.mli": "val chime : unit",
};

/** These never end, or run a program that the machine may lack. */
const COVERED_ELSEWHERE = / serve\b| lsp\b| --watch\b| --pp /;

const COMMAND_LINES = Array.from(MANUAL.matchAll(/^```sh\n([^`]*)^```/gm), ([, block = ""]) => block.split("\n"))
  .flat()
  .filter((line) => line.startsWith("mlidoc ") && !COVERED_ELSEWHERE.test(line))
  .map((line) => line.replace(/\s+#.*/, ""));

function wordsOf(line: string, home: string) {
  return Array.from(line.matchAll(/'([^']*)'|\S+/g), ([word, quoted]) => quoted ?? word.replace(/^~/, home));
}

function flagsIn(text: string) {
  return new Set(text.match(/(?<![\w-])--[a-zA-Z][\w-]*/g));
}

test("the manual shows commands", () => expect(COMMAND_LINES.length).toBeGreaterThan(10));

test.each([...new Set(COMMAND_LINES)])("%s", (line) => {
  const home = folderWith(FILES);
  const env = {
    OPAM_SWITCH_PREFIX: join(home, ".opam/default"),
    ...(line.includes("List.") && { OCAMLLIB: join(OCAML_SOURCES, "stdlib") }),
  };
  const { status, stderr } = mlidoc(wordsOf(line, home).slice(1), { cwd: join(home, "project"), env });
  expect(status, stderr).toBe(0);
});

test("the page on the command line has every command and no flag that is gone, and the manual has every flag", () => {
  const page = read("docs/cli.md");
  const commands = Array.from(mlidoc(["--help"]).stdout.matchAll(/\$ mlidoc (\w+) --help/g), ([, name = ""]) => name);
  expect(Array.from(page.matchAll(/^\| `mlidoc (\w+)/gm), ([, name]) => name).sort()).toEqual(commands.toSorted());
  const declared = flagsIn(commands.map((name) => mlidoc([name, "--help"]).stdout).join(""));
  const documented = flagsIn(PAGES.join(""));
  expect([...flagsIn(page)].filter((flag) => !declared.has(flag))).toEqual([]);
  expect([...declared].filter((flag) => !documented.has(flag))).toEqual([]);
});
