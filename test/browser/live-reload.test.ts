import { rmSync } from "node:fs";
import { join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { folderWith, writeFiles } from "../support/command.js";
import { eventually, watching } from "../support/running.js";
import { launchChromium } from "./site.js";

const values = (prefix: string) =>
  Array.from({ length: 60 }, (_, n) => `val ${prefix}${n} : int\n(** Number ${n}. *)\n`).join("\n");

async function servedPage(files: Record<string, string>, address: string) {
  const folder = folderWith(files);
  const { url } = await watching(["serve", "--port", "0"], folder);
  const browser = await launchChromium();
  onTestFinished(() => browser.close());
  const page = await browser.newPage();
  await page.goto(url + address);
  return { folder, page };
}

test("a saved change reloads the page at the same place, with its folds as they were", async () => {
  const head = "module type S = sig val folded : int end\ninclude S\n\n";
  const { folder, page } = await servedPage({ "a.mli": head + values("v") }, "A/#val-v2");
  await page.locator("main summary").click();
  const landmark = page.locator("#val-v40");
  await landmark.evaluate((element) => element.scrollIntoView({ block: "center", behavior: "instant" }));
  const before = await landmark.boundingBox();

  writeFiles(folder, { "a.mli": `${head}${values("added")}\n${values("v")}` });
  await page.locator("#val-added0").waitFor({ state: "attached" });
  await page.waitForFunction(() => location.hash === "#val-v2");
  expect(Math.abs(((await landmark.boundingBox())?.y ?? Number.NaN) - (before?.y ?? 0))).toBeLessThan(2);
  expect(await page.locator("main details").getAttribute("open")).toBeNull();
});

test("findings show as text in the page, which reloads only when it has changed", async () => {
  const { folder, page } = await servedPage({ "a.mli": "val v : int", "b.mli": "" }, "A/");
  let loads = 0;
  page.on("load", () => loads++);
  const findings = page.getByRole("complementary", { name: "Findings", includeHidden: true });

  writeFiles(folder, { "b.mli": "val <img src=x>" });
  await eventually(async () => expect(await findings.locator("pre").innerText()).toContain("val <img src=x>"));
  writeFiles(folder, { "b.mli": "" });
  await findings.waitFor({ state: "detached" });
  expect(loads).toBe(0);
});

test("a deleted module's page goes, and comes back with it", async () => {
  const { folder, page } = await servedPage({ "a.mli": "val v : int", "b.mli": "" }, "A/");
  rmSync(join(folder, "a.mli"));
  await page.getByRole("heading", { name: "No such page" }).waitFor();
  writeFiles(folder, { "a.mli": "val back : int" });
  await page.locator("#val-back").waitFor();
  expect(await page.locator("h1").innerText()).toContain("A");
});
