import fc from "fast-check";

/** FUZZ_SCALE multiplies every property's runs, and FUZZ_SEED picks other inputs: see `npm run fuzz`. */
const scale = Number(process.env.FUZZ_SCALE ?? 1);
const seed = Number(process.env.FUZZ_SEED ?? 1);

export function check<Values>(property: fc.IRawProperty<Values>, runs = 200) {
  return fc.assert(property, { seed, numRuns: runs * scale });
}
