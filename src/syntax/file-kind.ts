import type { FileKind } from "./parse.js";

/** None for a file that is not OCaml. */
export function kindOfFile(path: string): FileKind | undefined {
  return path.endsWith(".mli") ? "interface" : path.endsWith(".ml") ? "implementation" : undefined;
}
