// Times `mlidoc serve` from a save to the updated page, on a copy of a project:
// `node bench/serve.js [FOLDER FILE PAGE]`. The default is the standard library, which is larger than Lwt.
import { spawn } from "node:child_process";
import { on, once } from "node:events";
import { cpSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { createInterface } from "node:readline";

const SAVES = 15;
const ROOT = resolve(import.meta.dirname, "..");
const [source = join(ROOT, "node_modules/ocaml/stdlib"), file = "list.mli", page = "stdlib/Stdlib/List/"] =
  process.argv.slice(2);

const folder = mkdtempSync(join(tmpdir(), "mlidoc-bench-"));
cpSync(source, folder, { recursive: true });
const command = join(ROOT, process.env.MLIDOC_DIST ?? "dist", "mlidoc.js");
const server = spawn(process.execPath, [command, "serve", "--port", "0"], {
  cwd: folder,
  stdio: ["ignore", "pipe", "ignore"],
});
const lines = on(createInterface(server.stdout), "line", { close: ["close"] });

async function nextLine(pattern) {
  for (;;) {
    const { value, done } = await lines.next();
    if (done) throw new Error("mlidoc serve has stopped.");
    const match = pattern.exec(value[0]);
    if (match) return match[0];
  }
}

/** Does what the page's script does: waits to be told to reload, and loads the page again. */
async function timeSave(url, text, marker) {
  const [, address] = /data-events="([^"]+)"/.exec(await (await fetch(url)).text());
  const events = await fetch(new URL(address.replaceAll("&amp;", "&"), url), { signal: AbortSignal.timeout(20_000) });
  const start = performance.now();
  writeFileSync(join(folder, file), text.replace(/^val /m, `val ${marker} : int\n(** A new comment. *)\n\nval `));
  for await (const chunk of events.body.pipeThrough(new TextDecoderStream()))
    if (chunk.includes("event: reload")) break;
  if (!(await (await fetch(url)).text()).includes(marker)) throw new Error("The page lacks the change.");
  const shown = performance.now() - start;
  await nextLine(/^Updated/);
  return { shown, written: performance.now() - start };
}

function spread(times) {
  const sorted = times.toSorted((a, b) => a - b);
  return `median ${sorted[sorted.length >> 1].toFixed(0)} ms, worst ${sorted.at(-1).toFixed(0)} ms`;
}

try {
  const url = (await nextLine(/http:\S+/)) + page;
  const text = readFileSync(join(folder, file), "utf8");
  const times = [];
  for (let save = 0; save < SAVES; save++) times.push(await timeSave(url, text, `saved_${save}`));
  console.log(`save to updated page: ${spread(times.map(({ shown }) => shown))} (goal 200 ms)`);
  console.log(`save to site on disk: ${spread(times.map(({ written }) => written))}`);
} finally {
  if (server.kill()) await once(server, "exit");
  rmSync(folder, { recursive: true, force: true });
}
