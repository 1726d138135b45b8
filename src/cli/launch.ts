#!/usr/bin/env node
// The executable. Compiling the command takes longer than linting a file, so `npm run build` runs it once and saves
// V8's bytecode. Only a classic script can be given that cache, which is why this file and the bundles are CommonJS.
import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { setFlagsFromString } from "node:v8";
import { Script } from "node:vm";

const isLint = process.argv[2] === "lint";

// A run is too short to repay much inlining, or a heap that grows by small steps. A lint spends its time in the
// parser's few loops; a build spreads it over hundreds of functions, most of which are not worth optimising.
// The flags are Node 20's: another V8 may not know them, and would say so on every run.
if (process.versions.v8.startsWith("11.3.")) {
  setFlagsFromString("--max-inlined-bytecode-size=60 --semi-space-growth-factor=16");
  if (!isLint) setFlagsFromString("--interrupt-budget=400000");
}

/** Each script that has been loaded, by its cache's file. */
export const scripts = new Map<string, Script>();

const loaded = new Map<string, unknown>();

/** The `require` of the bundles: `./name` is one of them, and anything else is Node's. */
function load(name: string): unknown {
  if (!name.startsWith("./")) return require(name);
  if (!loaded.has(name)) loaded.set(name, evaluate(join(__dirname, name)));
  return loaded.get(name);
}

function evaluate(stem: string): unknown {
  // Reading a cache takes time too, so `lint` has small ones of its own.
  const cacheFile = `${stem}.${isLint ? "lint" : "build"}.cache`;
  // V8 ignores a cache that another version made, and compiles as usual.
  const script = new Script(readFileSync(`${stem}.js`, "latin1"), {
    filename: `${stem}.js`,
    ...(existsSync(cacheFile) && { cachedData: readFileSync(cacheFile) }),
  });
  scripts.set(cacheFile, script);
  const bundle = { exports: {} };
  // A cached script cannot `import()` a plugin by itself.
  script.runInThisContext()(bundle, bundle.exports, load, __dirname, (url: string) => import(url));
  return bundle.exports;
}

load("./command");
