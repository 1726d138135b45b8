import type { Page } from "playwright-core";
import { describe, expect, test } from "vitest";
import { OVEN, sampleSite } from "./site.js";

const site = sampleSite();
const PHONE = { viewport: { width: 390, height: 800 } };
const LIGHT = "rgb(255, 255, 255)";

const background = (page: Page) => page.evaluate(() => getComputedStyle(document.body).backgroundColor);
const link = (page: Page, name: string) => page.getByRole("link", { name, exact: true });

describe("the theme", () => {
  test("follows the system", async () => {
    expect(await background((await site.open(OVEN, { colorScheme: "light" })).page)).toBe(LIGHT);
    expect(await background((await site.open(OVEN, { colorScheme: "dark" })).page)).not.toBe(LIGHT);
  });

  test("keeps the reader's choice on the next page, until it is taken back", async () => {
    const { page } = await site.open(OVEN, { colorScheme: "light" });
    await page.getByRole("button", { name: "Dark theme", pressed: false }).click();
    await link(page, "Values").click();
    await page.waitForURL(/values\.html$/);
    expect(await background(page)).not.toBe(LIGHT);
    await page.getByRole("button", { name: "Dark theme", pressed: true }).click();
    expect(await background(page)).toBe(LIGHT);
    expect(await page.evaluate(() => localStorage.length)).toBe(0);
  });

  test("prints the content alone, on white", async () => {
    const { page } = await site.open(OVEN, { colorScheme: "dark" });
    await page.emulateMedia({ media: "print" });
    expect(await background(page)).toBe(LIGHT);
    expect(await page.locator(":is(.bar, .sidebar):visible").count()).toBe(0);
  });

  test("loads nothing from outside the site", async () => {
    const { requests } = await site.open(OVEN);
    expect(requests.filter((url) => !/^(file|data):/.test(url))).toEqual([]);
  });

  test("fits a phone", async () => {
    const { page } = await site.open(OVEN, PHONE);
    expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(390);
  });
});

describe("the sidebar", () => {
  test("shows the current page, and opens other branches on request", async () => {
    const { page } = await site.open(OVEN);
    expect(await page.locator(".tree [aria-current]").textContent()).toBe("Oven");
    await page.getByRole("button", { name: "Contents of Pan" }).click();
    await link(page, "module type Ordered").click();
    expect(await page.locator("h1:has-text('Ordered')").textContent()).toBe("Module type Kitchen.Pan.Ordered");
  });

  test("lists the declarations of the section being read", async () => {
    const { page } = await site.open(`${OVEN}#baking`);
    await page.locator(".contents [aria-current]:text-is('Baking')").waitFor();
    expect(await page.locator(".names a:visible").allTextContents()).toEqual(["bake", "cool", "stoke", "scrub"]);
  });

  test("closes on a phone when the reader has chosen", async () => {
    const { page } = await site.open(OVEN, PHONE);
    await page.getByRole("button", { name: "Menu" }).click();
    await link(page, "Baking").click();
    expect(await page.locator(".sidebar").isVisible()).toBe(false);
  });
});

describe("a button copies", () => {
  async function copied(host: string, name: string) {
    const { page } = await site.open(OVEN, { permissions: ["clipboard-read", "clipboard-write"] });
    await page.locator(host).first().hover();
    await page.locator(host).first().getByRole("button", { name }).click();
    await page.locator(".copy.done").waitFor();
    return page.evaluate(() => navigator.clipboard.readText());
  }

  test("a code block", async () => expect(await copied(".code", "Copy the code")).toMatch(/^let cake = .*\*\)$/));
  test("an address", async () => expect(await copied("#val-bake", "Copy the link")).toMatch(/\.html#val-bake$/));
});

describe("without scripts", () => {
  const options = { javaScriptEnabled: false, ...PHONE };

  test("the menu and the index lead from the front page to any module", async () => {
    const { page } = await site.open("index.html", options);
    await page.getByRole("button", { name: "Menu" }).click();
    await page.locator(".indexes").getByRole("link", { name: "Modules" }).click();
    await link(page, "Kitchen.Oven").click();
    expect(await page.locator("main:has(#val-bake)").innerText()).toContain("Defaults to the fan.");
    expect(await page.locator("math:visible").count()).toBe(2);
  });

  test("an include folds", async () => {
    const { page } = await site.open(OVEN, options);
    expect(await page.locator("#val-compare").isVisible()).toBe(true);
    await page.locator(".included summary").click();
    expect(await page.locator("#val-compare").isVisible()).toBe(false);
  });
});
