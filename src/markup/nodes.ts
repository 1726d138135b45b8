// odoc markup and Markdown both become mdast. These are the nodes and fields that mdast lacks.
import type { BlockContent, Literal, Node, Parent, PhrasingContent, Root, RootContent } from "mdast";
import type { Finding } from "../diagnostics/finding.js";
import type { Source, Span } from "../source/source.js";

/** One parsed comment or page. It is shared by every place that shows it, so nothing changes it afterwards. */
export interface Markup {
  /** Blocks, with tags among them in the order written. */
  root: Root;
  source: Source;
  findings: Finding[];
}

/** What a qualifier such as `val-` or `modtype:` asks for, with both spellings folded into one. */
export type ReferenceKind =
  | "module"
  | "module-type"
  | "type"
  | "constructor"
  | "field"
  | "extension"
  | "extension-decl"
  | "exception"
  | "val"
  | "class"
  | "class-type"
  | "method"
  | "instance-variable"
  | "section"
  | "page"
  | "asset";

export interface Segment {
  kind: ReferenceKind | undefined;
  /** Bare: no quotes, and no parentheses or spaces around an operator. A polymorphic tag keeps its backquote. */
  name: string;
}

/** `{!Lib.val-f}` has two segments. `{!/pkg/guide/intro.label}` has a location, and two segments. */
export interface Target {
  /** `./a/` or `a/` is `relative`, `/a/` is `absolute`, and `//a/` is from the current `package`. */
  location: { from: "relative" | "absolute" | "package"; folders: string[] } | undefined;
  /** Empty when the reference is malformed, which the parser has reported. */
  segments: Segment[];
}

/** `{!target}`, `{{!target} children}`, or `[children](ref:target)`. `span` covers the target as written. */
export interface Reference extends Parent {
  type: "reference";
  target: Target;
  /** What to show when there are no children: the target as written, less its kind qualifiers. */
  label: string;
  span: Span;
  children: PhrasingContent[];
}

export interface Styled extends Parent {
  type: "italic" | "superscript" | "subscript";
  children: PhrasingContent[];
}

/** TeX. */
export interface Formula extends Literal {
  type: "math" | "inlineMath";
}

/** `{%html: value %}` */
export interface RawMarkup extends Literal {
  type: "raw";
  format: string;
}

export interface Verbatim extends Literal {
  type: "verbatim";
}

/** What a code block printed: the part after `]delimiter[`. It follows its `code` node. */
export interface CodeOutput extends Parent {
  type: "codeOutput";
  children: BlockContent[];
}

/** `{image:url}`, `{video!asset}`, `{{audio:url} alt}` and so on. */
export interface Media extends Node {
  type: "media";
  medium: "image" | "video" | "audio";
  /** A URL, or a reference to an asset. */
  from: string | Reference;
  alt: string;
  span: Span;
}

/** `{!modules: A B}` */
export interface ModuleList extends Parent {
  type: "moduleList";
  children: Reference[];
}

/** A table whose cells hold blocks, and may be headers anywhere. Markdown's tables become this too. */
export interface Grid extends Parent {
  type: "grid";
  align: ("left" | "center" | "right" | null)[];
  children: GridRow[];
}

export interface GridRow extends Parent {
  type: "gridRow";
  children: GridCell[];
}

export interface GridCell extends Parent {
  type: "gridCell";
  header: boolean;
  children: BlockContent[];
}

/**
 * `@name argument children`. The argument is the label of `@param`, the exception of `@raise`, the version of
 * `@before`, the URL, file or title of `@see`, and the whole line of `@since`, `@version`, `@author`, `@canonical`,
 * `@short_title`, `@children_order` and their like. `@raises` and `@returns` are named `raise` and `return`.
 */
export interface Tag extends Parent {
  type: "tag";
  name: string;
  argument: string | undefined;
  /** `@see <url>`, `@see 'file'` or `@see "document"`. */
  see?: "url" | "file" | "document";
  /** Neither odoc nor a plugin has a tag of this name, which the parser has reported. */
  unknown?: true;
  /** The exception of `@raise`. */
  reference?: Reference;
  span: Span;
  children: BlockContent[];
}

interface OwnPhrasing {
  reference: Reference;
  styled: Styled;
  inlineMath: Formula;
  raw: RawMarkup;
}

interface OwnBlocks {
  math: Formula;
  raw: RawMarkup;
  verbatim: Verbatim;
  codeOutput: CodeOutput;
  media: Media;
  moduleList: ModuleList;
  grid: Grid;
  tag: Tag;
}

declare module "mdast" {
  interface PhrasingContentMap extends OwnPhrasing {}
  interface BlockContentMap extends OwnBlocks {}
  interface RootContentMap extends OwnPhrasing, OwnBlocks {
    gridRow: GridRow;
    gridCell: GridCell;
  }
  /** `{0 ...}` has depth 1, as `#` has. */
  interface Heading {
    /** The anchor: the label that the author wrote, or the one that odoc (GitHub, in Markdown) makes of the text. */
    label?: string;
    labelled?: boolean;
    span?: Span;
  }
  interface Link {
    span?: Span;
  }
  interface Image {
    span?: Span;
  }
  /** `{[ ... ]}` has the language `ocaml`. The span is the code's own, or in Markdown the whole block's. */
  interface Code {
    span?: Span;
  }
}

export type MarkupNode = RootContent;
