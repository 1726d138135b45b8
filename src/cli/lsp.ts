import type { Command } from "./command.js";
import { levelFlags } from "./findings.js";
import { projectFlags } from "./project-flags.js";

export const command: Command = {
  usage: "lsp",
  summary: "Give an editor the findings and their fixes",
  flags: [
    ["--stdio", "Talk over standard input and output, which is the only way"],
    ["--clientProcessId <pid>", "End when this process does"],
    ...levelFlags,
    ...projectFlags,
  ],
  async run(_, flags) {
    const { startServer } = await import("./lsp/server.js");
    startServer(flags);
    return 0;
  },
};
