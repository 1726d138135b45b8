import type { Flag, Flags } from "./flags.js";

/** 0 done, 1 findings. A command that cannot run throws a `Refusal`, which is 2. */
export type ExitStatus = 0 | 1;

/** Each command's file exports one of these as `command`, and is loaded only when it is asked for. */
export interface Command {
  /** `build [...paths]` */
  usage: string;
  summary: string;
  flags: readonly Flag[];
  run(operands: string[], flags: Flags): Promise<ExitStatus>;
}
