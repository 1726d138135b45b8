import fc from "fast-check";

/** FUZZ_SCALE multiplies every property's runs, and FUZZ_SEED picks other inputs: see `npm run fuzz`. */
const scale = Number(process.env.FUZZ_SCALE ?? 1);
const seed = Number(process.env.FUZZ_SEED ?? 1);

export function check<Values>(property: fc.IRawProperty<Values>, runs = 200) {
  return fc.assert(property, { seed, numRuns: runs * scale });
}

/** For a check that is too slow to start for each input. */
export function sample<Value>(arbitrary: fc.Arbitrary<Value>, count: number) {
  return fc.sample(arbitrary, { seed, numRuns: count * scale });
}
