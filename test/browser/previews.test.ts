import { once } from "node:events";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import { dirname } from "node:path";
import sirv from "sirv";
import { expect, onTestFinished, test } from "vitest";
import { OVEN, sampleSite } from "./site.js";

const site = sampleSite();

async function previewOf(name: string, address = OVEN) {
  const { page } = await site.open(address);
  await page.locator("main").getByRole("link", { name, exact: true }).last().hover();
  return { page, text: await page.getByRole("tooltip").textContent() };
}

test("a name on this page shows its signature and synopsis", async () => {
  const { page, text } = await previewOf("Burnt");
  expect(text).toBe("Module Kitchen.Ovenexception Burnt of stringLeft in for too long.");
  await page.keyboard.press("Escape");
  expect(await page.getByRole("tooltip").count()).toBe(0);
});

test("a name on another page has a preview under file://", async () => {
  expect((await previewOf("Pan.t")).text).toBe("Module Kitchen.Pantype 'a tA pan that holds an 'a.");
});

test("and over HTTP, under a prefix", async () => {
  const server = createServer(sirv(dirname(site.folder))).listen(0, "127.0.0.1");
  onTestFinished(() => void server.close());
  await once(server, "listening");
  const { port } = server.address() as AddressInfo;
  expect((await previewOf("Pan.t", `http://127.0.0.1:${port}/_site/${OVEN}`)).text).toContain("A pan that holds");
});

test("a link to a module shows the module's synopsis", async () => {
  expect((await previewOf("Kitchen.Pan", "kitchen/guide.html")).text).toContain("Pans of any dish.");
});

test("the keyboard's focus shows a preview, and an author's markup stays text in it", async () => {
  const { page } = await site.open(OVEN);
  await page.locator(".spec-doc a[href='#val-cool']").focus();
  expect(await page.getByRole("tooltip").textContent()).toContain("<img src=x");
  expect(await page.locator("img").count()).toBe(0);
});
