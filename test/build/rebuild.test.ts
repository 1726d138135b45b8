import { existsSync, readdirSync, readFileSync, renameSync, rmSync, statSync, utimesSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { expect, test, vi } from "vitest";
import { type BuildOptions, type BuildResult, buildSite } from "../../src/build/build.js";
import { Rebuilder } from "../../src/build/live/rebuild.js";
import { openWorkspace } from "../../src/build/workspace.js";
import { ModelSite } from "../../src/document/site.js";
import { fixture } from "../compiled/support.js";
import { folderWith, NO_OCAML, writeFiles } from "../support/command.js";
import { check } from "../support/property.js";

const env = { OCAMLLIB: NO_OCAML };

const INTERFACES = [
  "(** One. See {!B.t} and {!page-guide}. *)\n\ntype t\nval make : unit -> t",
  "(** Two. *)\n\ntype t = X | Y [@@deriving show]\nmodule type S = sig\n  (** {1:part Part} *)\n\n  val v : t (** In {!A}. *)\nend",
  "include A.S\n(** @inline *)",
  "module M = C\nmodule F (X : B.S) : A.S",
  "type t = [%import: A.t]",
  "(** @canonical Lib.M *)\n\ntype t = B.t",
  "val half : (** typed",
  "type t\nval alone : t (** {!nowhere} {image!i.svg} *)",
  "module type S = sig\n  val v : int (** {!alone} *)\nend\nval c : C.t",
  "include module type of struct include C end\nval alone : int",
];

/** What each file may hold. The first is what it starts with. */
const VERSIONS: Record<string, string[]> = {
  "dune-project": ["(package (name p))", "(package (name p) (synopsis S)) (package (name q))"],
  "lib/dune": [
    "(library (name lib) (public_name p))",
    "(library (name lib) (wrapped false))",
    "(include_subdirs qualified) (library (name lib) (private_modules c) (flags -open A))",
    "(library (name",
  ],
  "lib/a.mli": INTERFACES.slice(1).concat(INTERFACES),
  "lib/b.mli": INTERFACES.slice(2).concat(INTERFACES),
  "lib/c.mli": INTERFACES,
  "lib/sub/a.mli": INTERFACES,
  "lib/a.ml": ["let make () = 1", "\n\nlet make () = 'c'"],
  "lib/lib.ml": ["module A = A module B = B", "module M = C include A", "let f = A.make"],
  "doc/dune": ["(documentation)", ""],
  "doc/guide.mld": ["{0 Guide}\n{!modules: Lib Lib.A}", "{0 Other}\n{!Lib.A.S.part} {image!i.svg}"],
  "doc/i.svg": ["<svg/>", "<svg></svg>"],
  "README.md": ["# Read\n[a](ref:Lib.A.t)", "![i](doc/i.svg) [guide](doc/guide.mld)"],
  "mlidoc.toml": ["", 'title = "T"\nexclude = ["lib/b.mli"]', '[cookies]\nk = "v"'],
};

const WORDS = ["More. ", "A first paragraph.\n\n", "{b Unclosed ", "- item\n\n", "{!C.t} ", "@hidden\n"];

const path = fc.constantFrom(...Object.keys(VERSIONS));
const module = fc.constantFrom("lib/a.mli", "lib/b.mli", "lib/c.mli", "lib/d.mli");
const write = fc.tuple(fc.constant("write"), path, fc.nat(20));
const reword = fc.tuple(
  fc.constant("reword"),
  fc.oneof(module, fc.constantFrom("doc/guide.mld", "README.md")),
  fc.nat(20),
);
const recode = fc.tuple(fc.constant("write"), fc.constantFrom("lib/a.mli", "lib/b.mli", "lib/c.mli"), fc.nat(20));
const edit = fc.oneof(
  write,
  write,
  write,
  reword,
  fc.tuple(fc.constant("delete"), path),
  fc.tuple(fc.constant("rename"), module, module),
);

function apply(folder: string, [kind, name, argument]: readonly [string, string, (string | number)?]) {
  const versions = VERSIONS[name] ?? [];
  const file = join(folder, name);
  if (kind === "write") writeFiles(folder, { [name]: versions[Number(argument) % versions.length] ?? "" });
  else if (kind === "delete" || !existsSync(file)) rmSync(file, { force: true });
  else if (kind === "rename") renameSync(file, join(folder, String(argument)));
  else writeFiles(folder, { [name]: reworded(readFileSync(file, "utf8"), WORDS[Number(argument) % WORDS.length]) });
  return file;
}

/** Adds to the start of each comment, or to the end of a page. */
function reworded(text: string, words = "") {
  return text.includes("(** ") ? text.replaceAll("(** ", `(** ${words}`) : `${text}\n\n${words}`;
}

function outcome(output: string, { findings }: BuildResult) {
  const names = readdirSync(output, { recursive: true, encoding: "utf8" }).sort();
  const files = names.map((name) => [
    name,
    statSync(join(output, name)).isFile() && readFileSync(join(output, name), "utf8"),
  ]);
  const places = findings.map(({ rule, message, place }) => `${place.source.path}:${place.start} ${rule} ${message}`);
  return { files: Object.fromEntries(files), findings: [...new Set(places)].sort() };
}

test("after any run of edits, the site and its findings are those of a fresh build", async () => {
  const rounds = fc.array(
    fc.record({
      edits: fc.oneof(fc.array(edit, { maxLength: 3 }), fc.tuple(reword), fc.tuple(recode)),
      isCutShort: fc.boolean(),
      open: fc.nat(9),
    }),
    { maxLength: 6 },
  );
  const property = fc.asyncProperty(rounds, async (steps) => {
    const folder = folderWith(
      Object.fromEntries(Object.entries(VERSIONS).map(([name, [first = ""]]) => [name, first])),
    );
    const options: BuildOptions = { output: join(folder, "_site"), formats: ["html"], source: true };
    const rebuilder = new Rebuilder([folder], { ...options, env });
    let result = await (await rebuilder.draft()).write();
    for (const [index, { edits, isCutShort, open }] of steps.entries()) {
      const draft = await rebuilder.draft(new Set(edits.map((each) => apply(folder, each))));
      await draft.page([...result.files][open] ?? "");
      if (!isCutShort || index === steps.length - 1) result = await draft.write();
      else await expect(draft.write(() => Promise.reject(new Error("cut short")))).rejects.toThrow("cut short");
    }
    const output = join(folder, "_fresh");
    const fresh = await buildSite(await openWorkspace([folder], { env }), { ...options, output });
    expect(outcome(options.output, result)).toEqual(outcome(output, fresh));
  });
  await check(property, 25);
});

test("a change is parsed alone, and rewrites only the pages that show it", async () => {
  const folder = folderWith({
    "a.mli": "module type S = sig val v : int (** Old. *) end",
    "b.mli": "include A.S",
    "c.mli": "type t",
    "c.ml": "",
  });
  const rebuilder = new Rebuilder([folder], { output: join(folder, "_site"), formats: ["html"], env });
  const before = await rebuilder.draft();
  await before.write();
  const parsed = before.workspace.files.parsed(join(folder, "b.mli"));
  writeFiles(folder, { "a.mli": "module type S = sig val v : int (** Newer. *) end" });
  const after = await rebuilder.draft();
  const { changed } = await after.write();
  expect(changed.filter((file) => !file.startsWith("@mlidoc/"))).toEqual([
    "A/module-type-S/index.html",
    "B/index.html",
  ]);
  expect(after.workspace.files.parsed(join(folder, "b.mli"))).toBe(parsed);
  expect(["c.ml", "c.mli", "new.ml"].map((name) => rebuilder.isUnaffectedBy([join(folder, name)]))).toEqual([
    true,
    false,
    false,
  ]);
});

/** The module pages that are built after `edit`. The site must then be that of a fresh build. */
async function pagesBuiltAfter(edit: Record<string, string>) {
  const folder = folderWith(WORDED);
  const options: BuildOptions = { output: join(folder, "_site"), formats: ["html"], source: true };
  const rebuilder = new Rebuilder([folder], { ...options, env });
  await (await rebuilder.draft()).write();
  writeFiles(folder, edit);
  const spy = vi.spyOn(ModelSite.prototype, "page");
  const result = await (await rebuilder.draft(new Set(Object.keys(edit).map((name) => join(folder, name))))).write();
  const built = spy.mock.calls.flatMap(([{ kind, title }]) => (kind.startsWith("module") ? title : []));
  spy.mockRestore();
  const output = join(folder, "_fresh");
  const fresh = await buildSite(await openWorkspace([folder], { env }), { ...options, output });
  expect(outcome(options.output, result)).toEqual(outcome(output, fresh));
  return built;
}

const WORDED = {
  "a.mli": "(** {1:part Part} *)\n\n(** Old. {!gone} *)\nval x : int\n\nmodule type S = sig val v : int end",
  "b.mli": "include A.S",
  "c.mli": "type t (** See {!A.part} and {!missing}. {image!i.svg} *)",
  "d.mli": "val alone : int",
  "guide.mld": "{0 Guide}\nOld.",
  "i.svg": "<svg/>",
};

test.each([
  ["a comment's words", "a.mli", "Old.", "Newer,\nand {b unclosed.", ["A", "A.S", "B"]],
  ["a page's words", "guide.mld", "Old.", "Newer.", []],
  ["a heading", "a.mli", "Part", "Section", ["A", "A.S", "B", "C"]],
  // C's page reads A's headings, so the pages that show A's comments are checked again after it.
  ["a reference", "c.mli", "{image!i.svg}", "", ["C", "A", "A.S", "B"]],
  ["code that nothing uses", "d.mli", "alone", "apart", ["D"]],
  ["code", "a.mli", "val x", "val y", ["A", "A.S", "B", "C"]],
] as const)("a change of %s builds only the pages that it can affect", async (_, name, old, edited, pages) => {
  expect(await pagesBuiltAfter({ [name]: WORDED[name].replace(old, edited) })).toEqual(pages);
});

test("a rewording that leaves a .cmi out of date reaches the pages that the .cmi filled", async () => {
  const folder = folderWith({
    "sample.ml": "(** Old. *)\n\n[%%more]",
    "sample.cmi": fixture("sample-5.3.cmi"),
    "user.mli": "include module type of Sample",
  });
  const [source, user] = [join(folder, "sample.ml"), join(folder, "_site/User/index.html")];
  utimesSync(source, 1, 1);
  utimesSync(join(folder, "sample.cmi"), 2, 2);
  const rebuilder = new Rebuilder([source, join(folder, "user.mli")], {
    output: join(folder, "_site"),
    formats: ["html"],
    env,
  });
  await (await rebuilder.draft()).write();
  expect(readFileSync(user, "utf8")).toContain("compose");
  writeFiles(folder, { "sample.ml": "(** New. *)\n\n[%%more]" });
  await (await rebuilder.draft(new Set([source]))).write();
  expect(readFileSync(user, "utf8")).not.toContain("compose");
});

test("a .cmi is read again only when it has changed", async () => {
  const folder = folderWith({ META: "", "sample.cmi": fixture("sample-5.3.cmi") });
  const rebuilder = new Rebuilder([folder], { output: join(folder, "_site"), formats: ["html"], env });
  const reading = async () => (await rebuilder.draft()).workspace.files.compiled.get(join(folder, "sample.cmi"));
  const first = await reading();
  expect(await reading()).toBe(first);
  writeFiles(folder, { "sample.cmi": fixture("sample-4.13.cmi") });
  expect(await reading()).not.toBe(first);
});
