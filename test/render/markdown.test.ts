import { posix } from "node:path";
import fc from "fast-check";
import { expect, test } from "vitest";
import { parseMarkdown } from "../../src/markup/markdown.js";
import type { MarkupNode } from "../../src/markup/nodes.js";
import { plainText, visit } from "../../src/markup/walk.js";
import { createMarkdownRenderer } from "../../src/render/markdown/renderer.js";
import { Source } from "../../src/source/source.js";
import { check } from "../support/property.js";
import { awkwardComment, filesOf, interfaceWith } from "../support/render.js";
import { siteOf } from "../support/site.js";

async function markdownOf(files: Record<string, string>, safe = false) {
  const { site } = await siteOf(files);
  return filesOf(site, createMarkdownRenderer(site, { safe }));
}

function nodesOf(markdown: string) {
  const nodes: MarkupNode[] = [];
  visit(parseMarkdown(new Source("a.md", markdown)).root.children, (node) => nodes.push(node));
  return nodes;
}

const LIBRARY = {
  "a.mli":
    "(** First. *)\n\n(** {1:use Use} *)\n\ntype t = C of { x : int (** An x. *) }\nval f : t\n(** Like {!B.N.g}.\n@raise B.E never *)",
  "b.mli": "(** See {!A.use}, {!A.C} and {!page-guide}. *)\n\nexception E\nmodule N : sig val g : int end",
  "guide.mld": "{0 Guide}\nCall {{!A.f} it}.",
};

test("a whole page, and the index", async () => {
  const files = await markdownOf(LIBRARY);
  expect(files["A/index.md"]).toMatchInlineSnapshot(`
    "# A

    In [Documentation](../index.md)

    First.

    ## <a id="use"></a>Use

    <a id="type-t"></a><a id="type-t.C"></a><a id="type-t.x"></a>

    \`\`\`ocaml
    type t =
      | C of {
          x : int;
        }
    \`\`\`

    - \`x\`: An x.

    <a id="val-f"></a>

    \`\`\`ocaml
    val f : t
    \`\`\`

    Like [\`B.N.g\`](../B/N/index.md#val-g).

    **Raises** [\`B.E\`](../B/index.md#exception-E) never
    "
  `);
  expect(files["llms.txt"]).toMatchInlineSnapshot(`
    "# Documentation

    > OCaml documentation, with a Markdown file for each module and page.

    ## Pages

    - [Documentation](index.md)
    - [Guide](guide.md): Call it.

    ## Modules

    - [A](A/index.md): First.
    - [B](B/index.md): See Use, A.C and guide.
    - [B.N](B/N/index.md)
    "
  `);
});

test("every link leads to a file and an anchor, and every page is linked", async () => {
  const files = await markdownOf(LIBRARY);
  const reached = new Set(["llms.txt"]);
  for (const [path, content] of Object.entries(files)) {
    for (const node of nodesOf(content)) {
      if (node.type !== "link") continue;
      const [file, anchor] = node.url.split("#");
      const target = file ? posix.join(posix.dirname(path), file) : path;
      expect(files[target]).toContain(anchor ? `<a id="${anchor}">` : "# ");
      if (path !== "llms.txt") reached.add(target);
    }
  }
  expect([...reached].sort()).toEqual(Object.keys(files).sort());
});

test.each([
  ["{t a | [b|c] }", "| | |\n| - | - |\n| a | `b\\|c` |"],
  ["{m x} costs $1", "$`x`$ costs \\$1"],
  ["[a][b] {{:javascript:x} c}", "`ab` c"],
  ["a <= b, <&\\@c>", "a <= b, \\<&@c>"],
  ["{%html:<hr>%}", "\n<hr>\n"],
])("the comment %j", async (comment, markdown) => {
  expect((await markdownOf({ "a.mli": `val f : int (** ${comment} *)` }))["A/index.md"]).toContain(markdown);
});

test("text reads back as the same text", () =>
  check(
    fc.asyncProperty(fc.array(awkwardComment, { minLength: 10 }), async (texts) => {
      const comments = texts.map((text) =>
        `${text.replace(/[\s\0]+/g, " ").replace(/[{}[\]@]/g, "\\$&")} end`.replace(/^ ?([-+] )+/, ""),
      );
      const files = await markdownOf({ "a.mli": interfaceWith(comments) });
      const paragraphs = nodesOf(files["A/index.md"]).flatMap((node) =>
        node.type === "paragraph" ? plainText([node]) : [],
      );
      for (const comment of comments)
        expect(paragraphs).toContain(
          comment
            .replace(/\\([{}[\]@])/g, "$1")
            .replace(/ +/g, " ")
            .trim(),
        );
    }),
    20,
  ));

test("when safe, no comment brings HTML or a script link", () =>
  check(
    fc.asyncProperty(fc.array(awkwardComment, { minLength: 10 }), async (comments) => {
      for (const node of nodesOf((await markdownOf({ "a.mli": interfaceWith(comments) }, true))["A/index.md"])) {
        if (node.type === "raw") expect(node.value).toMatch(/^<(\/?(a|br|sub|sup)|a id="[^"<>]*")>$/);
        if (node.type === "link") expect(node.url).not.toMatch(/^javascript:/);
      }
    }),
    20,
  ));

test("a repeated value reads as the first, and its last list stays apart from the next", async () => {
  const files = await markdownOf({
    "a.mli": `type t
      module type S = sig
        val f : t
        (** Takes a {!t}:
            - one *)

        (** - two *)
      end
      module M : S  module N : S`,
  });
  const [first, second] = ["M", "N"].map((name) => files[`A/${name}/index.md`].replace(/^.*?(?=<a id="val-f")/s, ""));
  expect(second).toBe(first);
  expect(second).toContain("[`t`](../index.md#type-t)");
  expect(nodesOf(second).filter(({ type }) => type === "list")).toHaveLength(2);
});
