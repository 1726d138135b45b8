// Runs the bundled command on samples, and saves V8's bytecode for every function that those runs call.
import { spawnSync } from "node:child_process";
import { cpSync, mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join, resolve } from "node:path";
import { OCAML_SOURCES } from "./mlidoc.js";

const STDLIB = join(OCAML_SOURCES, "stdlib");

/** What most projects have and the sample library lacks: a dependency, functors, and code in another language. */
const EXTRAS = {
  "installed/dep/META": 'requires = ""\npackage "sub" (\n  directory = "sub"\n)\n',
  "installed/dep/dep.mli": "type t\nmodule type S = sig\n  type 'a t\n  val f : 'a t -> [ `A ]\nend\n",
  "loose/uses.mli": `open Dep
    (** {!modules: Dep} {!Dep.t} {!Dep.u} {@c[int main(void);]} *)
    include S with type 'a t := 'a list
    module M : module type of struct include Set.Make (Int) end
    val first : (module S) -> t`,
};

export function cacheBytecode(outdir) {
  const scratch = mkdtempSync(join(tmpdir(), "mlidoc-"));
  for (const [path, text] of Object.entries(EXTRAS)) {
    mkdirSync(dirname(join(scratch, path)), { recursive: true });
    writeFileSync(join(scratch, path), text);
  }
  for (const name of ["arg.ml", "hashtbl.ml"]) cpSync(join(STDLIB, name), join(scratch, "loose", name));
  const run = (...args) => cacheRunOf(outdir, join(scratch, "installed"), args);
  run("lint", "site/sample/lib");
  // A run starts from the cache that the one before it saved, and so adds to it.
  run("lint", join(scratch, "loose", "uses.mli"));
  run("show", "Arg", join(STDLIB, "arg.mli"));
  run("build", "site/sample", "--format", "html,man", "-o", join(scratch, "first"));
  run("build", join(scratch, "loose"), "-o", join(scratch, "second"));
  rmSync(scratch, { recursive: true });
}

function cacheRunOf(outdir, installed, args) {
  const program = `const { scripts } = require(process.argv[1]);
    process.on("exit", () => scripts.forEach((script, file) => fs.writeFileSync(file, script.createCachedData())));`;
  const { status, stderr } = spawnSync(process.execPath, ["-e", program, resolve(outdir, "mlidoc.js"), ...args], {
    env: { ...process.env, OCAMLLIB: STDLIB, OCAMLPATH: installed },
  });
  if (status !== 0 && status !== 1) throw new Error(`\`mlidoc ${args[0]}\` does not run: ${stderr}`);
}
