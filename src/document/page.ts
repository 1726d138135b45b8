// Pages that know no output format. Every renderer reads these and nothing earlier.
import type { Node, PhrasingContent, RootContent } from "mdast";
import type { Place } from "../diagnostics/finding.js";
import type { Link } from "../model/address.js";
import type { Type } from "../syntax/tree.js";
import type { Layout } from "./layout.js";

export interface Site {
  title: string;
  /** The front page, `index.html`; every other page is below it. */
  root: Outline;
  /** Every page, parents first. */
  outlines: Outline[];
  /** Files to copy, by their path in the site. */
  assets: { path: string; file: string }[];
  /** Builds a page's content. Nothing keeps it, so a large site is never in memory whole. */
  page(outline: Outline): Page;
}

export type PageKind =
  "root" | "package" | "library" | "page" | "module" | "module-type" | "parameter" | "class" | "class-type";

/** What is known of a page without building it: enough for navigation. */
export interface Outline {
  kind: PageKind;
  /** odoc's path from the site's root: `lwt/Lwt/Infix/index.html`. */
  path: string;
  /** For a sidebar or a breadcrumb: `Infix`, or a page's short title. */
  name: string;
  /** `Lwt.Infix`, or a page's title. */
  title: string;
  /** The library that a module's page belongs to, by which a package's sidebar groups its modules. */
  library: string | undefined;
  parent: Outline | undefined;
  children: Outline[];
}

export interface Page {
  outline: Outline;
  /** How its parent declares it: `module Make (Ord : OrderedType) : S with ...`. */
  signature: Layout | undefined;
  /** What comes before the first heading or declaration. A text page's title is not repeated here. */
  intro: Prose[];
  /** A text page's title, with its markup. */
  heading: { anchor: string | undefined; title: Phrase } | undefined;
  synopsis: Phrase | undefined;
  alerts: Alert[];
  blocks: Block[];
  /** The page's headings, in order, less those inside declarations' comments. */
  contents: { depth: number; anchor: string; title: Phrase }[];
  place: Place | undefined;
}

/** What a comment's nodes mean at the place where it is shown. The nodes themselves are shared between places. */
export interface Bindings {
  /** Where a `reference`, or a `link`, `image` or `media` to a file of the project, leads. */
  link(node: Node): Link | undefined;
  /** A heading's anchor, unique on its page. */
  anchor(heading: Node): string | undefined;
  /** The synopsis of the module that a reference in a `moduleList` names. */
  synopsis(reference: Node): Phrase | undefined;
}

/** Blocks of a comment or a page. Tags that only steer (`@inline`, `@canonical`, ...) are gone. */
export interface Prose {
  nodes: readonly RootContent[];
  bindings: Bindings;
}

export interface Phrase {
  nodes: readonly PhrasingContent[];
  bindings: Bindings;
}

export type Block = { kind: "prose"; prose: Prose } | Include | Declaration;

export interface Include {
  kind: "include";
  /** `include S with type t := t`, or `inherit c` in a class. */
  signature: Layout;
  docs: Prose[];
  /** `inline` shows the blocks alone; the others fold them under the signature. */
  display: "inline" | "open" | "closed";
  /** Empty when the source does not say what it brings. */
  blocks: Block[];
}

export type DeclarationKind =
  | "value"
  | "type"
  | "extension"
  | "exception"
  | "module"
  | "module-type"
  | "parameter"
  | "class"
  | "class-type"
  | "method"
  | "instance-variable"
  /** A local substitution, an extension node, a class's constraint: shown as written, with no name to find. */
  | "other";

export interface Declaration {
  kind: DeclarationKind;
  name: string;
  /** Unique on its page. Only a declaration of kind `other` may have none. */
  anchor: string | undefined;
  /** All of it or, if there are members, what stands before them: `type t = {`. */
  signature: Layout;
  members: Member[];
  /** What stands after the members: `}`. */
  closing: Layout | undefined;
  /** It follows the declaration before it in a recursive group, under `and`. */
  continues: boolean;
  /** Its comments; for a declaration with a page of its own, only the synopsis. */
  docs: Prose[];
  synopsis: Phrase | undefined;
  /** Comments on arguments, and on the methods and tags of types inside the signature. */
  annotations: { subject: Layout; docs: Prose[] }[];
  alerts: Alert[];
  /** The source does not give the whole type. */
  partial: boolean;
  /** The deriver that made it. */
  derivedBy: string | undefined;
  /** It was written elsewhere and came here by an include, a functor or a named module type. */
  copied: boolean;
  /**
   * Declarations with one number read the same, and their links lead the same way from their own pages. A renderer
   * may use again what it made of the first; only `place` can differ. The numbers count up from 0.
   */
  twin: number | undefined;
  /** The page that shows its content. */
  expansion: Link | undefined;
  /** A value's or method's type, for search by type. */
  type: Type | undefined;
  /** Where it was written, if that is in the project. */
  place: Place | undefined;
}

/** A constructor, a field or a polymorphic tag, on a line of its own: `| Some of 'a`, `mutable x : int;`. */
export interface Member {
  kind: "constructor" | "field";
  name: string;
  anchor: string | undefined;
  signature: Layout;
  /** The fields of an inline record, between `signature` and `closing`. */
  members: Member[];
  closing: Layout | undefined;
  docs: Prose[];
  alerts: Alert[];
}

/** `[@@deprecated "message"]` is the alert named `deprecated`. */
export interface Alert {
  name: string;
  message: string | undefined;
}
