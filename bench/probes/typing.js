// `node typing.js SITE QUERY...` types each query into a site's own search scripts, and prints the times as JSON.
import { readdirSync, readFileSync } from "node:fs";
import { basename, join } from "node:path";
import { runInThisContext } from "node:vm";

const [site, ...queries] = process.argv.slice(2);
const scripts = readdirSync(site, { recursive: true }).filter((file) => /^search(-index)?\.js$/.test(basename(file)));

const opened = performance.now();
for (const script of scripts) runInThisContext(readFileSync(join(site, script), "utf8"));
const search = globalThis.mlidocCreateSearch(globalThis.mlidocSearchData);
const loading = performance.now() - opened;

const prefixes = queries.flatMap((query) => Array.from(query, (_, index) => query.slice(0, index + 1)));
const keystrokes = prefixes.map((typed) => {
  const start = performance.now();
  search(typed);
  return performance.now() - start;
});
console.log(JSON.stringify({ loading, keystrokes }));
