import { expect, test } from "vitest";
import { createManRenderer } from "../../src/render/man/renderer.js";
import { createMarkdownRenderer } from "../../src/render/markdown/renderer.js";
import { declarationText } from "../../src/render/terminal/render.js";
import { filesOf } from "../support/render.js";
import { siteOf } from "../support/site.js";

test("comments on arguments stand between a value's text and its tags", async () => {
  const { site, declaration } = await siteOf({
    "a.mli": "val f : int (** Second. *) -> int\n(** First.\n@return Third. *)",
  });
  const texts = [
    (await filesOf(site, createMarkdownRenderer(site)))["A/index.md"],
    (await filesOf(site, createManRenderer(site, { date: new Date(0) })))["man3/A.3o"],
    declarationText("A.f", declaration("A#val-f"), { width: 80, colour: false }),
  ];
  for (const text of texts) expect(text).toMatch(/First.*Second.*Third/s);
});
