// Runs the built command for the other scripts.
import { spawnSync } from "node:child_process";
import { join } from "node:path";

/** From the checkout's root. */
export const OCAML_SOURCES = "node_modules/ocaml";

export function inRoot(...path) {
  return join(import.meta.dirname, "..", ...path);
}

/** The machine's own OCaml plays no part. An exit status that is not among `statuses` ends the script. */
export function mlidoc(args, { stdout = "inherit", statuses = [0] } = {}) {
  const result = spawnSync(process.execPath, [inRoot(process.env.MLIDOC_DIST ?? "dist", "mlidoc.js"), ...args], {
    cwd: inRoot(),
    env: { ...process.env, OCAMLLIB: inRoot(OCAML_SOURCES, "stdlib"), OCAMLPATH: "", OPAM_SWITCH_PREFIX: "" },
    stdio: ["ignore", stdout, "inherit"],
    encoding: "utf8",
  });
  if (result.error) throw result.error;
  if (!statuses.includes(result.status)) process.exit(result.status ?? 2);
  return result;
}
