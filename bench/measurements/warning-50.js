import { mlidoc, race, size } from "../harness.js";
import { sourceHeap } from "../inputs.js";

const RULES = "unattached-docstring,ambiguous-docstring";

export function* measure() {
  const { cwd, files, bytes, parseWithOcamlc } = sourceHeap();
  yield race({
    job: `Warning 50, ${size(bytes)}`,
    ours: () => mlidoc(["lint", "--only", RULES, ...files], { cwd, statuses: [0, 1] }),
    rival: "ocamlc -w +50 -stop-after parsing",
    needs: ["ocamlc"],
    theirs: parseWithOcamlc,
    goal: 2,
  });
}
