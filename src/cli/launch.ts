#!/usr/bin/env node
// The executable. Compiling the command takes longer than linting a file, so `npm run build` runs it once and saves
// V8's bytecode. Only a classic script can be given that cache, which is why this file and the bundles are CommonJS.
import { existsSync } from "node:fs";
import { join } from "node:path";
import { Script } from "node:vm";
import { borrowBytes } from "../project/borrow.js";
import { tune, workloadOf } from "./tuning.js";

const workload = workloadOf(process.argv.slice(2));
tune(workload);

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
  // A cache is good only under the flags that it was made with, and the less it holds, the sooner it is read.
  const cacheFile = `${stem}.${workload}.cache`;
  // V8 ignores a cache that another version made, and compiles as usual.
  const script = new Script(borrowBytes(`${stem}.js`).toString("latin1"), {
    filename: `${stem}.js`,
    ...(existsSync(cacheFile) && { cachedData: borrowBytes(cacheFile) }),
  });
  scripts.set(cacheFile, script);
  const bundle = { exports: {} };
  // A cached script cannot `import()` a plugin by itself.
  script.runInThisContext()(bundle, bundle.exports, load, __dirname, (url: string) => import(url));
  return bundle.exports;
}

load("./command");
