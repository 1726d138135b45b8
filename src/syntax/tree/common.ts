import type { Excerpt, Span } from "../../source/source.js";
import type { Expression, Pattern } from "./expressions.js";
import type { Item } from "./items.js";
import type { Type } from "./types.js";

/** Names in the tree are bare: an operator has no parentheses, a raw identifier no `\#`, a variable no quote. */
export type Path =
  | { kind: "name"; name: string }
  | { kind: "dot"; parent: Path; name: string }
  | { kind: "apply"; functor: Path; argument: Path };

export interface Node extends Span {
  /** In source order. Never mutated: nodes with none may share one empty array. */
  attributes: readonly Attribute[];
}

/** A docstring's body, or a payload that is one string literal. `start` is where the text itself starts. */
export interface TextPayload extends Excerpt {
  kind: "text";
}

export type Payload =
  | TextPayload
  | { kind: "structure"; items: Item[] }
  | { kind: "signature"; items: Item[] }
  | { kind: "type"; type: Type }
  | { kind: "pattern"; pattern: Pattern; guard: Expression | undefined };

/** `[@name payload]`. A docstring becomes one named `ocaml.doc` or `ocaml.text` that spans the comment. */
export interface Attribute extends Span {
  name: string;
  payload: Payload;
  /** As the author wrote it, brackets included; empty for a docstring or a generated attribute. */
  written: string;
}

/** `[%name payload]`, which has an attribute's parts. */
export type Extension = Attribute;

/** `~name:` or `?name:` */
export interface Label {
  name: string;
  optional: boolean;
}
