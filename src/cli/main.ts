import { runCommandLine } from "./run.js";

// A reader such as `head` may close the pipe before we are done, which is no fault.
for (const stream of [process.stdout, process.stderr]) {
  stream.on("error", (error: NodeJS.ErrnoException) => process.exit(error.code === "EPIPE" ? process.exitCode : 2));
}

runCommandLine(process.argv.slice(2)).then((status) => {
  process.exitCode = status;
});
