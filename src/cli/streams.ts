// Setting up Node's own `process.stdout` takes longer than linting a file, so pipes and files are written directly.
import { fstatSync, writeSync } from "node:fs";
import { reasonOf } from "../project/read.js";

export class Stream {
  private own: NodeJS.WriteStream | undefined;
  private isExamined = false;

  constructor(private readonly descriptor: 1 | 2) {}

  get isTTY(): boolean {
    return this.device()?.isTTY === true;
  }

  get columns(): number | undefined {
    return this.device()?.columns;
  }

  write(content: string | Uint8Array): void {
    let rest = typeof content === "string" ? Buffer.from(content) : content;
    try {
      while (rest.length > 0 && !this.device()) rest = rest.subarray(writeSync(this.descriptor, rest));
    } catch (error) {
      // A full pipe that does not block needs Node's queue.
      if (codeOf(error) === "EAGAIN") this.handOver();
      else this.fail(error);
    }
    if (rest.length > 0) this.own?.write(rest);
  }

  /** Node's stream, for a terminal or another device. */
  private device(): NodeJS.WriteStream | undefined {
    if (!this.isExamined && fstatSync(this.descriptor).isCharacterDevice()) this.handOver();
    this.isExamined = true;
    return this.own;
  }

  private handOver(): void {
    this.own = this.descriptor === 1 ? process.stdout : process.stderr;
    this.own.on("error", (error) => this.fail(error));
  }

  /** A reader such as `head` may close the pipe before we are done, which is no fault. */
  private fail(error: unknown): never {
    if (codeOf(error) === "EPIPE") process.exit();
    if (this === stdout) stderr.write(`mlidoc: cannot write the output: ${reasonOf(error)}.\n`);
    process.exit(2);
  }
}

function codeOf(error: unknown): unknown {
  return error instanceof Error && "code" in error ? error.code : undefined;
}

export const stdout = new Stream(1);
export const stderr = new Stream(2);
