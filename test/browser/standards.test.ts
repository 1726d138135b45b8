import { readdirSync } from "node:fs";
import { join } from "node:path";
import axe from "axe-core";
import { HtmlValidate } from "html-validate";
import type { Page } from "playwright-core";
import { describe, expect, test } from "vitest";
import { OVEN, sampleSite } from "./site.js";

const site = sampleSite();

const pages = () =>
  readdirSync(site.folder, { recursive: true, encoding: "utf8" }).filter((path) => path.endsWith(".html"));

async function violations(page: Page) {
  await page.evaluate(axe.source);
  const { violations } = await page.evaluate<axe.AxeResults>("axe.run({ iframes: false })");
  return violations.flatMap(({ id, nodes }) => nodes.map((node) => `${id}: ${node.html} ${node.failureSummary}`));
}

describe.each(["light", "dark"] as const)("axe finds no violation, in %s,", (colorScheme) => {
  test("on any page", async () => {
    const { page } = await site.open("index.html", { colorScheme });
    const root = page.url();
    for (const path of pages()) {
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

test("html-validate finds no error", async () => {
  const validator = new HtmlValidate({ extends: ["html-validate:standard", "html-validate:a11y"] });
  for (const path of pages()) {
    const { results } = await validator.validateFile(join(site.folder, path));
    const messages = results.flatMap((result) => result.messages.map(({ ruleId, message }) => `${ruleId}: ${message}`));
    expect(messages, path).toEqual([]);
  }
});
