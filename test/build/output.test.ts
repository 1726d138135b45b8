import { appendFileSync, readdirSync, readFileSync, rmSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { OutputFolder } from "../../src/build/output.js";
import { folderWith, writeFiles } from "../support/command.js";

type Files = Record<string, string>;

function started(folder: string, files: Files, format = "html") {
  const output = new OutputFolder(folder, new Set());
  for (const [path, content] of Object.entries(files)) output.write(format, path, content);
  return output;
}

function built(folder: string, files: Files, format = "html") {
  return started(folder, files, format).finish([format]);
}

function listed(folder: string) {
  return readdirSync(folder, { recursive: true, encoding: "utf8" })
    .filter((name) => !name.startsWith("."))
    .sort();
}

test("only what differs is written", () => {
  const folder = folderWith({});
  built(folder, { a: "1", b: "1" });
  expect(built(folder, { a: "1", b: "2" }).changed).toEqual(["b"]);
});

test("stale files go with their empty folders; other formats' files and the user's stay", () => {
  const folder = folderWith({ "kept/mine": "" });
  built(folder, { "man3/m": "" }, "man");
  built(folder, { "old/deep/a": "", "kept/b": "" });
  built(folder, { c: "" });
  expect(listed(folder)).toEqual(["c", "kept", "kept/mine", "man3", "man3/m"]);
});

test("a file that mlidoc did not write is never replaced", () => {
  const folder = folderWith({ a: "mine" });
  expect(() => built(folder, { a: "theirs" })).toThrow("which mlidoc did not write");
  expect(readFileSync(join(folder, "a"), "utf8")).toBe("mine");
});

test("a folder that holds an input is refused", () => {
  const folder = folderWith({ "src/a.ml": "" });
  expect(() => new OutputFolder(folder, new Set([join(folder, "src/a.ml")]))).toThrow("holds the input");
});

test("the build after a kill mends the site", () => {
  const folder = folderWith({});
  started(folder, { half: "whole", stale: "" }).close();
  writeFiles(folder, { half: "wh" });
  appendFileSync(join(folder, ".mlidoc-files"), "html cu");
  built(folder, { half: "whole" });
  expect([listed(folder), readFileSync(join(folder, "half"), "utf8")]).toEqual([["half"], "whole"]);
});

test("no name, link or line of the manifest leads out of the folder", () => {
  const folder = folderWith({ "outside/a": "kept" });
  const site = join(folder, "site");
  expect(built(site, { "../outside/b": "", "d/a": "" }).findings.map(({ rule }) => rule)).toEqual(["output-clash"]);
  rmSync(join(site, "d"), { recursive: true });
  symlinkSync("../outside", join(site, "d"));
  appendFileSync(join(site, ".mlidoc-files"), "html ../outside/a\n");
  expect(() => built(site, { "d/a": "" })).toThrow("not a plain folder");
  built(site, {});
  expect([listed(join(folder, "outside")), readFileSync(join(folder, "outside/a"), "utf8")]).toEqual([["a"], "kept"]);
});

test("two names that differ only in case are reported", () => {
  expect(built(folderWith({}), { "Ab/i": "", "AB/i": "" }).findings[0]?.message).toContain("only in case");
});
