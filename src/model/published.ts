// Addresses in other packages' published docs.

import type { Library } from "../project/project.js";
import { STDLIB } from "../syntax/names.js";
import type { Link } from "./address.js";
import { anchorOf, folderOf } from "./anchors.js";
import { type Entity, isContainer, isMember } from "./entities.js";

const OCAML_ORG = "https://ocaml.org/p/{package}/latest/doc/{library}/{path}";
const MANUAL = "https://ocaml.org/manual/5.3/api/";

/** The libraries that come with the compiler are published in its manual, by ocamldoc. */
const MANUAL_PATTERNS = new Map([
  ...["stdlib", "unix", "str", "threads", "dynlink", "runtime_events"].map(
    (name) => [name, `${MANUAL}{ocamldoc}`] as const,
  ),
  ["compiler-libs", `${MANUAL}compilerlibref/{ocamldoc}`],
]);

const OCAMLDOC_PREFIXES = new Map<Entity["kind"], string>([
  ["value", "VAL"],
  ["type", "TYPE"],
  ["exception", "EXCEPTION"],
  ["extension", "EXTENSION"],
  ["method", "METHOD"],
  ["instance-variable", "ATT"],
  ["module", "MODULE"],
]);

/** `trail` leads from a top-level module to the entity. The pattern `*` is for any package, and "" means no link. */
export function publishedUrl(
  library: Library,
  trail: Entity[],
  patterns: ReadonlyMap<string, string>,
  hasOwnPage: boolean,
): Link | undefined {
  const name = library.package;
  const target = trail.at(-1);
  if (!name || !target) return undefined;
  const pattern = patterns.get(name) ?? patterns.get("*") ?? MANUAL_PATTERNS.get(name) ?? OCAML_ORG;
  const pages = (hasOwnPage ? trail : trail.slice(0, -1)).filter(isContainer);
  const anchored = (page: string, anchor: string): string =>
    hasOwnPage ? page : `${page}#${encodeURI(anchor).replaceAll("#", "%23")}`;
  const modules = pages.map((page) => page.name);
  const parts: Record<string, string> = {
    package: name,
    library: library.name || name,
    path: anchored(`${pages.map(folderOf).join("/")}/index.html`, anchorOf(target)),
    ocamldoc: anchored(
      `${modules.slice(modules[0] === STDLIB && modules.length > 1 ? 1 : 0).join(".")}.html`,
      ocamldocAnchor(target),
    ),
  };
  return pattern ? { url: pattern.replace(/\{(\w+)\}/g, (whole, key: string) => parts[key] ?? whole) } : undefined;
}

function ocamldocAnchor(entity: Entity): string {
  if (isMember(entity)) return `TYPEELT${entity.parent.name}.${entity.name}`;
  return (OCAMLDOC_PREFIXES.get(entity.kind) ?? "") + anchorOf(entity).replace(/^[a-z]+-/, "");
}
