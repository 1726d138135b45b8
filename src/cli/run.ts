import { cac } from "cac";
import manifest from "../../package.json" with { type: "json" };
import { Refusal } from "../diagnostics/finding.js";
import { didYouMean, nearMisses } from "../diagnostics/spelling.js";
import type { Command } from "./command.js";
import { readFlags } from "./flags.js";
import { stderr, stdout } from "./streams.js";

const COMMANDS = new Map<string, () => Promise<{ command: Command }>>([
  ["build", () => import("./build.js")],
  ["serve", () => import("./serve.js")],
  ["lint", () => import("./lint.js")],
  ["show", () => import("./show.js")],
  ["coverage", () => import("./coverage.js")],
  ["extract", () => import("./extract.js")],
  ["lsp", () => import("./lsp.js")],
]);

/** Runs one command line and gives its exit status. Whatever goes wrong ends as one line on stderr. */
export async function runCommandLine(words: string[]): Promise<number> {
  try {
    return await dispatch(words);
  } catch (error) {
    if (process.env.MLIDOC_TRACE) throw error;
    const message = error instanceof Error ? error.message : String(error);
    const isExpected = error instanceof Refusal || (error instanceof Error && "syscall" in error);
    const line = isExpected ? message : `internal error: ${message} (MLIDOC_TRACE=1 shows where)`;
    stderr.write(`mlidoc: ${line.replace(/\p{Cc}+/gu, " ")}\n`);
    return 2;
  }
}

async function dispatch(words: string[]): Promise<number> {
  const [name = "--help"] = words;
  if (name === "--version" || name === "-v") {
    stdout.write(`mlidoc ${manifest.version}\n`);
    return 0;
  }
  if (name === "--help" || name === "-h" || name === "help") return await printHelp();
  const load = COMMANDS.get(name);
  if (!load) {
    const hint = didYouMean(nearMisses(name, COMMANDS.keys())) || " See `mlidoc --help`.";
    throw new Refusal(`unknown ${name.startsWith("-") ? "flag" : "command"} \`${name}\`.${hint}`);
  }
  return await runCommand((await load()).command, words);
}

async function printHelp(): Promise<number> {
  const cli = cac("mlidoc");
  for (const load of COMMANDS.values()) {
    const { command } = await load();
    cli.command(command.usage, command.summary);
  }
  cli.help().version(manifest.version).outputHelp();
  return 0;
}

async function runCommand(command: Command, words: string[]): Promise<number> {
  const cli = cac("mlidoc").help();
  const declared = cli.command(command.usage, command.summary);
  for (const [declaration, help] of command.flags) declared.option(declaration, help);
  if (words.includes("--help") || words.includes("-h")) {
    declared.outputHelp();
    return 0;
  }
  const { operands, flags } = readFlags(command.flags, words.slice(1));
  return await command.run(operands, flags);
}
