// The other end of output-thread.ts.
import { parentPort, workerData } from "node:worker_threads";
import { Refusal } from "../diagnostics/finding.js";
import { OutputFolder } from "./output.js";
import type { Assignment, Batch, Reply } from "./output-thread.js";

const { folder, inputs }: Assignment = workerData;
let output: OutputFolder | undefined;

parentPort?.on("message", (batch: Batch) => {
  const reply = replyTo(batch);
  parentPort?.postMessage(reply);
  if (reply.written || reply.refusal !== undefined) {
    output?.close();
    process.exit();
  }
});

function replyTo({ files, formats }: Batch): Reply {
  try {
    output ??= new OutputFolder(folder, inputs);
    for (const file of files) output.write(...file);
    if (!formats) return {};
    const { findings, ...written } = output.finish(formats);
    return {
      written: { ...written, findings: findings.map(({ place, rule, message }) => [place.source.path, rule, message]) },
    };
  } catch (error) {
    if (error instanceof Refusal) return { refusal: error.message };
    throw error;
  }
}
