// Making folders and files is a tenth of a large build, and the one part that needs nothing of the model, so another
// thread does it while this one renders.
import { existsSync } from "node:fs";
import { join } from "node:path";
import type { Worker } from "node:worker_threads";
import { Refusal } from "../diagnostics/finding.js";
import { findingOn } from "../project/read.js";
import type { Output, Written } from "./output.js";

/** Below this, starting a thread costs more than it saves. */
const FEWEST_PAGES = 300;

/** Files go over in batches of about this many characters, and only so many batches wait for a slow disk. */
const BATCH_SIZE = 60_000;
const MOST_WAITING = 300;

/** V8 would reserve 512 MB of addresses for the thread's code, and abort the process where `ulimit -v` forbids that. */
const LIMITS = { codeRangeSizeMb: 16 };

type File = Parameters<Output["write"]>;

export interface Assignment {
  folder: string;
  inputs: ReadonlySet<string>;
}

/** With `formats`, it is the last. */
export interface Batch {
  files: File[];
  formats?: readonly string[];
}

/** One for each batch. A finding cannot cross between threads as it is. */
export interface Reply {
  refusal?: string;
  written?: Omit<Written, "findings"> & { findings: Parameters<typeof findingOn>[] };
}

/** None where a thread would not pay or cannot be had, or where this runs from TypeScript, which one cannot load. */
export function threadFor(pages: number, assignment: Assignment): Output | undefined {
  const script = join(import.meta.dirname, "output-worker.js");
  if (pages < FEWEST_PAGES || !existsSync(script)) return undefined;
  if (process.getBuiltinModule("node:os").availableParallelism() < 2) return undefined;
  const { Worker } = process.getBuiltinModule("node:worker_threads");
  // Its own streams and no flags: otherwise Node would set up this thread's streams, and preload modules again.
  const options = { workerData: assignment, execArgv: [], stdout: true, stderr: true, resourceLimits: LIMITS };
  try {
    return new OutputThread(new Worker(script, options));
  } catch {
    // The system has no thread to spare, or Node's permissions allow none.
    return undefined;
  }
}

/** It is handed over and not copied. A small one may be part of Node's pool, which cannot be. */
function largeBufferOf([, , content]: File): ArrayBuffer[] {
  const isLarge = typeof content !== "string" && content.length >= BATCH_SIZE;
  return isLarge && content.buffer instanceof ArrayBuffer ? [content.buffer] : [];
}

class OutputThread implements Output {
  private files: File[] = [];
  private size = 0;
  private waiting = 0;
  private written: Reply["written"];
  private failure: Error | undefined;
  private wake = (): void => {};

  constructor(private readonly worker: Worker) {
    worker.on("message", ({ refusal, written }: Reply) => {
      this.waiting--;
      this.written = written;
      this.hear(refusal === undefined ? undefined : new Refusal(refusal));
    });
    worker.on("error", (error) => this.hear(error));
    worker.on("exit", () => this.hear(new Error("the thread that writes the site has stopped")));
  }

  write(...file: File): Promise<void> | undefined {
    this.files.push(file);
    this.size += file[2].length;
    if (this.size < BATCH_SIZE) return undefined;
    this.send({ files: this.files });
    return this.waiting > MOST_WAITING ? this.untilWaiting(MOST_WAITING / 2) : undefined;
  }

  async finish(formats: readonly string[]): Promise<Written> {
    this.send({ files: this.files, formats });
    await this.untilWaiting(0);
    const { findings = [], files = new Set<string>(), changed = [] } = this.written ?? {};
    return { findings: findings.map((finding) => findingOn(...finding)), files, changed };
  }

  async close(): Promise<void> {
    // A thread that has finished ends by itself. Any other must write no more once the build has returned.
    if (this.written) this.worker.unref();
    else await this.worker.terminate();
  }

  private send(batch: Batch): void {
    this.worker.postMessage(batch, batch.files.flatMap(largeBufferOf));
    this.waiting++;
    [this.files, this.size] = [[], 0];
  }

  private hear(failure: Error | undefined): void {
    if (!this.written) this.failure ??= failure;
    this.wake();
  }

  private async untilWaiting(batches: number): Promise<void> {
    while (this.waiting > batches && !this.failure) await new Promise<void>((resolve) => (this.wake = resolve));
    if (this.failure) throw this.failure;
  }
}
