import { inRoot } from "../../scripts/mlidoc.js";
import { duration, inTurns, median, mlidoc, node } from "../harness.js";
import { largeLibrary } from "../inputs.js";

const GOAL_MS = 50;
const QUERIES = [
  "List.fold_left",
  "hashtbl find",
  ">>=",
  "fitler_map",
  "sort a list in increasing order",
  "'a list -> int",
  "('a -> 'b) -> 'a t -> 'b t",
  "string -> int -> int -> string",
];

export function* measure() {
  const library = largeLibrary();
  const cwd = library.copy();
  mlidoc(["build"], { cwd });
  const [runs] = inTurns(() =>
    JSON.parse(node([inRoot("bench/probes/typing.js"), "_site", ...QUERIES], { cwd }).stdout),
  );
  const keystrokes = runs[0].keystrokes.map((_, index) => median(runs.map((run) => run.keystrokes[index])));
  const slowest = Math.max(...keystrokes);
  yield {
    job: `Slowest of ${keystrokes.length} search keystrokes, ${library.name}`,
    ours: duration(slowest),
    beside: `loading the index ${duration(median(runs.map(({ loading }) => loading)))}`,
    goal: `within ${GOAL_MS} ms`,
    isMet: slowest <= GOAL_MS,
  };
}
