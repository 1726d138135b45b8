import { type SpawnSyncReturns, spawnSync } from "node:child_process";
import { placeIn } from "../diagnostics/finding.js";
import type { Preprocessed } from "../rewrite/cppo/conditionals.js";
import { WHOLE_FILE } from "../rewrite/file-run.js";
import { pipedSource } from "../rewrite/line-directives.js";
import { decode, encode } from "../source/encoding.js";
import type { Source } from "../source/source.js";

const SECONDS_PER_FILE = 60;
const MOST_OUTPUT_MEGABYTES = 64;
const LONGEST_COMPLAINT = 500;

/** The file's name reaches the shell in a variable, so that nothing in it is read as a command. */
const INPUT_FILE = process.platform === "win32" ? '"%MLIDOC_INPUT_FILE%"' : '"$MLIDOC_INPUT_FILE"';

/** Gives a file to `command` on its standard input. When the command fails, the file stays as it is. */
export function pipeThrough(command: string): (source: Source) => Preprocessed {
  return (source) => {
    const run = spawnSync(
      command.replaceAll("%{input-file}", () => INPUT_FILE),
      {
        shell: true,
        input: encode(source),
        env: { ...process.env, MLIDOC_INPUT_FILE: source.path },
        timeout: SECONDS_PER_FILE * 1000,
        maxBuffer: MOST_OUTPUT_MEGABYTES << 20,
      },
    );
    const failure = failureOf(run);
    if (failure) {
      const message = `\`${command}\` ${failure}`;
      return { source, findings: [{ rule: "preprocessor", message, place: placeIn(source, WHOLE_FILE) }] };
    }
    const { text } = decode(run.stdout);
    return { source: text === source.text ? source : pipedSource(source, text), findings: [] };
  };
}

function failureOf({ error, status, signal, stderr }: SpawnSyncReturns<Buffer>): string | undefined {
  const code = error && "code" in error ? error.code : undefined;
  if (code === "ETIMEDOUT") return `took over ${SECONDS_PER_FILE} seconds on this file.`;
  if (code === "ENOBUFS") return `wrote over ${MOST_OUTPUT_MEGABYTES} MB for this file.`;
  // A command that opens the file by its name may close its input unread.
  if (error && code !== "EPIPE") return `could not be run: ${error.message}`;
  if (status === 0) return undefined;
  const complaint = String(stderr).trim().slice(0, LONGEST_COMPLAINT);
  return `ended with ${signal ?? `status ${status}`} on this file${complaint ? `: ${complaint}` : "."}`;
}
