import { Generator } from "../generate.js";
import { mlidoc, peer, race } from "../harness.js";
import { folderInput, writtenInput } from "../inputs.js";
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
    const unbuilt = () => dune("@doc", project.copy());
    const compiled = () => {
      const folder = project.copy();
      dune("@check", folder);
      return dune("@doc", folder);
    };
    yield race({ ...contest, job: `HTML, ${project.name}, unbuilt`, theirs: unbuilt, goal: 10 });
    yield race({ ...contest, job: `HTML, ${project.name}, already compiled`, theirs: compiled, goal: 6 });
  }
}

function dune(alias, cwd) {
  return peer(["dune", "build", "--root", ".", "--profile", "release", "--cache", "disabled", alias], { cwd });
}
