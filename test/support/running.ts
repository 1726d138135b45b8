import { spawn } from "node:child_process";
import { once } from "node:events";
import { expect, onTestFinished, vi } from "vitest";
import { COMMAND, NO_OCAML } from "./command.js";

/** Tries `assertion` until it holds. */
export function eventually<Result>(assertion: () => Result | Promise<Result>) {
  return vi.waitFor(assertion, { timeout: 30_000, interval: 20 });
}

/** Starts a command that watches, and waits for its first build. It is interrupted when the test ends. */
export async function watching(args: string[], cwd: string) {
  const child = spawn(process.execPath, [COMMAND, ...args], { cwd, env: { NO_COLOR: "1", OCAMLLIB: NO_OCAML } });
  const exited = once(child, "exit");
  let printed = "";
  for (const stream of [child.stdout, child.stderr]) stream.on("data", (chunk) => (printed += chunk));
  const stop = async () => {
    child.kill("SIGINT");
    return (await exited)[0];
  };
  onTestFinished(stop);
  await eventually(() => expect(printed).toContain("Ctrl-C stops"));
  return { url: /http:\S+/.exec(printed)?.[0] ?? "", printed: () => printed, stop };
}
