import { readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { createRewriting, type RewritingOptions } from "../../src/build/rewriting.js";
import { openWorkspace } from "../../src/build/workspace.js";
import { placeIn } from "../../src/diagnostics/finding.js";
import { parsePage } from "../../src/markup/odoc.js";
import { plainText } from "../../src/markup/walk.js";
import { inOriginal } from "../../src/rewrite/preprocessed.js";
import { Source } from "../../src/source/source.js";
import { folderWith } from "../support/command.js";

function rewriting(options: Partial<RewritingOptions>) {
  return createRewriting({ plugins: [], cookies: new Map(), defines: [], ...options });
}

function withPlugin(code: string) {
  return rewriting({ plugins: [join(folderWith({ "p.mjs": code }), "p.mjs")] });
}

describe("--pp", () => {
  async function piped(script: string, { name = "a.mli", documented = true } = {}) {
    const folder = folderWith({ "pp.cjs": script, [name]: "val a : A\nval b : B\nval c : C\n" });
    const original = new Source(join(folder, name), readFileSync(join(folder, name), "utf8"));
    const pp = `"${process.execPath}" "${join(folder, "pp.cjs")}" %{input-file}`;
    return { original, ...(await rewriting({ pp })).preprocess(original, documented) };
  }
  const lower = (from: string) => `process.stdout.write(require("fs").readFileSync(${from}, "utf8").toLowerCase())`;

  test.each(["0", "process.argv[2]"])("a command reads its input or the file: %s", async (from) => {
    const { source, findings } = await piped(lower(from), { name: "it's $(a) b.mli" });
    expect([source.text, findings]).toEqual(["val a : a\nval b : b\nval c : c\n", []]);
  });

  test("findings go to the original lines, and lose their fixes", async () => {
    const output = 'one\n# 1 "other.h"\nx\ny\n# 3 "a.mli"\nval three\n';
    const { source, original } = await piped(`process.stdout.write(${JSON.stringify(output)})`);
    const moved = ["one", "y", "three"].map((word) => {
      const span = { start: output.indexOf(word), end: output.indexOf(word) + 1 };
      const fix = { title: "", edits: [{ ...span, text: "" }] };
      return inOriginal({ rule: "", message: "", place: placeIn(source, span), fix });
    });
    expect(moved.map(({ place }) => place.source === original && original.position(place.start))).toEqual([
      { line: 1, column: 0 },
      { line: 2, column: 0 },
      { line: 3, column: 4 },
    ]);
    expect(moved.filter(({ fix }) => fix)).toEqual([]);
  });

  test("a command that fails is reported, and the file is read as it is", async () => {
    const { source, original, findings } = await piped('console.error("bad macro"); process.exit(3)');
    expect(source).toBe(original);
    expect(findings).toMatchObject([{ message: expect.stringContaining("status 3 on this file: bad macro") }]);
  });

  test("a dependency's file is not piped", async () => {
    const { source, original } = await piped(lower("0"), { documented: false });
    expect(source).toBe(original);
  });
});

describe("loading a plugin", () => {
  test.each([
    ["export default 1", "its default export must be an object with a `name`"],
    ['export default { name: "p", rule: [] }', "a plugin has no `rule`. Did you mean `rules`?"],
    ['export default { name: "p", rules: [{}] }', "its `rules` must be an array of what"],
    ['export default { name: "p", lint: [{ name: "syntax-error", summary: "S.", check() {} }] }', "there is a rule"],
    ['throw new Error("no luck")', "p.mjs: no luck"],
  ])("%s is refused", (code, message) => expect(withPlugin(code)).rejects.toThrow(message));

  test("a missing one is refused", () =>
    expect(rewriting({ plugins: ["absent.mjs"] })).rejects.toThrow("no such file"));

  test("--safe leaves out the project's plugins, but not those of the command line", async () => {
    const folder = folderWith({ "mlidoc.toml": 'plugins = ["p.mjs"]', "p.mjs": 'throw new Error("ran")', "a.mli": "" });
    await expect(openWorkspace([folder], {})).rejects.toThrow("ran");
    expect((await openWorkspace([folder], { safe: true })).files.rewriting.hasPlugins).toBe(false);
    await expect(openWorkspace([folder], { safe: true, plugins: [join(folder, "p.mjs")] })).rejects.toThrow("ran");
  });
});

describe("transforms of comments", () => {
  const transform = async (body: string) =>
    (await withPlugin(`export default { name: "p", comments: [() => (root, file) => { ${body} }] }`)).transformMarkup;
  const page = () => parsePage(new Source("a.mld", "See {!t}"));

  test("a copy is transformed, once", async () => {
    const run = await transform('root.children[0].children[0].value += "also "');
    const markup = page();
    expect([plainText(run(markup).root.children), plainText(markup.root.children)]).toEqual(["See also t", "See t"]);
    expect(run(run(markup))).toBe(run(markup));
  });

  test.each([
    ['file.message("Hm.", root.children[0])', "rewrite-warning", "Hm."],
    ['root.children = []; throw new Error("no luck")', "plugin-failure", "The plugin `p` failed: no luck"],
  ])("%s is a finding", async (body, rule, message) => {
    const { root, findings } = (await transform(body))(page());
    expect([plainText(root.children), findings]).toMatchObject(["See t", [{ rule, message, place: { start: 6 } }]]);
  });
});
