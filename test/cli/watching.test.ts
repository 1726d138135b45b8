import { existsSync, readFileSync, renameSync, rmSync, symlinkSync } from "node:fs";
import { get, type IncomingMessage } from "node:http";
import { join } from "node:path";
import { text } from "node:stream/consumers";
import { describe, expect, test } from "vitest";
import { folderWith, mlidoc, writeFiles } from "../support/command.js";
import { eventually, watching } from "../support/running.js";

describe("build --watch", () => {
  test("follows edits, saves by rename, new folders, dune files and deletions", async () => {
    const folder = folderWith({ "dune-project": "", "lib/dune": "(library (name l))", "lib/a.mli": "val one : int" });
    const { printed, stop } = await watching(["build", "--watch", "-o", "out"], folder);
    const shows = (page: string, words: string) =>
      eventually(() => expect(readFileSync(join(folder, "out", page, "index.html"), "utf8")).toContain(words));

    writeFiles(folder, { "lib/a.mli": "val two : int\nval half :" });
    await shows("l/L/A", "val-two");
    await eventually(() => expect(printed()).toContain("syntax-error"));

    writeFiles(folder, { "lib/.a.mli.tmp": "val three : int" });
    renameSync(join(folder, "lib/.a.mli.tmp"), join(folder, "lib/a.mli"));
    await shows("l/L/A", "val-three");

    writeFiles(folder, {
      "lib/dune": "(include_subdirs unqualified) (library (name k))",
      "lib/x/y/b.mli": "val four : int",
    });
    await shows("k/K/B", "val-four");
    writeFiles(folder, { "lib/x/y/b.mli": "val five : int" });
    await shows("k/K/B", "val-five");

    rmSync(join(folder, "lib/x"), { recursive: true });
    await eventually(() => expect(["l", "k/K/B"].filter((page) => existsSync(join(folder, "out", page)))).toEqual([]));
    expect(await stop()).toBe(0);
  });

  test("goes on after a fault, and follows a linked file", async () => {
    const folder = folderWith({ "p/mlidoc.toml": "", "elsewhere/a.mli": "" });
    symlinkSync("../elsewhere/a.mli", join(folder, "p/a.mli"));
    const { printed } = await watching(["build", "--watch"], join(folder, "p"));
    const page = () => readFileSync(join(folder, "p/_site/A/index.html"), "utf8");
    writeFiles(folder, { "p/mlidoc.toml": 'titel = "Mended"' });
    await eventually(() => expect(printed()).toContain("Did you mean `title`?"));
    writeFiles(folder, { "p/mlidoc.toml": 'title = "Mended"' });
    await eventually(() => expect(page()).toContain("Mended"));
    writeFiles(folder, { "elsewhere/a.mli": "val linked : int" });
    await eventually(() => expect(page()).toContain("val-linked"));
  });

  test("a fault of the first build ends it", () => {
    expect(mlidoc(["build", "--watch", "gone"], { cwd: folderWith({}) })).toMatchObject({
      status: 2,
      stderr: expect.stringContaining("gone"),
    });
  });
});

describe("serve", () => {
  async function served() {
    const folder = folderWith({
      "a.mli": "val v : int",
      "g.md": "![i](é%20i.svg)",
      "é i.svg": "<svg/>",
      "secret.txt": "secret",
      "_site/mine.txt": "mine",
    });
    const { url } = await watching(["serve", "--port", "0"], folder);
    const request = async (path: string, headers = {}) => {
      const response = await new Promise<IncomingMessage>((resolve, reject) =>
        get(url, { path, headers }, resolve).on("error", reject),
      );
      return { status: response.statusCode, location: response.headers.location, body: await text(response) };
    };
    return { folder, url, request };
  }

  test("sends the site on loopback, with a script that the files on disk lack", async () => {
    const { folder, url, request } = await served();
    expect(url).toMatch(/^http:\/\/127\.0\.0\.1:\d+\/$/);
    expect(await request("/A/")).toMatchObject({ status: 200, body: expect.stringMatching(/val-v.*live\.js/s) });
    expect(await request("/A")).toMatchObject({ status: 302, location: "/A/" });
    expect(await request("/%C3%A9%20i.svg")).toMatchObject({ status: 200, body: "<svg/>" });
    expect((await request("/@mlidoc/values.html")).status).toBe(200);
    expect(readFileSync(join(folder, "_site/A/index.html"), "utf8")).not.toContain("live.js");
  });

  test("answers only to its own names, and sends only what the build wrote", async () => {
    const { folder, request } = await served();
    const hosts = ["localhost:9", "example.test", "localhost.example.test"];
    expect(await Promise.all(hosts.map(async (host) => (await request("/", { host })).status))).toEqual([
      200, 403, 403,
    ]);
    rmSync(join(folder, "_site/é i.svg"));
    symlinkSync("../secret.txt", join(folder, "_site/é i.svg"));
    for (const path of [
      "/../secret.txt",
      "/..%2Fsecret.txt",
      "/mine.txt",
      "/.mlidoc-files",
      "/%C3%A9%20i.svg",
      "/%00",
    ]) {
      expect([path, (await request(path)).status]).toEqual([path, 404]);
    }
    expect((await request("/%zz")).status).toBe(400);
    await request("/@mlidoc/style.css", { range: "bytes=9-1" }).catch(() => {});
    expect((await request("/")).status).toBe(200);
  });

  test("refuses a port that is taken, or is no number", async () => {
    const { folder, url } = await served();
    expect(mlidoc(["serve", "--port", new URL(url).port], { cwd: folder })).toMatchObject({
      status: 2,
      stderr: expect.stringContaining("in use"),
    });
    expect(mlidoc(["serve", "--port", "x"], { cwd: folder }).status).toBe(2);
  });
});
