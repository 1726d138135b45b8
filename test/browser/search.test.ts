import { rmSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { OVEN, sampleSite } from "./site.js";

const site = sampleSite();

async function searchFor(query: string) {
  const { page, requests } = await site.open(OVEN);
  await page.keyboard.press("/");
  await page.keyboard.type(query);
  return { page, requests, chosen: page.getByRole("option", { selected: true }) };
}

test("the index loads on first use", async () => {
  const { page, requests } = await site.open(OVEN);
  expect(requests.filter((url) => url.includes("search"))).toEqual([]);
  await page.getByRole("button", { name: "Search" }).click();
  await expect.poll(() => requests.filter((url) => url.includes("search"))).toHaveLength(2);
});

test("a slash, a name and Enter lead to the declaration", async () => {
  const { page } = await searchFor("Pan.fill");
  await page.keyboard.press("Enter");
  await page.waitForURL(/Pan\/index\.html#val-fill$/);
  expect(await page.locator(":target code").textContent()).toBe("val fill : 'a -> 'a t");
});

test("a type finds a value, and choosing one on this page closes the dialog", async () => {
  const { page, chosen } = await searchFor("'x list -> int");
  expect(await chosen.textContent()).toContain("Oven.cool");
  await chosen.click();
  expect(page.url()).toMatch(/#val-cool$/);
  expect(await page.getByRole("dialog").count()).toBe(0);
});

test("the arrows move through the results and wrap round", async () => {
  const { page, chosen } = await searchFor("pan");
  await chosen.waitFor();
  const all = await page.getByRole("option").allTextContents();
  await page.keyboard.press("ArrowDown");
  expect(await chosen.textContent()).toBe(all[1]);
  await page.keyboard.press("ArrowUp");
  await page.keyboard.press("ArrowUp");
  expect(await chosen.textContent()).toBe(all.at(-1));
  await page.keyboard.press("Escape");
  expect(await page.getByRole("dialog").count()).toBe(0);
});

test("markup in a comment or a query stays text", async () => {
  const { page, chosen } = await searchFor("cool");
  expect(await chosen.textContent()).toContain("<img src=x");
  await page.getByRole("combobox").fill("<hr><qqqq>");
  await page.getByText("Nothing matches “<hr><qqqq>”").waitFor();
  expect(await page.locator("dialog :is(img, hr)").count()).toBe(0);
});

test("a missing index is reported", async () => {
  rmSync(join(site.folder, "@mlidoc/search-index.js"));
  const { page } = await searchFor("pan");
  await expect.poll(() => page.locator(".search-status").textContent(), { timeout: 30_000 }).toContain("not be loaded");
});
