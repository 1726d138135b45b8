import { existsSync, mkdtempSync, readdirSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { delimiter, dirname, join } from "node:path";
import { pathToFileURL } from "node:url";
import axe from "axe-core";
import { HtmlValidate } from "html-validate";
import { type Browser, type BrowserContextOptions, chromium, type Page } from "playwright-core";
import { afterAll, beforeAll, expect, onTestFinished } from "vitest";
import { mlidoc, writeFiles } from "../support/command.js";
import { SAMPLE } from "./sample.js";

export const OVEN = "kitchen/Kitchen/Oven/index.html";

/** The browser that CHROMIUM names, or else `chromium` on PATH. */
export function launchChromium() {
  const onPath = (process.env.PATH ?? "").split(delimiter).map((folder) => join(folder, "chromium"));
  const executablePath = process.env.CHROMIUM ?? onPath.find(existsSync);
  if (!executablePath) throw new Error("These tests need chromium on PATH, or its path in CHROMIUM.");
  return chromium.launch({ executablePath, chromiumSandbox: process.getuid?.() !== 0 });
}

export function sampleSite() {
  return builtSite((folder) => {
    const project = dirname(folder);
    writeFiles(project, SAMPLE);
    expect(mlidoc(["build", "--source"], { cwd: project }).status).toBe(0);
  });
}

/** Builds a site and starts a browser, for all the tests of a file. The folder above the site is scratch space. */
export function builtSite(build: (folder: string) => void) {
  const project = mkdtempSync(join(tmpdir(), "mlidoc é "));
  const folder = join(project, "_site");
  let browser: Browser;
  beforeAll(async () => {
    build(folder);
    browser = await launchChromium();
  });
  afterAll(async () => {
    await browser?.close();
    rmSync(project, { recursive: true, force: true });
  });

  /** Opens a page from file://, unless `address` is a whole URL. The test fails on an error in a script. */
  async function open(address: string, options: BrowserContextOptions = {}) {
    const context = await browser.newContext({ viewport: { width: 1440, height: 900 }, ...options });
    const errors: Error[] = [];
    const requests: string[] = [];
    context.setDefaultTimeout(30_000);
    context.on("weberror", (error) => errors.push(error.error()));
    context.on("request", (request) => requests.push(request.url()));
    onTestFinished(async () => {
      await context.close();
      expect(errors).toEqual([]);
    });
    const page = await context.newPage();
    await page.goto(new URL(address, `${pathToFileURL(folder)}/`).href);
    return { page, requests };
  }
  return { folder, open };
}

export async function violations(page: Page) {
  await page.evaluate(axe.source);
  const { violations } = await page.evaluate<axe.AxeResults>("axe.run({ iframes: false })");
  return violations.flatMap(({ id, nodes }) => nodes.map((node) => `${id}: ${node.html} ${node.failureSummary}`));
}

export function pagesIn(folder: string) {
  return readdirSync(folder, { recursive: true, encoding: "utf8" }).filter((path) => path.endsWith(".html"));
}

export async function invalidHtmlIn(folder: string) {
  const validator = new HtmlValidate({ extends: ["html-validate:standard", "html-validate:a11y"] });
  const { results } = await validator.validateMultipleFiles(pagesIn(folder).map((path) => join(folder, path)));
  return results.flatMap(({ filePath, messages }) =>
    messages.map(({ ruleId, message }) => `${filePath}: ${ruleId}: ${message}`),
  );
}
