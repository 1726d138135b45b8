import { readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { Ajv2020 } from "ajv/dist/2020.js";
import fc from "fast-check";
import { expect, test } from "vitest";
import type { JsonPage } from "../../src/render/json/format.js";
import { createJsonRenderer } from "../../src/render/json/renderer.js";
import { folderWith, mlidoc, OCAML_SOURCES, ROOT } from "../support/command.js";
import { check } from "../support/property.js";
import { awkwardComment, filesOf, interfaceWith } from "../support/render.js";
import { siteOf } from "../support/site.js";

const schemaText = readFileSync(join(ROOT, "docs/api.schema.json"), "utf8");
const validate = new Ajv2020({ strictTypes: false }).compile(JSON.parse(schemaText));

/** The schema is open to additions, so a second look makes sure that it names every field that we write. */
function valid(text: string): JsonPage[] {
  const fields = new Set<string>();
  const api = JSON.parse(text, (field, value) => {
    if (!/^\d*$/.test(field)) fields.add(field);
    return value;
  });
  expect(validate(api) || validate.errors).toBe(true);
  expect([...fields].filter((field) => !schemaText.includes(`"${field}":`))).toEqual([]);
  return api.pages;
}

async function pagesOf(files: Record<string, string>, safe = false) {
  const { site, page } = await siteOf(files);
  const root = dirname(page("A").place?.source.path ?? "");
  return valid((await filesOf(site, createJsonRenderer(site, { root, safe })))["api.json"]);
}

test("a declaration has its signature, links, comment and place", async () => {
  const [, page] = await pagesOf({ "a.mli": "type t = C | D\n\nval f : t\n(** Is {!C}.\n@since 1 *)" });
  expect(page.items[0]).toMatchObject({
    signature: { text: "type t = | C | D" },
    members: [{ name: "C" }, { name: "D" }],
  });
  expect(page.items[1]).toMatchInlineSnapshot(`
    {
      "alerts": [],
      "anchor": "val-f",
      "annotations": [],
      "continues": false,
      "copied": false,
      "doc": [
        {
          "children": [
            {
              "type": "text",
              "value": "Is ",
            },
            {
              "children": [],
              "link": {
                "anchor": "type-t.C",
                "page": "A/index.html",
              },
              "target": "C",
              "type": "reference",
            },
            {
              "type": "text",
              "value": ".",
            },
          ],
          "type": "paragraph",
        },
        {
          "argument": "1",
          "children": [],
          "name": "since",
          "type": "tag",
        },
      ],
      "kind": "value",
      "members": [],
      "name": "f",
      "partial": false,
      "signature": {
        "text": "val f : t",
        "tokens": [
          {
            "role": "keyword",
            "text": "val",
          },
          {
            "text": " ",
          },
          {
            "role": "name",
            "text": "f",
          },
          {
            "text": " : ",
          },
          {
            "link": {
              "anchor": "type-t",
              "page": "A/index.html",
            },
            "role": "path",
            "text": "t",
          },
        ],
      },
      "source": {
        "file": "a.mli",
        "line": 3,
      },
      "synopsis": "Is C.",
    }
  `);
});

test("Markdown's nodes and an include fit the schema", async () => {
  const pages = await pagesOf({
    "a.mli": "module type S = sig val f : int end include S",
    "guide.md": "# G\n\n> a[^1] ~~b~~  \n> ![c](http://c)\n\n---\n\n3. [x] d\n\n| e |\n|:-|\n\n[^1]: f",
  });
  expect(pages.find(({ name }) => name === "A")?.items[1]).toMatchObject({
    kind: "include",
    items: [{ name: "f", copied: true }],
  });
  const guide = pages.find(({ path }) => path === "guide.html");
  expect(guide?.doc.map(({ type }) => type)).toEqual(["blockquote", "thematicBreak", "list", "table", "footnote"]);
});

test("the schema refuses a node that lacks a field", async () => {
  const pages = await pagesOf({ "a.mli": "" });
  pages[0].doc = [{ type: "heading", children: [] }];
  expect(validate({ format: "mlidoc-api", version: 1, title: "", pages })).toBe(false);
});

test("the standard library fits the schema", () => {
  const out = folderWith({});
  mlidoc(["build", join(OCAML_SOURCES, "stdlib"), "--format", "json", "-o", out]);
  const list = valid(readFileSync(join(out, "api.json"), "utf8")).find(({ title }) => title === "Stdlib.List");
  expect(list?.source?.file).toBe("stdlib/list.mli");
});

test("any comment fits the schema, and when safe brings no raw markup or script link", () =>
  check(
    fc.asyncProperty(fc.array(awkwardComment, { minLength: 10 }), async (comments) => {
      const pages = await pagesOf({ "a.mli": interfaceWith(comments) }, true);
      expect(JSON.stringify(pages)).not.toMatch(/"type":"raw"|"url":"javascript:/);
    }),
    30,
  ));

test("a line is that of the file as it was saved, whatever a preprocessor adds", () => {
  const script = String.raw`console.log('\n\n# 1 "a.mli"\n' + require("fs").readFileSync(0, "utf8"))`;
  const cwd = folderWith({ "a.mli": "\nval x : int", "pp.cjs": script });
  mlidoc(["build", "--format", "json", "--pp", `"${process.execPath}" pp.cjs`], { cwd });
  const { pages } = JSON.parse(readFileSync(join(cwd, "_site/api.json"), "utf8"));
  expect(pages.at(-1).items[0].source).toEqual({ file: "a.mli", line: 2 });
});
