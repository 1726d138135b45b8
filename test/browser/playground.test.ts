import type { BrowserContextOptions, Page } from "playwright-core";
import { describe, expect, test } from "vitest";
import { buildOwnSite } from "../site/built.js";
import { builtSite, invalidHtmlIn, violations } from "./site.js";

const site = builtSite((folder) => expect(buildOwnSite(folder).status).toBe(0));

const PHONE = { width: 390, height: 800 };

const eventually = <Value>(read: () => Promise<Value>) => expect.poll(read, { timeout: 30_000 });

async function playground(options?: BrowserContextOptions) {
  const { page, requests } = await site.open("playground.html", options);
  const frame = page.frameLocator("iframe");
  await frame.getByText("Timers that count down.").waitFor();
  return { page, requests, frame, editor: page.getByRole("textbox", { name: "OCaml source" }) };
}

async function rowsOf(page: Page, name: string) {
  const rows = await page.getByRole("region", { name }).getByRole("listitem").allInnerTexts();
  return rows.map((row) => row.replace(/\s+/g, " "));
}

test("typing shows where each comment goes, the warnings and the page", async () => {
  const { page, frame, editor } = await playground();
  await editor.clear();
  await editor.pressSequentially("val a : int\n(** {b Whose}? *)\nval b : int");
  expect(await rowsOf(page, "Where each comment goes")).toEqual(["Line 2 {b Whose}? value a and value b"]);
  expect(await rowsOf(page, "Warnings")).toEqual([expect.stringContaining("Line 2 ambiguous-docstring")]);
  await eventually(() => frame.locator(".spec-doc :is(b, strong)").allInnerTexts()).toEqual(["Whose", "Whose"]);
});

test("a warning leads to its place, and its fix mends the source", async () => {
  const { page, editor } = await playground();
  await editor.fill("val a : int\n(** x *)\nval b : int");
  await page.getByRole("region", { name: "Warnings" }).getByRole("button", { name: "Line 2" }).click();
  expect(await page.evaluate("getSelection().toString()")).toBe("(** x *)");
  await page.getByRole("button", { name: /^Fix/ }).click();
  expect(await editor.inputValue()).toBe("val a : int\n(** x *)\n\nval b : int");
  expect(await rowsOf(page, "Warnings")).toEqual([]);
});

test("a syntax error is reported, and the rest is still documented", async () => {
  const { page, frame, editor } = await playground();
  await editor.fill("val : int\n\nval sound : int");
  expect(await rowsOf(page, "Warnings")).toEqual([expect.stringContaining("Line 1 syntax-error")]);
  await frame.locator("#val-sound").waitFor();
});

test("links lead through the file's pages, and an edit stays on the one that is open", async () => {
  const { page, frame, editor } = await playground();
  await page.getByLabel("Example").selectOption("Functors and derivers");
  await frame.getByRole("link", { name: "Jobs", exact: true }).click();
  await frame.locator("math").waitFor();
  await editor.fill((await editor.inputValue()).replace("val add", "val push"));
  await frame.locator("#val-push").getByRole("link", { name: "Job.t" }).click();
  await frame.locator("#val-compare").waitFor();
  await frame.getByRole("navigation").getByRole("link", { name: "Example" }).click();
  await frame.locator("#module-Heap").waitFor();
});

test("an .ml gets inferred types, in OCaml or in Reason", async () => {
  const { page, frame, editor } = await playground();
  const signature = () => frame.locator("#val-pair").innerText();
  await page.getByLabel("File").selectOption("example.ml");
  await editor.fill("let pair x = (x, 1)");
  await eventually(signature).toBe("val pair : 'a -> 'a * int");
  await page.getByLabel("Syntax").selectOption("Reason");
  await eventually(signature).toBe("let pair: 'a => ('a, int);");
});

test("the visitor's text stays text", async () => {
  const { page, frame, editor } = await playground();
  const tag = '<img src="none.png" onerror="throw 1">';
  await editor.fill(`val a : int\n(** ${tag} {%html: ${tag} %} {{:javascript:throw(1)}link} {!"${tag}"} *)\n${tag}`);
  await frame.locator(".spec-doc").getByText(tag).first().waitFor();
  expect(await frame.locator("img, [href^=javascript]").count()).toBe(0);
  expect(await page.locator(".playground img").count()).toBe(0);
});

test("nothing but the site's own files is loaded, not even an image that a comment names", async () => {
  const { page, requests, frame, editor } = await playground();
  expect(requests.filter((url) => !/^(file|data):/.test(url))).toEqual([]);
  const logo = new URL("logo.svg", page.url()).pathname;
  await editor.fill(`(** {image:${logo}} *)`);
  const widthOnceSettled = () =>
    frame.locator("img").evaluate((img: HTMLImageElement) => img.complete && img.naturalWidth);
  await eventually(widthOnceSettled).toBe(0);
});

test("the rendered page follows the theme switch", async () => {
  const { page, frame } = await playground({ colorScheme: "light" });
  const background = (body: Element) => getComputedStyle(body).backgroundColor;
  const light = await frame.locator("body").evaluate(background);
  await page.getByRole("button", { name: "Dark theme" }).click();
  const dark = await page.locator("body").evaluate(background);
  expect(dark).not.toBe(light);
  await eventually(() => frame.locator("body").evaluate(background)).toBe(dark);
});

test("on a phone, nothing scrolls sideways, and the editor grows with its wrapped text", async () => {
  const { page, editor } = await playground({ viewport: PHONE });
  await editor.fill(`val a : int (** ${"many words ".repeat(90)}${"x".repeat(200)} *)\n\n\tval b : int\n`);
  expect(await page.evaluate("document.documentElement.scrollWidth")).toBe(PHONE.width);
  const heights = await page
    .locator(".editor code, .editor textarea")
    .evaluateAll((all) => all.map((each) => each.scrollHeight));
  expect(new Set(heights).size).toBe(1);
});

test("the search that the sample suggests finds a value", async () => {
  const { page } = await site.open("melody/index.html");
  const query = await page.locator("main code", { hasText: "->" }).innerText();
  await page.keyboard.press("/");
  await page.keyboard.type(query);
  await eventually(() => page.getByRole("option").allInnerTexts()).toContainEqual(expect.stringContaining("frequency"));
});

describe.each(["light", "dark"] as const)("axe finds no violation, in %s,", (colorScheme) => {
  test("in the playground", async () => {
    const { page } = await playground({ colorScheme });
    expect(await violations(page)).toEqual([]);
    await page.setViewportSize(PHONE);
    await page.getByLabel("Example").selectOption("Surprises");
    expect(await violations(page)).toEqual([]);
  });

  test.each(["index.html", "cli.html", "melody/index.html", "melody/tour.html"])("on %s", async (path) => {
    const { page } = await site.open(path, { colorScheme });
    expect(await violations(page)).toEqual([]);
  });
});

test("html-validate finds no error in the site", async () => expect(await invalidHtmlIn(site.folder)).toEqual([]));
