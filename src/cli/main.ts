import { runCommandLine } from "./run.js";

runCommandLine(process.argv.slice(2)).then((status) => {
  process.exitCode = status;
});
