import { runCommandLine } from "./run.js";
import { stderr, stdout } from "./streams.js";
import { workloadOf } from "./workload.js";

const words = process.argv.slice(2);

runCommandLine(words).then((status) => {
  process.exitCode = status;
  // Left to itself, Node would first take the heap apart. Other commands may still be serving, or writing to a pager.
  if (workloadOf(words) === "build" && stdout.isWritten && stderr.isWritten) process.exit();
});
