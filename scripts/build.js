// Bundles the command, the library and the default theme. `node scripts/build.js [DIR]` puts the first two in DIR.
import { rmSync } from "node:fs";
import { build } from "esbuild";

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

rmSync(outdir, { recursive: true, force: true });
await build({
  entryPoints: { mlidoc: "src/cli/main.ts", index: "src/index.ts" },
  outdir,
  bundle: true,
  splitting: true,
  format: "esm",
  platform: "node",
  target: "node20",
  // Bundled CommonJS dependencies call `require` for Node's own modules.
  banner: {
    js: 'import { createRequire as requireFrom } from "node:module"; const require = requireFrom(import.meta.url);',
  },
  logLevel: "warning",
});
