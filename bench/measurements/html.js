import { join } from "node:path";
import { Generator } from "../generate.js";
import { mlidoc, peer, race } from "../harness.js";
import { filesIn, folderInput, writtenInput } from "../inputs.js";
import { options } from "../options.js";

export function* measure() {
  const projects = options.project?.map(folderInput) ?? [
    writtenInput("100 generated modules", new Generator().library(100, 40)),
  ];
  for (const project of projects) {
    const contest = {
      ours: () => mlidoc(["build"], { cwd: project.copy() }),
      rival: "dune build @doc",
      needs: ["dune", "odoc"],
    };
    const unbuilt = () => odoc(project.copy());
    const compiled = () => {
      const folder = project.copy();
      dune("@check", folder);
      return odoc(folder);
    };
    yield race({ ...contest, job: `HTML, ${project.name}, unbuilt`, theirs: unbuilt, goal: 10 });
    yield race({ ...contest, job: `HTML, ${project.name}, already compiled`, theirs: compiled, goal: 6 });
  }
}

/** dune leaves out libraries that are not public, and would win by doing nothing. */
function odoc(cwd) {
  const result = dune("@doc", cwd);
  const pages = filesIn(join(cwd, "_build/default/_doc/_html"), /[\\/][A-Z]\w*[\\/]index\.html$/);
  if (pages.length === 0) throw new Error("`dune build @doc` wrote no module's page.");
  return result;
}

function dune(alias, cwd) {
  return peer(["dune", "build", "--root", ".", "--profile", "release", "--cache", "disabled", alias], { cwd });
}
