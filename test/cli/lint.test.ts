import { chmodSync, lstatSync, readdirSync, readFileSync, statSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { applyPatch } from "diff";
import { describe, expect, test } from "vitest";
import { type Encoding, encode } from "../../src/source/encoding.js";
import { folderWith, mlidoc, writeFiles } from "../support/command.js";

const AMBIGUOUS = "val a : int\n(** [a] is é. *)\nval b : int\n";
const SETTLED = "val a : int\n(** [a] is é. *)\n\nval b : int\n";
const MIXED = { "a.mli": `${AMBIGUOUS}\nval c : int (** {!nowhere} *)\n`, "a.ml": "let a = (** Lost. *) 1\n" };

const lint = (cwd: string, ...args: string[]) => mlidoc(["lint", ...args], { cwd });
const read = (folder: string, path: string) => readFileSync(join(folder, path), "utf8");

function found(cwd: string, ...args: string[]): string[] {
  const findings: Record<string, string>[] = JSON.parse(lint(cwd, "--reporter", "json", ...args).stdout);
  return findings.map(({ file, line, severity, rule }) => `${file}:${line} ${severity} ${rule}`);
}

describe("reporting", () => {
  test("a sound project prints nothing", () => {
    expect(lint(folderWith({ "a.mli": SETTLED }))).toEqual({ status: 0, stdout: "", stderr: "" });
  });

  test("a script for the toplevel beside a library is read only when it is named", () => {
    const dune = { "dune-project": "", dune: "(library (name a) (modules a))" };
    const cwd = folderWith({ ...dune, "a.mli": SETTLED, "prelude.ml": '#require "a";;\n' });
    expect(found(cwd)).toEqual([]);
    expect(found(cwd, "prelude.ml")).toEqual(["prelude.ml:1 error syntax-error"]);
  });

  test("both files of a unit are read, and any finding fails", () => {
    const { status, stdout, stderr } = lint(folderWith(MIXED));
    expect(stdout.match(/^File "[^"]*", line \d/gm)).toEqual([
      'File "a.ml", line 1',
      'File "a.mli", line 2',
      'File "a.mli", line 5',
    ]);
    expect([status, stderr]).toEqual([1, expect.stringMatching(/^3 warnings \(.*\)\. --fix can mend 2\.\n$/)]);
  });

  test("one file of a library is resolved in the library, and reported alone", () => {
    const folder = folderWith({
      "dune-project": "(lang dune 3.0)",
      dune: "(library (name l))",
      "a.mli": "(** {!B.b} {!B.nothing} *)",
      "b.mli": "val b : int (** {!nowhere} *)",
    });
    expect(found(folder, "a.mli")).toEqual(["a.mli:1 warning unresolved-reference"]);
  });

  test.each(["a.mli", "tour.mld", "guide.md"])("the loose file %s sees its neighbours", (path) => {
    const folder = folderWith({
      "a.mli": "(** {!page-tour} {!B.b}\n{!B.nothing} *)",
      "b.mli": "val b : int (** {!nowhere} *)",
      "tour.mld": "{0 Tour} {!B.b} {!page-guide}\n{!B.nothing}",
      "guide.md": "[more](deep/more.md#part)\n[less](less.md)",
      "deep/more.md": "# Part",
    });
    expect(found(folder, path)).toEqual([expect.stringContaining(`${path}:2 `)]);
  });

  test("nothing to lint is said", () => {
    expect(lint(folderWith({}))).toEqual({ status: 0, stdout: "", stderr: expect.stringContaining("There is no") });
  });

  test("a note fails nothing, and stays out of the report", () => {
    const folder = folderWith({ dune: "(library (name l) (libraries absent))", "l.mli": "include Absent.S" });
    const result = lint(folder, "--warn-error", "--reporter", "json");
    expect(result).toEqual({ status: 0, stdout: "[]\n", stderr: expect.stringContaining("[missing-library]") });
  });

  test("paths are relative, absolute or mapped", () => {
    const cwd = folderWith({ "lib/a.mli": AMBIGUOUS });
    const fileIn = (args: string[], env = {}) =>
      mlidoc(["lint", "--reporter", "short", ...args], { cwd, env }).stdout.split(":2:")[0];
    expect(fileIn([cwd])).toBe("lib/a.mli");
    expect(fileIn(["--absname"])).toBe(`${cwd}/lib/a.mli`);
    expect(fileIn(["--absname"], { BUILD_PATH_PREFIX_MAP: `/source=${cwd}` })).toBe("/source/lib/a.mli");
  });

  test("colour needs a terminal or FORCE_COLOR, and NO_COLOR wins", () => {
    const cwd = folderWith({ "a.mli": AMBIGUOUS });
    const isColored = (env: Record<string, string>) => mlidoc(["lint"], { cwd, env }).stdout.includes("\x1b[");
    expect([{ NO_COLOR: "" }, { NO_COLOR: "", FORCE_COLOR: "1" }, { FORCE_COLOR: "1" }].map(isColored)).toEqual([
      false,
      true,
      false,
    ]);
  });

  test.each([
    [["--only", "invalid-markp"], "`invalid-markp` is not a rule. Did you mean `invalid-markup`?"],
    [["-w", "50!"], "is not a list of rules"],
    [["--explain", "nothing"], "--rules` lists the rules"],
    [["--reporter", "xml"], "--reporter takes"],
    [["--update-baseline"], "needs a file"],
    [["--baseline", "a.mli"], "a.mli is not a baseline"],
    [["absent.mli"], "no such file"],
  ])("%s is refused", (args, reason) => {
    expect(lint(folderWith({ "a.mli": AMBIGUOUS }), ...args)).toEqual({
      status: 2,
      stdout: "",
      stderr: expect.stringContaining(reason),
    });
  });

  test("--explain and --rules read the catalogue", () => {
    const folder = folderWith({});
    expect(lint(folder, "--explain", "50").stdout).toMatch(
      /^unattached-docstring: .*Wrong.*Right.*^ambiguous-docstring: /ms,
    );
    expect(lint(folder, "--rules").stdout).toMatch(/^missing-docs +off +A public item/m);
  });
});

describe("levels", () => {
  test("the settings, then the flags, then the source", () => {
    const folder = folderWith({
      ...MIXED,
      "mlidoc.toml": '[lint]\nunresolved-reference = "error"\nunattached-docstring = "off"',
    });
    expect(found(folder)).toEqual(["a.mli:2 warning ambiguous-docstring", "a.mli:5 error unresolved-reference"]);
    expect(found(folder, "-w", "-50")).toEqual(["a.mli:5 error unresolved-reference"]);
    expect(found(folder, "--only", "unattached-docstring", "--warn-error", "+50")).toEqual([
      "a.ml:1 error unattached-docstring",
    ]);
    writeFiles(folder, { "a.mli": `[@@@mlidoc.warning "-a"]\n${MIXED["a.mli"]}` });
    expect(found(folder, "-w", "+unresolved-reference")).toEqual([]);
  });

  test("a file can ask for a rule that is off", () => {
    const folder = folderWith({
      "a.mli": '(** A. *)\n\n[@@@mlidoc.warning "+missing-docs"]\n\nval a : int',
      "b.mli": "val b : int",
    });
    expect(found(folder)).toEqual(["a.mli:5 warning missing-docs"]);
  });

  test("a plugin's rule has levels too", () => {
    const plugin = `export default { name: "p", lint: [{ name: "no-values", summary: "No values.", level: "off",
      check: (items, file) => items.forEach((item) => file.report("No.", item)) }] };`;
    const folder = folderWith({ "p.mjs": plugin, "a.mli": "val a : int" });
    expect(found(folder, "--plugin", "p.mjs")).toEqual([]);
    expect(found(folder, "--plugin", "p.mjs", "--only", "no-values")).toEqual(["a.mli:1 warning no-values"]);
  });
});

describe("a baseline", () => {
  const adopted = () => {
    const folder = folderWith({ ...MIXED, "mlidoc.toml": 'baseline = "known.json"' });
    expect(lint(folder, "--update-baseline")).toEqual({
      status: 0,
      stdout: "",
      stderr: "Recorded 3 findings in known.json.\n",
    });
    return folder;
  };

  test("excuses old findings wherever they move, and no new one", () => {
    const folder = adopted();
    writeFiles(folder, { "a.mli": `\n\n${MIXED["a.mli"]}\nval d : int (** {!nowhere} *)\n` });
    expect(found(folder)).toEqual(["a.mli:9 warning unresolved-reference"]);
  });

  test("keeps what a partial run did not look at", () => {
    const folder = adopted();
    writeFiles(folder, { "a.mli": "" });
    lint(folder, "a.mli", "--only", "ambiguous-docstring", "--update-baseline");
    expect(read(folder, "known.json").match(/(?<="rule":")[\w-]+/g)).toEqual([
      "unattached-docstring",
      "unresolved-reference",
    ]);
  });

  test("quietens a build too", () => expect(mlidoc(["build", "--warn-error"], { cwd: adopted() }).status).toBe(0));
});

describe("--fix", () => {
  test.each<[Encoding, string]>([
    ["utf-8", "\n"],
    ["utf-8-bom", "\r\n"],
    ["utf-16le-bom", "\r\n"],
    ["utf-16be", "\n"],
    ["latin-1", "\n"],
  ])("keeps %s and its line ends", (encoding, lineEnd) => {
    const saved = (text: string) => Buffer.from(encode({ text: text.replaceAll("\n", lineEnd), encoding }));
    const folder = folderWith({ "a.mli": saved(AMBIGUOUS) });
    expect(lint(folder, "--fix")).toEqual({ status: 0, stdout: "", stderr: "Mended 1 file.\n" });
    expect(readFileSync(join(folder, "a.mli"))).toEqual(saved(SETTLED));
  });

  test("keeps a symlink and the mode, leaves nothing behind, and changes nothing the second time", () => {
    const folder = folderWith({ "real.txt": AMBIGUOUS });
    const real = join(folder, "real.txt");
    chmodSync(real, 0o751);
    symlinkSync("real.txt", join(folder, "a.mli"));
    lint(folder, "--fix");
    const { ino, mode } = statSync(real);
    expect([read(folder, "real.txt"), mode & 0o777, lstatSync(join(folder, "a.mli")).isSymbolicLink()]).toEqual([
      SETTLED,
      0o751,
      true,
    ]);
    expect(lint(folder, "--fix").stderr).toBe("");
    expect([statSync(real).ino, readdirSync(folder).sort()]).toEqual([ino, ["a.mli", "real.txt"]]);
  });

  test("goes on to what a fix uncovers, and reports what is left", () => {
    const folder = folderWith({ "a.mli": "val strike : int;; (** {!stirke} {b *)\n", "p.mld": "{0 P}\n{!A.stirke}" });
    expect(found(folder, "--fix")).toEqual(["a.mli:1 warning invalid-markup"]);
    expect(read(folder, "a.mli") + read(folder, "p.mld")).toBe(
      "val strike : int (** {!strike} {b *);;\n{0 P}\n{!A.strike}",
    );
  });

  test("leaves alone a rule that is off, and comments in a file that does not parse", () => {
    const files = {
      "a.mli": `[@@@mlidoc.warning "-50"]\n${AMBIGUOUS}`,
      "b.mli": `${AMBIGUOUS}\nval ok : int\n\nval :`,
    };
    const folder = folderWith(files);
    lint(folder, "--fix");
    expect([read(folder, "a.mli"), read(folder, "b.mli")]).toEqual(Object.values(files));
  });

  test("makes a plugin's corrections in both files of a unit", () => {
    const plugin = `export default { name: "p", after(items, file) {
      for (const item of items) if (item.kind === "exception") file.correct("No.", item, "type t");
      return items } };`;
    const folder = folderWith({ "p.mjs": plugin, "a.mli": "exception E", "a.ml": "exception E" });
    lint(folder, "--fix", "--plugin", "p.mjs");
    expect([read(folder, "a.mli"), read(folder, "a.ml")]).toEqual(["type t", "type t"]);
  });

  test("keeps cppo's directives", () => {
    const branch = "\n#ifdef X\nval x : int\n#endif\n";
    const folder = folderWith({ "a.mli": AMBIGUOUS + branch });
    lint(folder, "--fix");
    expect(read(folder, "a.mli")).toBe(SETTLED + branch);
  });

  test("does not write a file that it could not write back as it was", () => {
    const bytes = Buffer.concat([
      encode({ text: `${AMBIGUOUS}(* `, encoding: "utf-16le-bom" }),
      Buffer.from("\ud800 *)", "utf16le"),
    ]);
    const folder = folderWith({ "a.mli": bytes });
    expect(lint(folder, "--fix")).toMatchObject({ status: 2, stderr: expect.stringContaining("encoding is damaged") });
    expect(readFileSync(join(folder, "a.mli"))).toEqual(bytes);
  });
});

test.each([1, 4500])("--diff prints a patch of %d changes that applies, and writes nothing", (count) => {
  const repeated = (text: string) => Array(count).fill(text).join("\n").trimEnd();
  const folder = folderWith({ "a.mli": repeated(AMBIGUOUS) });
  const { status, stdout } = lint(folder, "--diff", "--only", "50");
  expect([status, read(folder, "a.mli")]).toEqual([1, repeated(AMBIGUOUS)]);
  expect(stdout).toMatch(/^--- a\/a.mli\n\+\+\+ b\/a.mli\n@@/);
  expect(applyPatch(repeated(AMBIGUOUS), stdout)).toBe(repeated(SETTLED));
});

test("lint binds the comments that a build does", () => {
  const folder = folderWith({
    "a.mli": `(** {!m1} {1:x X} *)

module type S = sig
  (** {!m2} *)

  type t = A (** {!m3} *) | B of { f : int (** {!m4} *) } (** {!m5} *)
  type e = ..
  type e += E (** {!m6} *)
  val v : int (** {!m7} *) -> [ \`T (** {!m8} *) ] -> < m : int (** {!m9} *) >
  (** {!only_where_included} *)
end

include S with type e = exn (** {!m10} *)

val only_where_included : int

(** {1:x X} *)

class c : object method m : int (** {!m11} *) end

(**/**)

val hidden : int (** {!unseen} *)`,
    "b.ml": "(** {!m12} *)\nlet f x = let open struct\n(** {!unseen} *)\nlet y = x end in y\n\ntype u = [%import: A.t]",
  });
  const headers = (text: string) => text.match(/^File .*/gm);
  expect(headers(lint(folder).stdout)).toHaveLength(13);
  expect(headers(lint(folder).stdout)).toEqual(headers(mlidoc(["build"], { cwd: folder }).stderr));
});
