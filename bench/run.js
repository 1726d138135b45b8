// `npm run bench -- [NAME...] [FLAGS]` prints a table of measurements. docs/performance.md has the method.
import { cpus } from "node:os";
import { MEASUREMENTS, options } from "./options.js";

const cells = (...texts) => console.log(`| ${texts.join(" | ")} |`);

console.log(`Node ${process.version}, ${cpus().length} × ${cpus()[0]?.model}, medians of ${options.runs} runs.\n`);
cells("Job", "mlidoc", "Beside", "Result", "Goal");
cells(...Array(5).fill("---"));
for (const name of MEASUREMENTS.filter((each) => options.names.includes(each))) {
  const { measure } = await import(`./measurements/${name}.js`);
  for await (const { job, ours, beside = "", result = "", goal = "", isMet = true } of measure()) {
    cells(job, ours, beside, result, isMet ? goal : `${goal}, **missed**`);
  }
}
