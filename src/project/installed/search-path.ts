import { delimiter, dirname, join, resolve } from "node:path";
import type { FileTree } from "../file-tree.js";
import { ancestorsOf, holds, statOf } from "../paths.js";

export type Environment = Readonly<Record<string, string | undefined>>;

/** Where OCaml is installed, as far as the environment and the disk tell. No command is run. */
export interface SearchPath {
  /** The standard library's folder, which `+` stands for. */
  standard: string | undefined;
  /** Folders that hold a folder for each package, first to last. */
  roots: string[];
}

const SYSTEM_FOLDERS = [
  "/usr/local/lib/ocaml",
  "/opt/homebrew/lib/ocaml",
  "/opt/local/lib/ocaml",
  "/usr/lib/ocaml",
  "/usr/lib64/ocaml",
  "/usr/lib/x86_64-linux-gnu/ocaml",
  "/usr/lib/aarch64-linux-gnu/ocaml",
];

/** `near` are library folders that the command's own paths lie in. */
export function findSearchPath(env: Environment, project: string, near: string[], disk: FileTree): SearchPath {
  const named = env.OCAMLLIB || env.CAMLLIB;
  // A named standard library says which installation is meant, so no other is guessed at.
  const prefix = env.OPAM_SWITCH_PREFIX || (named ? undefined : (localSwitch(project) ?? defaultSwitch(env, disk)));
  const switchFolder = prefix && resolve(prefix, "lib");
  const listed = (env.OCAMLPATH ?? "").split(delimiter).flatMap((folder) => (folder ? resolve(folder) : []));
  const own = [...near, ...listed, ...(switchFolder ? [switchFolder] : [])];
  const nearby = (): string | undefined => own.flatMap((root) => [root, join(root, "ocaml")]).find(hasStandardLibrary);
  const standard = named ? resolve(named) : (nearby() ?? systemFolder(disk));
  const beside = standard === undefined ? [] : [standard, join(standard, "site-lib"), ...packagesAround(standard)];
  return { standard, roots: [...new Set([...own, ...beside])].filter((root) => statOf(root)?.isDirectory()) };
}

function hasStandardLibrary(folder: string): boolean {
  return holds(folder, "stdlib.mli") || holds(folder, "stdlib.cmi");
}

/** In a switch, the standard library is `lib/ocaml` and the packages are its siblings. */
function packagesAround(standard: string): string[] {
  return holds(dirname(dirname(standard)), ".opam-switch") ? [dirname(standard)] : [];
}

function localSwitch(project: string): string | undefined {
  const home = ancestorsOf(project).find((folder) => holds(folder, "_opam"));
  return home && join(home, "_opam");
}

function defaultSwitch(env: Environment, disk: FileTree): string | undefined {
  const root = env.OPAMROOT || (env.HOME && join(env.HOME, ".opam"));
  if (!root) return undefined;
  const name = env.OPAMSWITCH || /^switch:\s*"([^"\n]+)"/m.exec(disk.readIn(root, "config")?.text ?? "")?.[1];
  const prefix = name && resolve(root, name);
  return prefix && holds(prefix, "_opam") ? join(prefix, "_opam") : prefix;
}

/** Debian keeps each version in a folder of its own. */
function systemFolder(disk: FileTree): string | undefined {
  for (const folder of SYSTEM_FOLDERS) {
    if (hasStandardLibrary(folder)) return folder;
    const versions = disk.list(folder).folders.filter((name) => /^\d/.test(name));
    const found = versions.map((name) => join(folder, name)).findLast(hasStandardLibrary);
    if (found) return found;
  }
  return undefined;
}
