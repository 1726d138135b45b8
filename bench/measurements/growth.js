import { Generator, repeated } from "../generate.js";
import { duration, inTurns, median, medianRatio, size, weighedMlidoc } from "../harness.js";
import { writtenInput } from "../inputs.js";

const FACTOR = 10;
const GOAL = 12;

/** The smaller counts are large enough that start-up does not hide how the work grows. */
const WAYS = [
  { unit: "modules", count: 100, files: (make, count) => make.library(count, 20) },
  {
    unit: "declarations in one module",
    count: 3000,
    files: (make, count) => oneModule(make, count, (index) => make.value(index)),
  },
  {
    unit: "references",
    count: 10_000,
    files: (make, count) =>
      oneModule(make, count / 10, (index) => {
        const references = repeated(10, () => `{!v${make.below(count / 10)}}`, ", ");
        return make.value(index, references);
      }),
  },
  {
    unit: "sentences in one comment",
    count: 10_000,
    files: (make, count) => {
      const comment = repeated(count, (index) => make.sentence() + (index % 5 === 4 ? "\n" : ""));
      return oneModule(make, 1, (index) => make.value(index, comment));
    },
  },
  {
    unit: "findings",
    count: 3000,
    files: (make, count) =>
      oneModule(make, count / 3, (index) => `${make.value(index, `{!w${index}} {b unclosed`)}(** Stray. *)\n`),
  },
];

function oneModule(make, count, item) {
  return { "long.mli": make.interface(repeated(count, item)) };
}

export function* measure() {
  for (const { unit, count, files } of WAYS) {
    const inputs = [count, count * FACTOR].map((each) => writtenInput(unit, files(new Generator(), each)));
    const runs = inTurns(...inputs.map((input) => () => weighedMlidoc(["build"], { cwd: input.copy() })));
    const [small, large] = runs.map((each) => ({
      ms: each.map(({ ms }) => ms),
      bytes: each.map(({ bytes }) => bytes),
    }));
    const cost = ({ ms, bytes }) => `${duration(median(ms))}, ${size(median(bytes))}`;
    const time = medianRatio(large.ms, small.ms);
    const memory = medianRatio(large.bytes, small.bytes);
    yield {
      job: `${(count * FACTOR).toLocaleString("en")} ${unit}`,
      ours: cost(large),
      beside: `a tenth of them ${cost(small)}`,
      result: `${time.toFixed(1)}× time, ${memory.toFixed(1)}× memory`,
      goal: `at most ${GOAL}×`,
      isMet: Math.max(time, memory) <= GOAL,
    };
  }
}
