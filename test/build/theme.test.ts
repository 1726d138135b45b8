import { readFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { expect, test } from "vitest";
import { loadHtmlOptions } from "../../src/build/theme.js";
import type { Package } from "../../src/project/project.js";
import { Source } from "../../src/source/source.js";
import { htmlOf } from "../render/html/support.js";
import { folderWith, ROOT } from "../support/command.js";

const manual = readFileSync(join(ROOT, "docs/themes.md"), "utf8");
const example = (language: string) => manual.split(`\`\`\`${language}\n`)[1].split("```")[0];
const themed = (files: Record<string, string>, safe = false) =>
  htmlOf({ "a.mli": "val f : int" }, { theme: folderWith(files), safe });

test("the manual's theme fills one block, sets a few variables, and keeps the rest", async () => {
  const site = await themed({ "page.eta": example("eta"), "theme.css": example("css"), "theme.js": "mine()" });
  expect(site["A/index.html"]).toMatch(/id="val-f".*<footer>Part of <a href="\.\.\/index\.html">/s);
  expect(site["@mlidoc/style.css"]).toMatch(/\.spec.*Georgia/s);
  expect(site["@mlidoc/main.js"]).toMatch(/.\nmine\(\)$/s);
});

test("the manual names every block and every variable of the default theme", () => {
  const read = (path: string) => readFileSync(join(ROOT, "themes/default", path), "utf8");
  const blocks = Array.from(read("page.eta").matchAll(/block\("(\w+)"/g), ([, name]) => name);
  const names = [...blocks, ...(read("styles/variables.css").match(/--[\w-]+(?=:)/g) ?? [])];
  expect(names.filter((name) => !manual.includes(`\`${name}\``))).toEqual([]);
});

test("a template with no layout replaces the page", async () => {
  expect((await themed({ "page.eta": "<%= it.kind %> <%= '<' %>" }))["A/index.html"]).toBe("module &lt;");
});

test("safe ignores a theme", async () =>
  expect((await themed({ "page.eta": "x" }, true))["A/index.html"]).not.toBe("x"));

test.each([
  [{ "page.eta": "\n<% if" }, /page\.eta: unclosed tag at line 2[^\n]*$/],
  [{ "page.eta": "<% if ( %>" }, /page\.eta: Bad template syntax[^\n]*$/],
  [{ "page.eta": "<%= it.no.such %>" }, /page\.eta: Cannot read[^\n]*$/],
  [{ "styles.css": "" }, /has none of page\.eta, theme\.css, theme\.js/],
])("%j is refused in one line", (files, message) => expect(themed(files)).rejects.toThrow(message));

test("a theme's own images are embedded, and other URLs are left alone", async () => {
  const site = await themed({
    "theme.css": "url('img/a.svg') url(data:,x) url(/b.png) url(#c)",
    "img/a.svg": "<svg/>",
  });
  expect(site["@mlidoc/style.css"]).toContain(
    "url(data:image/svg+xml;base64,PHN2Zy8+) url(data:,x) url(/b.png) url(#c)",
  );
});

test("a logo is part of the style sheet", async () => {
  const folder = folderWith({ "logo.svg": "<svg/>", "logo.txt": "" });
  const withLogo = (name: string) => htmlOf({ "a.mli": "" }, { logo: join(folder, name) });
  expect((await withLogo("logo.svg"))["@mlidoc/style.css"]).toContain("url(data:image/svg+xml;base64,PHN2Zy8+)");
  await expect(withLogo("logo.txt")).rejects.toThrow("is not one of .svg");
  await expect(withLogo("absent.png")).rejects.toThrow("cannot read");
});

test("a package's forge is used unless source pages are asked for, and only for the project's files", () => {
  const project = { root: resolve("/p"), packages: [{ sourceUrl: "forge" } as Package] };
  const locate = (source: boolean, path: string) =>
    loadHtmlOptions({ source, safe: false, project }).locateSource?.(new Source(resolve(path), ""));
  expect(locate(false, "/p/lib/a.ml")).toEqual({ path: "lib/a.ml", pattern: "forge" });
  expect(locate(true, "/p/lib/a.ml")).toEqual({ path: "lib/a.ml", pattern: undefined });
  expect(locate(true, "/elsewhere/a.ml")).toBeUndefined();
  project.packages.push({ sourceUrl: "another" } as Package);
  expect(locate(false, "/p/lib/a.ml")).toBeUndefined();
});
