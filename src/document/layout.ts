// Signatures as boxes and breaks, in the manner of OCaml's Format: built once, then fitted to any width.
import type { Link } from "../model/address.js";

export type Layout = string | Token | Break | Box | Sequence;

/** It only groups. Reading a field that it lacks is the quickest way to tell it from the rest. */
interface Sequence extends ReadonlyArray<Layout> {
  kind?: undefined;
  text?: undefined;
}

/**
 * `name` is the name being declared, `path` a name that is used, `unknown` a part that the source does not give,
 * and `extra` what odoc has no counterpart for, such as `[@@deriving]`.
 */
export type Role = "keyword" | "name" | "path" | "constructor" | "variable" | "label" | "string" | "unknown" | "extra";

export interface Token {
  kind: "token";
  text: string;
  role: Role;
  link: Link | undefined;
}

/** `text` where the line goes on; else a new line, indented as its box is, plus `offset`. */
export interface Break {
  kind: "break";
  text: string;
  offset: number;
}

/** A box that does not fit takes `all` its breaks, or only those it needs to `fill` lines. */
export interface Box {
  kind: "box";
  /** All of it on one line. Every part knows its own, so nothing is measured twice. */
  text: string;
  breaks: "all" | "fill";
  indent: number;
  children: readonly Layout[];
}

/** Fitted text: tokens, and plain strings that hold the punctuation, spaces and line ends between them. */
export type Piece = string | Token;

export const SPACE: Break = { kind: "break", text: " ", offset: 0 };
export const CUT: Break = { kind: "break", text: "", offset: 0 };

export function token(role: Role, text: string, link?: Link): Token {
  return { kind: "token", text, role, link };
}

export function keyword(text: string): Token {
  return token("keyword", text);
}

/** On one line, or else broken at every break. `indent` counts from the column where the box starts. */
export function box(indent: number, children: readonly Layout[]): Box {
  return { kind: "box", text: textOfAll(children), breaks: "all", indent, children };
}

/** As much on each line as fits. */
export function fill(indent: number, children: readonly Layout[]): Box {
  return { kind: "box", text: textOfAll(children), breaks: "fill", indent, children };
}

/** `head body`, or `body` indented on the next line. */
export function hang(head: Layout, body: Layout): Box {
  return box(2, [head, SPACE, body]);
}

export function join(parts: readonly Layout[], separator: Layout): Layout[] {
  const joined: Layout[] = [];
  for (const part of parts) {
    if (joined.length > 0) joined.push(separator);
    joined.push(part);
  }
  return joined;
}

/** The layout on one line, as plain text. */
export function flatText(layout: Layout): string {
  if (typeof layout === "string") return layout;
  return layout.kind === undefined ? textOfAll(layout) : layout.text;
}

function textOfAll(parts: readonly Layout[]): string {
  let text = "";
  for (const part of parts) text += typeof part === "string" ? part : (part.text ?? textOfAll(part));
  return text;
}
