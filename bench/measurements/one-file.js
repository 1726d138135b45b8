// What an editor or a commit hook waits for.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { duration, inTurns, median, mlidoc, node } from "../harness.js";
import { STDLIB, writtenInput } from "../inputs.js";

const GOAL_MS = 60;
/** Runs this short are noisy, so a turn is the median of several. */
const RUNS_IN_TURN = 5;

export function* measure() {
  const cwd = writtenInput("", { "fifo.mli": readFileSync(join(STDLIB, "queue.mli")), "empty.js": "" }).copy();
  const several = (run) => () => median(Array.from({ length: RUNS_IN_TURN }, () => run().ms));
  const [ours, empty] = inTurns(
    several(() => mlidoc(["lint", "fifo.mli"], { cwd, statuses: [0, 1] })),
    several(() => node(["empty.js"], { cwd })),
  );
  const extra = median(ours.map((ms, turn) => ms - empty[turn]));
  yield {
    job: "Lint of one file",
    ours: duration(median(ours)),
    beside: `an empty Node script ${duration(median(empty))}`,
    result: `${duration(extra)} more`,
    goal: `at most ${GOAL_MS} ms more`,
    isMet: extra <= GOAL_MS,
  };
}
