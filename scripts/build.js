// Bundles the default theme and the command. `node scripts/build.js [DIR] [--names]` puts the command in DIR instead of
// dist/. With `--names` its functions keep theirs, for profiles and stack traces, and it starts a little later.
import { readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { parseArgs } from "node:util";
import { build } from "esbuild";
import { cacheBytecode } from "./code-cache.js";
import { coldCode } from "./cold-code.js";

const { values, positionals } = parseArgs({ allowPositionals: true, options: { names: { type: "boolean" } } });
const [outdir = "dist"] = positionals;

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
await build({
  ...forNode,
  entryPoints: { mlidoc: "src/cli/launch.ts", "output-worker": "src/cli/launch-worker.ts" },
});
writeFileSync(join(outdir, "package.json"), '{ "type": "commonjs" }\n');

/** Large libraries that most runs do without, each in a script of its own. None shares a module with the command. */
const PARTS = {
  remark: { entry: "src/markup/remark.ts", imported: /\/remark\.js$/ },
  languages: { entry: "src/render/html/languages.ts", imported: /^\.\/languages\.js$/ },
  math: { entry: "src/render/html/math.ts", imported: /^\.\/math\.js$/ },
  lsp: { entry: "vscode-languageserver/node.js", imported: /^vscode-languageserver(\/node\.js)?$/ },
  chokidar: { entry: "chokidar", imported: /^chokidar$/ },
  diff: { entry: "diff", imported: /^diff$/ },
};

await Promise.all([
  script("command", "src/cli/main.ts", [
    { name: "launcher", setup: viaLauncher },
    { name: "stdout", setup: sparingStdout },
    coldCode("src/cli/main.ts"),
  ]),
  ...Object.entries(PARTS).map(([name, { entry }]) => script(name, entry, [])),
]);

cacheBytecode(outdir);

/** A bundle as one function, which src/cli/launch.ts calls. */
async function script(name, entry, plugins) {
  const { outputFiles } = await build({
    ...forNode,
    entryPoints: [entry],
    banner: { js: '(function (module, exports, require, __dirname, importModule) { "use strict";' },
    footer: { js: "})" },
    define: { "import.meta.dirname": "__dirname" },
    supported: { "dynamic-import": false },
    minifyWhitespace: true,
    minifySyntax: true,
    minifyIdentifiers: !values.names,
    lineLimit: 200,
    write: false,
    plugins,
  });
  // ASCII loads twice as fast. esbuild has escaped all but regular expressions, where `\u` means the same.
  const escaped = (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`;
  writeFileSync(join(outdir, `${name}.js`), outputFiles[0].text.replace(/[\x80-\uffff]/g, escaped));
}

/** Leaves the parts and the users' plugins for the launcher to load. */
function viaLauncher(bundler) {
  for (const [name, { imported }] of Object.entries(PARTS)) {
    bundler.onResolve({ filter: imported }, () => ({ path: `./${name}`, external: true }));
  }
  bundler.onLoad({ filter: /build.plugins\.ts$/ }, ({ path }) => ({
    contents: readFileSync(path, "utf8").replaceAll("await import(", "await importModule("),
    loader: "ts",
  }));
}

/** picocolors looks at `process.stdout` as it loads, which src/cli/streams.ts avoids. We never use what it finds. */
function sparingStdout(bundler) {
  bundler.onLoad({ filter: /picocolors\.js$/ }, ({ path }) => ({
    contents: readFileSync(path, "utf8").replace("p.stdout", "undefined"),
  }));
}
