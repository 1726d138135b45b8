import { existsSync } from "node:fs";
import { tmpdir } from "node:os";
import { parseArgs } from "node:util";

/** Each is a file of measurements/. */
export const MEASUREMENTS = [
  "html",
  "man",
  "warning-50",
  "parser",
  "one-file",
  "memory",
  "growth",
  "rebuild",
  "serve",
  "search",
];

const FOLDER_FLAGS = {
  project: { type: "string", multiple: true },
  interfaces: { type: "string" },
  sources: { type: "string", multiple: true },
  large: { type: "string" },
  edited: { type: "string" },
  scratch: { type: "string", default: tmpdir() },
};

function read() {
  const { values, positionals } = parseArgs({
    allowPositionals: true,
    options: { ...FOLDER_FLAGS, peer: { type: "string" }, runs: { type: "string", default: "3" } },
  });
  const unknown = positionals.find((name) => !MEASUREMENTS.includes(name));
  if (unknown) throw new Error(`There is no measurement \`${unknown}\`. Choose from ${MEASUREMENTS.join(", ")}.`);
  if (!/^[1-9]\d*$/.test(values.runs)) throw new Error("--runs takes a positive number.");
  const folders = Object.keys(FOLDER_FLAGS).flatMap((flag) => values[flag] ?? []);
  const absent = folders.find((folder) => !existsSync(folder));
  if (absent) throw new Error(`There is no folder ${absent}.`);
  return { ...values, runs: Number(values.runs), names: positionals.length > 0 ? positionals : MEASUREMENTS };
}

function readOrExit() {
  try {
    return read();
  } catch (error) {
    console.error(`bench: ${error.message}`);
    process.exit(2);
  }
}

export const options = readOrExit();
