import { spawn } from "node:child_process";
import { on, once } from "node:events";
import { readFileSync, writeFileSync } from "node:fs";
import { basename, dirname, join, sep } from "node:path";
import { createInterface } from "node:readline";
import { COMMAND, duration, ENVIRONMENT, median, mlidoc } from "../harness.js";
import { filesIn, folderInput, STDLIB } from "../inputs.js";
import { options } from "../options.js";

const GOAL_MS = 200;
const SAVES_IN_RUN = 3;
const PATIENCE_MS = 20_000;

export async function* measure() {
  const library = folderInput(options.edited ?? STDLIB);
  const cwd = library.copy();
  mlidoc(["build"], { cwd });
  const edited = longestInterface(cwd);
  const times = await timeSaves(cwd, edited);
  const shown = times.map(({ shown }) => shown);
  yield {
    job: `Save to updated page, ${basename(edited.file)} of ${library.name}`,
    ours: duration(median(shown)),
    beside: `the whole site on disk ${duration(median(times.map(({ written }) => written)))}`,
    result: `slowest of ${shown.length} saves ${duration(Math.max(...shown))}`,
    goal: `under ${GOAL_MS} ms`,
    isMet: median(shown) < GOAL_MS,
  };
}

/** Of those that have a value and a page. */
function longestInterface(folder) {
  const pages = filesIn(join(folder, "_site"), /index\.html$/).map((page) => dirname(page));
  const interfaces = filesIn(folder, /\.mli$/).map((file) => {
    const module = basename(file, ".mli").replace(/^./, (initial) => initial.toUpperCase());
    const [page] = pages.filter((each) => basename(each) === module).sort((a, b) => a.length - b.length);
    return { file: join(folder, file), text: readFileSync(join(folder, file), "utf8"), page };
  });
  const editable = interfaces.filter(({ text, page }) => page && /^val /m.test(text));
  if (editable.length === 0) throw new Error("The library has no .mli with a value and a page.");
  return editable.reduce((longest, each) => (each.text.length > longest.text.length ? each : longest));
}

async function timeSaves(cwd, { file, text, page }) {
  const stdio = ["ignore", "pipe", "ignore"];
  const server = spawn(process.execPath, [COMMAND, "serve", "--port", "0"], { cwd, stdio, env: ENVIRONMENT });
  const lines = on(createInterface(server.stdout), "line", { close: ["close"] });
  try {
    const url = `${await nextMatch(lines, /http:\S+/)}${page.replaceAll(sep, "/")}/`;
    const times = [];
    for (let count = 0; count < options.runs * SAVES_IN_RUN; count++) {
      const marker = `saved_${count}`;
      const events = await listenTo(url);
      const start = performance.now();
      writeFileSync(file, text.replace(/^val /m, `val ${marker} : int\n(** A new comment. *)\n\nval `));
      if (!(await reloaded(url, events)).includes(marker)) throw new Error("The page lacks the change.");
      const shown = performance.now() - start;
      await nextMatch(lines, /^Updated/);
      times.push({ shown, written: performance.now() - start });
    }
    return times;
  } finally {
    if (server.kill()) await once(server, "exit");
  }
}

async function nextMatch(lines, pattern) {
  for (;;) {
    const { value, done } = await lines.next();
    if (done) throw new Error("mlidoc serve has stopped.");
    const match = pattern.exec(value[0]);
    if (match) return match[0];
  }
}

/** This and `reloaded` do what the page's script does. */
async function listenTo(url) {
  const [, address] = /data-events="([^"]+)"/.exec(await (await fetch(url)).text());
  const signal = AbortSignal.timeout(PATIENCE_MS);
  const { body } = await fetch(new URL(address.replaceAll("&amp;", "&"), url), { signal });
  return body.pipeThrough(new TextDecoderStream());
}

async function reloaded(url, events) {
  for await (const chunk of events) if (chunk.includes("event: reload")) break;
  return (await fetch(url)).text();
}
