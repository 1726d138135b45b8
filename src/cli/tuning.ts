// V8 is set up for programs that run for long. These settings are for one that is over in a second.
import { getHeapSpaceStatistics, setFlagsFromString } from "node:v8";
import type { Workload } from "./workload.js";

/** The flags are Node 20's: another V8 may not know them, and would say so on every run. */
const KNOWS_FLAGS = process.versions.v8.startsWith("11.3.");

export function tune(workload: Workload): void {
  if (!KNOWS_FLAGS) return;
  // Node has cached bytecode for its own modules too, which is no good once a flag has changed.
  if (workload === "build") process.getBuiltinModule("node:worker_threads");
  setFlagsFromString("--max-inlined-bytecode-size=60 --semi-space-growth-factor=16");
  // A lint spends its time in the parser's few loops; the rest spread it over hundreds of functions.
  if (workload !== "lint") setFlagsFromString("--interrupt-budget=400000 --max-valid-polymorphic-map-count=8");
  if (workload !== "build") return;
  // Nobody waits on one of a build's pauses, and nearly all that outlives a page lives to the end.
  setFlagsFromString("--no-incremental-marking --no-allocation-site-pretenuring --no-parallel-scavenge");
  quadrupleYoungHeap();
}

/** Enough 16 KB arrays to fill the first young heap several times. */
const MOST_BALLAST = 300;

/**
 * Touching fresh memory is slow, so a young heap that is used over and over beats one that keeps growing. A running V8
 * cannot be given its size, only the factor by which it grows once enough has survived. So it is made to grow once.
 */
function quadrupleYoungHeap(): void {
  const size = (): number =>
    getHeapSpaceStatistics().find((space) => space.space_name === "new_space")?.space_size ?? 0;
  const first = size();
  setFlagsFromString("--semi-space-growth-factor=4");
  const ballast: unknown[] = [];
  while (ballast.length < MOST_BALLAST && size() <= 2 * first) ballast.push(new Array(2000));
  holdYoungHeap();
}

export function holdYoungHeap(): void {
  if (KNOWS_FLAGS) setFlagsFromString("--semi-space-growth-factor=1");
}
