import type { Heading } from "mdast";
import type { ReferenceKind } from "../../markup/nodes.js";
import type { Source } from "../../source/source.js";
import type { Container, Entity } from "../entities.js";
import type { Scope } from "../scope.js";
import type { Asset, TextPage } from "../text-pages.js";

export interface Section {
  kind: "section";
  name: string;
  heading: Heading;
  source: Source;
  /** None where the heading is on a page that this site does not have. */
  page: string | undefined;
  owner: Container | TextPage;
}

/** What a reference can lead to. */
export type Referent = Entity | TextPage | Asset | Section;

/** Where a comment stands. */
export interface Whereabouts {
  /** The scopes to try in turn: where it was written, and then where it is shown. None on a text page. */
  scopes: Scope[];
  page: Container | TextPage;
}

const QUALIFIERS: Record<Referent["kind"], ReferenceKind> = {
  module: "module",
  "module-type": "module-type",
  type: "type",
  constructor: "constructor" as const,
  tag: "constructor",
  field: "field",
  extension: "extension",
  exception: "exception",
  value: "val",
  class: "class",
  "class-type": "class-type",
  method: "method",
  "instance-variable": "instance-variable",
  section: "section",
  page: "page",
  asset: "asset",
};

/** Qualifiers that reach further than their own kind, as in odoc. */
const ALSO_MATCHES: Partial<Record<ReferenceKind, Referent["kind"][]>> = {
  type: ["class", "class-type"],
  "class-type": ["class"],
  constructor: ["extension", "exception"] as Referent["kind"][],
  extension: ["exception"],
  "extension-decl": ["extension"],
};

export function qualifierOf(referent: Referent): ReferenceKind {
  return QUALIFIERS[referent.kind];
}

export function isOfKind(referent: Referent, kind: ReferenceKind | undefined): boolean {
  if (kind === undefined || qualifierOf(referent) === kind) return true;
  return Object.hasOwn(ALSO_MATCHES, kind) && ALSO_MATCHES[kind]?.includes(referent.kind) === true;
}
