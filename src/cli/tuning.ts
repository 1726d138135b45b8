// V8 is set up for programs that run for long. These settings are for one that is over in a second.
import { getHeapSpaceStatistics, type HeapSpaceInfo, setFlagsFromString } from "node:v8";

/** The kinds of run that have settings and cached bytecode of their own. */
export type Workload = "lint" | "build" | "other";

const WITH_MAGLEV = "--invocation-count-for-maglev=1500 --invocation-count-for-turbofan=40000";

/**
 * Few functions repay optimising, so each has to run for longer first. A lint spends more of its time in those few.
 * These are the V8s of Node 20, 22, 24 and 26. Any other is left alone: it may not know a flag, and would say so.
 */
const THRESHOLDS_BY_VERSION: Record<string, { usual: string; lint?: string }> = {
  "11.3": { usual: "--interrupt-budget=400000", lint: "--interrupt-budget=250000" },
  "12.4": { usual: "--invocation-count-for-turbofan=12000", lint: "--invocation-count-for-turbofan=8000" },
  "13.6": { usual: WITH_MAGLEV },
  "14.6": { usual: WITH_MAGLEV },
};

const thresholds = THRESHOLDS_BY_VERSION[process.versions.v8.split(".", 2).join(".")];

export function workloadOf(words: string[]): Workload {
  const [command] = words;
  if (command === "lint") return "lint";
  return command === "build" && !words.some((word) => word.startsWith("--watch")) ? "build" : "other";
}

export function tune(workload: Workload): void {
  if (!thresholds) return;
  // Node has cached bytecode for its own modules too, which is no good once a flag has changed.
  void process.getBuiltinModule("node:util").parseArgs;
  if (workload === "build") process.getBuiltinModule("node:worker_threads");
  setFlagsFromString((workload === "lint" && thresholds.lint) || thresholds.usual);
  // No function repays much inlining.
  setFlagsFromString("--max-inlined-bytecode-size=60 --max-valid-polymorphic-map-count=8 --semi-space-growth-factor=4");
  if (workload !== "build") return;
  // Nobody waits on one of a build's pauses, and nearly all that outlives a page lives to the end.
  setFlagsFromString("--no-incremental-marking --no-allocation-site-pretenuring");
  putOffFullCollection();
  quadrupleYoungHeap();
}

// A running V8 cannot be given the sizes of its heaps, only the factors by which they grow after a collection.
// So each is made to grow once, while that is cheap.

/** The first full collection would come at 30 MB and free next to nothing. Now it comes at over 100. */
function putOffFullCollection(): void {
  setFlagsFromString("--gc-global --heap-growing-percent=3000");
  fillYoungHeapUntil((now, before) => now.space_used_size < before.space_used_size);
  setFlagsFromString("--no-gc-global --heap-growing-percent=0");
}

/** Touching fresh memory is slow, so a young heap that is used over and over beats one that keeps growing. */
function quadrupleYoungHeap(): void {
  fillYoungHeapUntil((now, before) => now.space_size > 2 * before.space_size);
  holdYoungHeap();
}

export function holdYoungHeap(): void {
  if (thresholds) setFlagsFromString("--semi-space-growth-factor=1");
}

/** Enough 32 KB arrays to fill the first young heap several times. */
const MOST_BALLAST = 150;

function fillYoungHeapUntil(isDone: (now: HeapSpaceInfo, before: HeapSpaceInfo) => boolean): void {
  const ballast: unknown[] = [];
  for (let before = youngHeap(); before && ballast.length < MOST_BALLAST; ) {
    ballast.push(new Array(4000));
    const now = youngHeap();
    if (now && isDone(now, before)) return;
    before = now;
  }
}

function youngHeap(): HeapSpaceInfo | undefined {
  return getHeapSpaceStatistics().find((space) => space.space_name === "new_space");
}
