import { statSync } from "node:fs";
import { type Finding, Refusal } from "../diagnostics/finding.js";
import { Source } from "../source/source.js";
import { borrowBytes } from "./borrow.js";

/** Far above real code: the largest generated parsers are under 10 MB. */
const MAX_FILE_MEGABYTES = 32;

/** Some packages, such as Eliom, install a ppx's syntax trees under the names of `.ml` and `.mli` files. */
const BINARY_MAGIC = /^Caml1999[MN]\d{3}/;

const REASONS: Record<string, string> = {
  ENOENT: "no such file or folder",
  ENOTDIR: "no such file or folder",
  EACCES: "permission denied",
  EPERM: "permission denied",
  ELOOP: "it is a loop of symbolic links",
  ENOSPC: "the disk is full",
  EROFS: "the disk is read-only",
  EADDRINUSE: "it is in use",
  ENAMETOOLONG: "its name is too long",
};

/** Why a call to the system failed, in words. */
export function reasonOf(error: unknown): string {
  if (!(error instanceof Error)) return String(error);
  return ("code" in error && REASONS[String(error.code)]) || error.message;
}

export function readSource(path: string): Source {
  try {
    // Reading a pipe or a device might never end.
    const stats = statSync(path);
    if (!stats.isFile()) throw new Error("it is not a file");
    if (stats.size > MAX_FILE_MEGABYTES * 2 ** 20) throw new Error(`it is larger than ${MAX_FILE_MEGABYTES} MB`);
    const source = Source.fromBytes(path, borrowBytes(path));
    // To OCaml and dune such a file is one line, and a comment in it would hide or claim the rest.
    if (!source.text.includes("\n") && /\r\S/.test(source.text)) {
      throw new Error("its lines end in CR alone; save it with LF or CRLF");
    }
    if (BINARY_MAGIC.test(source.text)) throw new Error("it is not source, but a preprocessor's binary output");
    return source;
  } catch (error) {
    throw new Refusal(`cannot read ${path}: ${reasonOf(error)}.`, { cause: error });
  }
}

/** For a caller that goes on without the file. The finding's place names it, so its message need not. */
export function leftOut(path: string, { message, cause }: Refusal): Finding {
  return findingOn(path, "unreadable-file", `This file is left out: ${cause ? `${reasonOf(cause)}.` : message}`);
}

/** A finding about a file or a folder as a whole. */
export function findingOn(path: string, rule: string, message: string): Finding {
  return { rule, message, place: { source: new Source(path, ""), start: 0, end: 0 } };
}
