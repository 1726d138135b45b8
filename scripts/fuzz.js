// Runs every test file that has a property, for longer and on new inputs. Its arguments narrow the run to those files.
import { spawnSync } from "node:child_process";
import { randomInt } from "node:crypto";
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";

const { FUZZ_SEED = String(randomInt(2 ** 31)), FUZZ_SCALE = "50" } = process.env;
const filters = process.argv.slice(2);

const files = readdirSync("test", { recursive: true })
  .map((name) => join("test", name))
  .filter((file) => file.endsWith(".test.ts") && readFileSync(file, "utf8").includes("support/property.js"));

console.log(`To repeat this run: FUZZ_SEED=${FUZZ_SEED} FUZZ_SCALE=${FUZZ_SCALE} npm run fuzz`);
const { status } = spawnSync(
  process.execPath,
  [
    "node_modules/vitest/vitest.mjs",
    "run",
    "--project=unit",
    "--testTimeout=0",
    ...(filters.length > 0 ? filters : files),
  ],
  { env: { ...process.env, FUZZ_SEED, FUZZ_SCALE }, stdio: "inherit" },
);
process.exitCode = status ?? 1;
