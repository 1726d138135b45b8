// Bundles the default theme and the command. `node scripts/build.js [DIR]` puts the command in DIR instead of dist/.
import { spawnSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { build } from "esbuild";
import { OCAML_SOURCES } from "./mlidoc.js";
import { plainLoops } from "./plain-loops.js";

const outdir = process.argv[2] ?? "dist";

await build({
  entryPoints: {
    style: "themes/default/styles/style.css",
    main: "themes/default/scripts/main.ts",
    search: "themes/default/scripts/search-engine.ts",
    live: "themes/live/live.ts",
  },
  outdir: "themes/default/dist",
  bundle: true,
  minify: true,
  // Modules do not load from file://, and classic scripts do.
  format: "iife",
  target: "es2022",
  loader: { ".woff2": "dataurl" },
  logLevel: "warning",
});

const forNode = { outdir, bundle: true, format: "cjs", platform: "node", target: "node20", logLevel: "warning" };

rmSync(outdir, { recursive: true, force: true });
await build({ ...forNode, entryPoints: { mlidoc: "src/cli/launch.ts" } });
writeFileSync(join(outdir, "package.json"), '{ "type": "commonjs" }\n');

// The bundle is one function, which src/cli/launch.ts calls. Names are kept, for profiles and stack traces.
await build({
  ...forNode,
  entryPoints: { command: "src/cli/main.ts" },
  banner: { js: '(function (require, __dirname, importModule) { "use strict";' },
  footer: { js: "})" },
  define: { "import.meta.dirname": "__dirname" },
  minifyWhitespace: true,
  minifySyntax: true,
  lineLimit: 200,
  plugins: [
    { name: "import-module", setup: (bundler) => bundler.onLoad({ filter: /build.plugins\.ts$/ }, viaLauncher) },
    plainLoops("src/cli/main.ts"),
  ],
});

// ASCII loads twice as fast. esbuild has escaped all but regular expressions, where `\u` means the same.
const bundle = join(outdir, "command.js");
const escaped = (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`;
writeFileSync(bundle, readFileSync(bundle, "utf8").replace(/[\x80-\uffff]/g, escaped));

function viaLauncher({ path }) {
  return { contents: readFileSync(path, "utf8").replaceAll("await import(", "await importModule("), loader: "ts" };
}

const stdlib = join(OCAML_SOURCES, "stdlib");
const output = mkdtempSync(join(tmpdir(), "mlidoc-"));
cacheRunOf("lint", "site/sample/lib", join(stdlib, "arg.ml"));
cacheRunOf("build", "site/sample", join(stdlib, "arg.ml"), "--format", "html,man", "-o", output);
rmSync(output, { recursive: true });

/** Saves the bytecode of every function that this command line calls. */
function cacheRunOf(...args) {
  const program = `const { script, cacheFile } = require(process.argv[1]);
    process.on("exit", () => fs.writeFileSync(cacheFile, script.createCachedData()));`;
  const env = { ...process.env, OCAMLLIB: stdlib, OCAMLPATH: "" };
  const { status, stderr } = spawnSync(process.execPath, ["-e", program, resolve(outdir, "mlidoc.js"), ...args], {
    env,
  });
  if (status !== 0 && status !== 1) throw new Error(`\`mlidoc ${args[0]}\` does not run: ${stderr}`);
}
