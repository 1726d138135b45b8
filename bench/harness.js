// Runs and times mlidoc and its peers, in a scratch folder that is removed at the end.
import { spawnSync } from "node:child_process";
import { mkdirSync, mkdtempSync, rmSync } from "node:fs";
import { join, resolve } from "node:path";
import { inRoot, OCAML_SOURCES } from "../scripts/mlidoc.js";
import { options } from "./options.js";

export const COMMAND = inRoot(process.env.MLIDOC_DIST ?? "dist", "mlidoc.js");
/** Node's own variables are left out: `NODE_EXTRA_CA_CERTS` alone can double the time that it takes to start. */
export const ENVIRONMENT = {
  OCAMLLIB: inRoot(OCAML_SOURCES, "stdlib"),
  ...Object.fromEntries(Object.entries(process.env).filter(([name]) => !name.startsWith("NODE_"))),
};
const WRAPPER = options.peer?.split(" ") ?? [];

const scratch = mkdtempSync(resolve(options.scratch, "mlidoc-bench-"));
process.on("exit", () => rmSync(scratch, { recursive: true, force: true }));
process.on("SIGINT", () => process.exit(130));

export function emptyFolder(name) {
  const folder = join(scratch, name);
  rmSync(folder, { recursive: true, force: true });
  mkdirSync(folder);
  return folder;
}

/** Gives what `spawnSync` does, with the wall time in `ms`. A run that fails must not pass for a fast one. */
function timed([program, ...args], { cwd, env, statuses = [0] }) {
  const stdio = ["ignore", "pipe", "pipe", "pipe"];
  const start = performance.now();
  const result = spawnSync(program, args, { cwd, stdio, env, encoding: "utf8", maxBuffer: 2 ** 28 });
  const ms = performance.now() - start;
  if (result.error) throw result.error;
  if (statuses.includes(result.status)) return { ...result, ms };
  const line = [program, ...args].slice(0, 8).join(" ");
  throw new Error(`\`${line}\` ended with ${result.status ?? result.signal}:\n${result.stderr.slice(-1000)}`);
}

export function node(args, settings) {
  return timed([process.execPath, ...args], { ...settings, env: ENVIRONMENT });
}

export function mlidoc(args, settings) {
  return node([COMMAND, ...args], settings);
}

/** Also gives the peak of resident memory, in `bytes`. */
export function weighedMlidoc(args, settings) {
  const { ms, output } = node(["--require", inRoot("bench/probes/peak-memory.cjs"), COMMAND, ...args], settings);
  return { ms, bytes: Number(output[3]) };
}

/** Paths in `words` are relative to `cwd`, since a wrapper may see the scratch folder under another name. */
export function peer(words, settings) {
  return timed([...WRAPPER, ...words], settings);
}

/** The first of these programs that does not run. */
export function missingPeer(...programs) {
  return programs.find((program) => {
    const [first, ...args] = [...WRAPPER, program, "--help"];
    return spawnSync(first, args, { cwd: scratch, stdio: "ignore" }).status !== 0;
  });
}

/** Runs the jobs in turns, so that a slow moment of the machine falls on all alike. Gives each job's results. */
export function inTurns(...jobs) {
  const rounds = Array.from({ length: options.runs }, () => jobs.map((job) => job()));
  return jobs.map((_, index) => rounds.map((round) => round[index]));
}

export function median(numbers) {
  const sorted = numbers.toSorted((a, b) => a - b);
  return (sorted[(sorted.length - 1) >> 1] + sorted[sorted.length >> 1]) / 2;
}

/** The median over the turns of how many times the first is the second. */
export function medianRatio(numerators, denominators) {
  return median(numerators.map((numerator, turn) => numerator / denominators[turn]));
}

export function duration(ms) {
  return ms < 1000 ? `${ms.toFixed(0)} ms` : `${(ms / 1000).toFixed(2)} s`;
}

export function size(bytes) {
  return `${(bytes / 1e6).toFixed(bytes < 2e7 ? 1 : 0)} MB`;
}

/** The row for a race that mlidoc should win by a factor of `goal`. `ours` and `theirs` each make one run. */
export function race({ job, ours, rival, needs, theirs, goal }) {
  const missing = missingPeer(...needs);
  const [own, other] = inTurns(
    () => ours().ms,
    () => (missing ? 0 : theirs().ms),
  );
  const row = { job, ours: duration(median(own)), goal: `${goal}× faster` };
  if (missing) return { ...row, beside: `\`${missing}\` is not installed`, result: "not compared" };
  const ratio = medianRatio(other, own);
  const beside = `\`${rival}\` ${duration(median(other))}`;
  return { ...row, beside, result: `${ratio.toFixed(1)}× faster`, isMet: ratio >= goal };
}
