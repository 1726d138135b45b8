import { GENERATED } from "../syntax/attributes.js";
import { pathOf } from "../syntax/paths.js";
import type { Path, Type } from "../syntax/tree.js";

const TYPE_NAMES =
  "int char string bytes float bool unit exn array list option nativeint int32 int64 lazy_t " +
  "extension_constructor floatarray eff continuation iarray atomic_loc";

const PATHS = new Map(TYPE_NAMES.split(" ").map((name) => [name, pathOf(name)]));

const EXCEPTIONS = new Set(
  (
    "Match_failure Assert_failure Invalid_argument Failure Not_found Out_of_memory Stack_overflow Sys_error " +
    "End_of_file Division_by_zero Sys_blocked_io Undefined_recursive_module"
  ).split(" "),
);

const CONSTRUCTORS = new Set(["None", "Some", "true", "false", "()", "[]", "::"]);

/** The compiler's own type of that name, whatever the scope makes of the name. */
export function predefined(name: string, ...typeArguments: Type[]): Type {
  return { kind: "named", path: PATHS.get(name) ?? pathOf(name), arguments: typeArguments, ...GENERATED };
}

export function isPredefinedPath(path: Path): boolean {
  return path.kind === "name" && PATHS.get(path.name) === path;
}

/** The name of a type, an exception or a constructor that no library declares. */
export function isPredefinedName(name: string): boolean {
  return PATHS.has(name) || EXCEPTIONS.has(name) || CONSTRUCTORS.has(name);
}
