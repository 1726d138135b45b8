import { statSync, utimesSync } from "node:fs";
import { join } from "node:path";
import { duration, inTurns, median, mlidoc } from "../harness.js";
import { filesIn, largeLibrary } from "../inputs.js";

export function* measure() {
  const library = largeLibrary();
  const cwd = library.copy();
  const site = join(cwd, "_site");
  const build = () => mlidoc(["build", "--format", "html,man"], { cwd }).ms;
  const first = build();
  // A file that is written again loses this date, however coarse the file system's clock.
  for (const file of filesIn(site)) utimesSync(join(site, file), 0, 0);
  const [times] = inTurns(build);
  const files = filesIn(site);
  const rewritten = files.filter((file) => statSync(join(site, file)).mtimeMs > 0).length;
  yield {
    job: `Rebuild with no change, ${library.name}, HTML and man`,
    ours: duration(median(times)),
    beside: `the first build ${duration(first)}`,
    result: `${rewritten} of ${files.length} files rewritten`,
    goal: "none",
    isMet: rewritten === 0,
  };
}
