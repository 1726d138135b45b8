// `npm start`: the main job on real input, the compiler's own sources.
import { pathToFileURL } from "node:url";
import { inRoot, mlidoc, OCAML_SOURCES } from "./mlidoc.js";

const FINDINGS_SHOWN = 3;

const inputs = ["stdlib", "parsing", "utils"].map((folder) => `${OCAML_SOURCES}/${folder}`);

function document() {
  console.log("Documenting the standard library, parsing/ and utils/ of OCaml 5.3.0");
  // Warnings are left to the lint.
  mlidoc(["build", ...inputs, "--format", "html,man", "--output", "_demo", "--warn", "-a"]);
}

function lint() {
  console.log("\nLinting them");
  const { stdout } = mlidoc(["lint", ...inputs, "--reporter", "json"], { stdout: "pipe", statuses: [0, 1] });
  const byRule = new Map();
  for (const finding of JSON.parse(stdout)) byRule.set(finding.rule, [...(byRule.get(finding.rule) ?? []), finding]);
  for (const [rule, all] of byRule) {
    console.log(`  ${all.length} ${rule}`);
    const unlike = all.filter(({ message }, index) => all.findIndex((other) => other.message === message) === index);
    for (const { file, line, message } of unlike.slice(0, FINDINGS_SHOWN)) {
      console.log(`      ${file.replace(`${OCAML_SOURCES}/`, "")}:${line}: ${message}`);
    }
  }
}

document();
lint();
console.log(`
Open the site:      ${pathToFileURL(inRoot("_demo/index.html"))}
Read a man page:    man ./_demo/man3/Stdlib.List.3o
See every finding:  node dist/mlidoc.js lint ${inputs.join(" ")}`);
