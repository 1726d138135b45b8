import { existsSync } from "node:fs";
import { resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { CATALOGUE } from "../diagnostics/catalogue.js";
import { Refusal } from "../diagnostics/finding.js";
import { didYouMean, nearMisses } from "../diagnostics/spelling.js";
import { messageOf } from "../rewrite/file-run.js";
import type { Plugin } from "../rewrite/plugin.js";
import { tools } from "../rewrite/toolkit.js";

/** A test of a part of a plugin, and what passes it. */
type Shape = [fits: (part: unknown) => boolean, expected: string];

const isFunction = (part: unknown): boolean => typeof part === "function";
const isText = (part: unknown): boolean => typeof part === "string" && part !== "";
const memberOf = (part: unknown, key: string): unknown => Reflect.get(Object(part), key);
const listOf =
  (fits: Shape[0]): Shape[0] =>
  (part) =>
    Array.isArray(part) && part.every(fits);
const isDeclaration = (part: unknown): boolean => isFunction(memberOf(memberOf(part, "payload"), "match"));
const isLintRule = (rule: unknown): boolean =>
  isText(memberOf(rule, "name")) &&
  isText(memberOf(rule, "summary")) &&
  isFunction(memberOf(rule, "check")) &&
  /^(off|warning|error|undefined)$/.test(String(memberOf(rule, "level")));

const PASS: Shape = [isFunction, "a function"];

const SHAPES: Record<keyof Plugin, Shape> = {
  name: [isText, "a string"],
  attributes: [listOf(isDeclaration), "an array of what `declare` gives"],
  lint: [listOf(isLintRule), "an array of `{ name, summary, level?, check }`"],
  preprocess: PASS,
  before: PASS,
  rules: [
    listOf((rule) => isDeclaration(memberOf(rule, "declaration"))),
    "an array of what `expand`, `derive` or `replace` give",
  ],
  derivers: [
    (part) => typeof part === "object" && Object.values(part ?? {}).every(isFunction),
    "an object of functions",
  ],
  wholeFile: PASS,
  after: PASS,
  tags: [listOf(isText), "an array of strings"],
  comments: [Array.isArray, "an array of unified plugins"],
};

/** Loads each module once, in order. One that cannot be loaded stops the command, since every page might be wrong. */
export async function loadPlugins(paths: readonly string[], cookies: ReadonlyMap<string, string>): Promise<Plugin[]> {
  const plugins: Plugin[] = [];
  const ruleNames = new Set(CATALOGUE.keys());
  for (const path of new Set(paths.map((each) => resolve(each)))) {
    try {
      const plugin = await loadPlugin(path, cookies);
      for (const { name } of plugin.lint ?? []) {
        if (ruleNames.has(name)) throw new Error(`there is a rule \`${name}\` already.`);
        ruleNames.add(name);
      }
      plugins.push(plugin);
    } catch (error) {
      throw new Refusal(`cannot load the plugin ${path}: ${messageOf(error)}`);
    }
  }
  return plugins;
}

async function loadPlugin(path: string, cookies: ReadonlyMap<string, string>): Promise<Plugin> {
  if (!existsSync(path)) throw new Error("there is no such file.");
  const exported = memberOf(await import(pathToFileURL(path).href), "default");
  const plugin: unknown = typeof exported === "function" ? await exported({ ...tools, cookies }) : exported;
  checkPlugin(plugin);
  return plugin;
}

function checkPlugin(plugin: unknown): asserts plugin is Plugin {
  if (memberOf(plugin, "name") === undefined) {
    throw new Error("its default export must be an object with a `name`, or a function that gives one.");
  }
  const shapes = new Map(Object.entries(SHAPES));
  for (const [key, part] of Object.entries(Object(plugin))) {
    const [fits, expected] = shapes.get(key) ?? [];
    if (!fits) throw new Error(`a plugin has no \`${key}\`.${didYouMean(nearMisses(key, shapes.keys()))}`);
    if (part !== undefined && !fits(part)) throw new Error(`its \`${key}\` must be ${expected}.`);
  }
}
