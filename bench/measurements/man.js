import { Generator } from "../generate.js";
import { mlidoc, peer, race } from "../harness.js";
import { filesIn, folderInput, writtenInput } from "../inputs.js";
import { options } from "../options.js";

export function* measure() {
  const library = options.interfaces
    ? folderInput(options.interfaces)
    : writtenInput("100 generated modules", new Generator().library(100, 40));
  yield race({
    job: `Man pages, ${library.name}`,
    ours: () => mlidoc(["build", "--format", "man"], { cwd: library.copy() }),
    rival: "ocamldoc.opt -man",
    needs: ["ocamldoc.opt"],
    theirs: () => ocamldoc(library.copy()),
    goal: 6,
  });
}

/** ocamldoc ends with 1 over a comment that it cannot read, so its pages are what shows that it did the job. */
function ocamldoc(cwd) {
  const interfaces = filesIn(cwd, /\.mli$/);
  const flags = ["-man", "-man-mini", "-d", ".", "-I", "+compiler-libs"];
  const result = peer(["ocamldoc.opt", ...flags, ...interfaces], { cwd, statuses: [0, 1] });
  const pages = filesIn(cwd, /\.3o$/);
  if (pages.length < interfaces.length / 2) throw new Error(`ocamldoc failed:\n${result.stderr.slice(-1000)}`);
  return result;
}
