import { inTurns, median, size, weighedMlidoc } from "../harness.js";
import { largeLibrary } from "../inputs.js";

const GOAL_BYTES = 400e6;

export function* measure() {
  const library = largeLibrary();
  const [peaks] = inTurns(() => weighedMlidoc(["build"], { cwd: library.copy() }).bytes);
  const peak = median(peaks);
  yield {
    job: `Peak memory, ${library.name}`,
    ours: size(peak),
    goal: `under ${size(GOAL_BYTES)}`,
    isMet: peak < GOAL_BYTES,
  };
}
