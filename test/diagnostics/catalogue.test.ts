import { readFileSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { CATALOGUE } from "../../src/diagnostics/catalogue.js";
import { rulesPage } from "../../src/diagnostics/explain.js";
import type { Example } from "../../src/diagnostics/rules/rule.js";
import { folderWith, mlidoc, writeFiles } from "../support/command.js";

function folderOf(example: Example) {
  const folder = folderWith({});
  for (const [path, content] of Object.entries(example)) {
    if (typeof content === "string") writeFiles(folder, { [path]: content });
    else symlinkSync(content.linkTo, join(folder, path));
  }
  return folder;
}

/** Every default rule runs too, so that an example shows one fault and no other. */
function rulesReported(name: string, cwd: string, ...flags: string[]) {
  if (CATALOGUE.get(name)?.isOfBuild)
    return [...new Set(mlidoc(["build"], { cwd }).stderr.match(/(?<=\[)[\w-]+(?=\]:)/g))];
  const { stdout } = mlidoc(["lint", "-w", `+${name}`, "--reporter", "json", ...flags], { cwd });
  return [...new Set(JSON.parse(stdout).map(({ rule }: { rule: string }) => rule))];
}

describe.each([...CATALOGUE.values()])("$name", ({ name, wrong, right, fix }) => {
  test("reports the wrong example", () => expect(rulesReported(name, folderOf(wrong))).toEqual([name]));
  test("passes the right example", () => expect(rulesReported(name, folderOf(right))).toEqual([]));
  if (!fix) return;
  test("makes the right example of the wrong one", () => {
    const folder = folderOf(wrong);
    expect(rulesReported(name, folder, "--fix")).toEqual([]);
    for (const [path, text] of Object.entries(right)) expect(readFileSync(join(folder, path), "utf8")).toBe(text);
  });
});

test("the manual's page is made from the catalogue", () =>
  expect(rulesPage()).toMatchFileSnapshot("../../docs/rules.md"));
