import { existsSync, mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { delimiter, join } from "node:path";
import { pathToFileURL } from "node:url";
import { type Browser, type BrowserContextOptions, chromium } from "playwright-core";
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

/** Builds the sample's site and starts a browser, for all the tests of a file. */
export function sampleSite() {
  const project = mkdtempSync(join(tmpdir(), "mlidoc é "));
  const folder = join(project, "_site");
  let browser: Browser;
  beforeAll(async () => {
    writeFiles(project, SAMPLE);
    expect(mlidoc(["build", "--source"], { cwd: project }).status).toBe(0);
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
