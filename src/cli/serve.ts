import { SiteServer } from "../build/live/server.js";
import { Refusal } from "../diagnostics/finding.js";
import type { Command } from "./command.js";
import { levelFlags } from "./findings.js";
import { projectFlags, renderFlags, renderOptions } from "./project-flags.js";
import { watchUntilStopped } from "./watching.js";

export const command: Command = {
  usage: "serve [...paths]",
  summary: "Show the site in a browser, and update it on every change",
  flags: [
    ["-o, --output <dir>", "Where to write (default: _site)"],
    ["-p, --port <number>", "The port to listen on; 0 takes any (default: the first free one from 8000)"],
    ...renderFlags,
    ...projectFlags,
    ...levelFlags,
  ],

  async run(paths, flags) {
    const options = { ...renderOptions(flags), output: flags.text("output") ?? "_site", formats: ["html"] as const };
    const server = new SiteServer(options.output);
    const url = await server.listen(portOf(flags.text("port")));
    return watchUntilStopped(paths, options, flags, { server, url }).finally(() => server.close());
  },
};

function portOf(text: string | undefined): number | undefined {
  if (text === undefined) return undefined;
  if (!/^\d+$/.test(text) || Number(text) > 65_535) {
    throw new Refusal(`--port takes a number up to 65535, not \`${text}\`.`);
  }
  return Number(text);
}
