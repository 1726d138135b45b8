// Builds the project's own site with the built command. `node scripts/site.js [DIR]` puts it in DIR instead of _site/.
import { copyFileSync } from "node:fs";
import { basename, join, resolve } from "node:path";
import { build } from "esbuild";
import { inRoot, mlidoc } from "./mlidoc.js";

/** The files that the site links to, but that are neither pages nor their images. */
const EXTRAS = ["docs/api.schema.json", "site/logo.svg"];

const outdir = resolve(process.argv[2] ?? inRoot("_site"));

mlidoc(["build", "site", "docs", "--source", "--output", outdir]);

for (const file of EXTRAS) copyFileSync(inRoot(file), join(outdir, basename(file)));

await build({
  entryPoints: ["playground.ts", "playground.css"].map((name) => inRoot("site/playground", name)),
  outdir,
  bundle: true,
  minify: true,
  // Modules do not load from file://, and classic scripts do.
  format: "iife",
  target: "es2022",
  logLevel: "warning",
});
