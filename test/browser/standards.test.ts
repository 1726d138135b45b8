import { describe, expect, test } from "vitest";
import { invalidHtmlIn, OVEN, pagesIn, sampleSite, violations } from "./site.js";

const site = sampleSite();

describe.each(["light", "dark"] as const)("axe finds no violation, in %s,", (colorScheme) => {
  test("on any page", async () => {
    const { page } = await site.open("index.html", { colorScheme });
    const root = page.url();
    for (const path of pagesIn(site.folder)) {
      await page.goto(new URL(path, root).href);
      expect(await violations(page), path).toEqual([]);
    }
  });

  test("with a target, a preview, the legend and the search open", async () => {
    const { page } = await site.open(`${OVEN}#val-bake`, { colorScheme });
    await page.getByText("Legend").click();
    await page.locator("#val-bake a[href*=Pan]").hover();
    await page.getByRole("tooltip").waitFor();
    expect(await violations(page)).toEqual([]);
    await page.keyboard.press("/");
    await page.keyboard.type("pan");
    await page.getByRole("option", { selected: true }).waitFor();
    expect(await violations(page)).toEqual([]);
  });

  test("on a phone, with the menu open", async () => {
    const { page } = await site.open(OVEN, { colorScheme, viewport: { width: 390, height: 800 } });
    expect(await violations(page)).toEqual([]);
    await page.getByRole("button", { name: "Menu" }).click();
    expect(await violations(page)).toEqual([]);
  });
});

test("html-validate finds no error", async () => expect(await invalidHtmlIn(site.folder)).toEqual([]));
