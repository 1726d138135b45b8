import fc from "fast-check";
import type { Site } from "../../src/document/page.js";
import type { Renderer } from "../../src/render/renderer.js";

/** Every file that a renderer writes, by its path. */
export async function filesOf(site: Site, renderer: Renderer) {
  const files = [];
  for (const outline of site.outlines) files.push(...(await renderer.page(site.page(outline))));
  files.push(...(await renderer.finish()));
  return Object.fromEntries(
    files.map(({ path, content }) => [path, typeof content === "string" ? content : new TextDecoder().decode(content)]),
  );
}

const MARKS = String.raw`.SH .so . ' \ \fB \" \& T{ T} _ = * ** # ~~ $ & &amp; < > <b> ! : - + 1. | é → 漢 😀 word
  {b {i {^ } } } [ ] {[ ]} {v v} {m {math {1 {2 {ul {ol {li {t {table {tr {td {th {!f} {{:http://a.b} {{:javascript:x}
  {image:a.png} {%html: {%man: %} @param @raise @see @since @deprecated`.split(/\s+/);

/** Comment bodies full of what is special to some output format. */
export const awkwardComment = fc
  .array(
    fc.constantFrom(...MARKS, "`", " ", " ", " ", "\n", "\n\n", "\n- ", "\t", "\0", "\x1b[31m", "\x9b", "\u202e"),
    {
      maxLength: 30,
      size: "max",
    },
  )
  .map((parts) => parts.join(""));

/** An interface that has each text as a comment. Attributes spare the texts from having to be valid in a comment. */
export function interfaceWith(texts: string[]) {
  return texts
    .map((text, index) => `val v${index} : int [@@ocaml.doc {q|${text}|q}]\n[@@@ocaml.text {q|${text}|q}]\n`)
    .join("");
}
