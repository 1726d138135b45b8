import { reasonOf } from "../project/read.js";
import { runCommandLine } from "./run.js";

// A reader such as `head` may close the pipe before we are done, which is no fault.
for (const stream of [process.stdout, process.stderr]) {
  stream.on("error", (error: NodeJS.ErrnoException) => {
    if (error.code === "EPIPE") process.exit();
    if (stream === process.stdout) process.stderr.write(`mlidoc: cannot write the output: ${reasonOf(error)}.\n`);
    process.exit(2);
  });
}

runCommandLine(process.argv.slice(2)).then((status) => {
  process.exitCode = status;
});
