import { existsSync, mkdtempSync, readdirSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, parse } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { afterAll, beforeAll, expect, test } from "vitest";
import { folderWith, mlidoc, OCAML_SOURCES, ROOT } from "../support/command.js";
import { buildOwnSite } from "./built.js";

const folder = mkdtempSync(join(tmpdir(), "mlidoc-site-"));
const frontPage = readFileSync(join(ROOT, "site/index.mld"), "utf8");
let outcome: ReturnType<typeof buildOwnSite>;

beforeAll(() => {
  outcome = buildOwnSite(folder);
}, 120_000);
afterAll(() => rmSync(folder, { recursive: true, force: true }));

const read = (path: string) => readFileSync(join(folder, path), "utf8");
const captures = (text: string, pattern: RegExp) => Array.from(text.matchAll(pattern), ([, value = ""]) => value);
const unescaped = (html: string) => html.replaceAll("&lt;", "<").replaceAll("&gt;", ">").replaceAll("&amp;", "&");
const pages = () => readdirSync(folder, { recursive: true, encoding: "utf8" }).filter((path) => path.endsWith(".html"));

function isAlive(url: URL) {
  if (url.protocol !== "file:") return true;
  const file = fileURLToPath(url);
  if (!existsSync(file) || !url.hash) return existsSync(file);
  const ids = captures(readFileSync(file, "utf8"), /<\w[^<>]* id="([^"]*)"/g).map(unescaped);
  return ids.includes(decodeURIComponent(url.hash.slice(1)));
}

test("the site builds with no finding", () => expect(outcome).toEqual({ status: 0, stderr: "" }));

test("its sources pass the lint", () => {
  const env = { OCAMLLIB: join(OCAML_SOURCES, "stdlib") };
  expect(mlidoc(["lint", "site", "docs"], { env })).toEqual({ status: 0, stdout: "", stderr: "" });
});

test("no link is dead", () => {
  const urls = pages().flatMap((page) =>
    captures(read(page), /<\w[^<>]* (?:href|src)="([^"]*)"/g).map(
      (href) => new URL(unescaped(href), pathToFileURL(join(folder, page))).href,
    ),
  );
  expect(urls.length).toBeGreaterThan(500);
  expect([...new Set(urls)].filter((url) => !isAlive(new URL(url)))).toEqual([]);
});

test("the front page gives each page of the manual its place in the order", () => {
  const manual = readdirSync(join(ROOT, "docs")).filter((name) => name.endsWith(".md"));
  const order = captures(frontPage, /^@children_order (.*)/gm)
    .join()
    .split(" ");
  expect(order.sort()).toEqual(["playground", "melody/", ...manual.map((name) => parse(name).name)].sort());
});

test("the front page shows what lint really prints", () => {
  const [code = "", printed] = captures(frontPage, /^\{[[v]\n(.*?)^[\]v]\}/gms);
  expect(mlidoc(["lint"], { cwd: folderWith({ "clock.mli": code }) }).stdout.trim()).toBe(printed?.trim());
});

test.each([
  ["a derived value", "Pitch", 'id="val-show_letter"'],
  ["math", "Pitch", "<math"],
  ["a comment on an argument", "Pitch", "The pitch to tune."],
  ["a deprecation", "Pitch", "notice deprecated"],
  ["a table", "Scale", "<table"],
  ["a functor's application", "Scale/Major", 'id="val-octave"'],
  ["an include", "Scale/Pentatonic", 'id="val-octave"'],
  ["a GADT", "Score", 'id="type-t.Together"'],
  ["a class", "Instrument/class-plucked", 'id="method-damp"'],
])("the sample shows %s", (_, module, html) => expect(read(`melody/Melody/${module}/index.html`)).toContain(html));

test("the sample has one value whose type is partial", () =>
  expect(captures(read("melody/Melody/Tempo/index.html"), /<\w(?=[^<>]* data-partial)[^<>]* id="([^"]*)"/g)).toEqual([
    "val-tick",
  ]));
