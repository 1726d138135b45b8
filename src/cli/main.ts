import { runCommandLine } from "./run.js";

runCommandLine(process.argv.slice(2)).then((status) => {
  process.exitCode = status;
  // Once all else is done, Node would take the heap apart page by page. This leaves that to the system.
  process.once("exit", () => process.exit());
});
