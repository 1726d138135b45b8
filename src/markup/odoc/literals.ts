// The constructs whose content is not markup.
import type { Code, InlineCode } from "mdast";
import type { Formula, RawMarkup, Verbatim } from "../nodes.js";
import {
  BACKSLASH,
  END,
  LEFT_BRACE,
  LEFT_BRACKET,
  NEWLINE,
  type Reader,
  RIGHT_BRACE,
  RIGHT_BRACKET,
} from "./reader.js";

const BLANK_LINE = /\n[ \t\r]*\n/y;
const PLAIN_CODE_SPAN = /\[[^[\]\\\n]*\]/y;
const CODE_OPENER = /\{(?:(\w*)@[ \t]*([\w-]*)|(?=\[))/y;
const CODE_METADATA = /[^["]+|"(?:[^"\\\n]|\\.){0,1000}"|"/y;
const RAW_OPENER = /\{%(?:[ \t]*([\w-]+)[ \t]*:)?/y;
const VERBATIM_CLOSER = /[ \t\r\n]v\}/g;
/** In an operator such as `(.%{})` or a quoted name, `}` closes nothing. */
const SHIELDED = /\([^()\n]{1,20}\)|"[^"\n]{1,200}"/y;

export function atBlankLine(reader: Reader): boolean {
  return reader.peek() === NEWLINE && reader.match(BLANK_LINE) !== null;
}

export function oneLine(text: string): string {
  if (!text.includes("\n")) return text;
  const lines = text.split("\n");
  return lines
    .map((line, index) => (index > 0 ? line.trimStart() : line))
    .map((line, index) => (index < lines.length - 1 ? line.trimEnd() : line))
    .join(" ");
}

/**
 * The text up to the `close` that matches the opener between `start` and here.
 * An inline construct that is never closed ends with its paragraph, so that one slip spoils little.
 */
function balanced(reader: Reader, start: number, open: number, close: number, inline: boolean): string {
  const from = reader.at;
  let paragraphEnd: number | undefined;
  let depth = 0;
  for (let code = reader.peek(); code !== END; code = reader.peek()) {
    if (code === close && depth-- === 0) {
      if (paragraphEnd) {
        reader.report(paragraphEnd, paragraphEnd + 2, "A blank line cannot stand inside inline markup.");
      }
      return reader.text.slice(from, reader.at++);
    }
    if (code === open) depth++;
    else if (code === BACKSLASH && (reader.peek(1) === open || reader.peek(1) === close)) reader.at++;
    else if (code === NEWLINE && inline && atBlankLine(reader)) {
      paragraphEnd ??= reader.at;
      if (reader.hasUnclosedSpan) break;
    }
    reader.at++;
  }
  reader.hasUnclosedSpan = true;
  reader.at = paragraphEnd ?? reader.at;
  reader.reportUnclosed(start, from, String.fromCharCode(close));
  return reader.text.slice(from, reader.at).trimEnd();
}

export function readCodeSpan(reader: Reader): InlineCode {
  const start = reader.at;
  reader.skip(PLAIN_CODE_SPAN);
  if (reader.at > start) return { type: "inlineCode", value: reader.text.slice(start + 1, reader.at - 1) };
  const code = oneLine(balanced(reader, reader.at++, LEFT_BRACKET, RIGHT_BRACKET, true));
  return { type: "inlineCode", value: code.includes("\\") ? code.replace(/\\([[\]])/g, "$1") : code };
}

/** The text up to the `}` of the construct opened at `start`, on one line. */
export function readBracedText(reader: Reader, start: number): string {
  return oneLine(balanced(reader, start, LEFT_BRACE, RIGHT_BRACE, true)).trim();
}

export function readInlineMath(reader: Reader): Formula {
  const start = reader.at;
  reader.at += "{m".length;
  return { type: "inlineMath", value: readBracedText(reader, start) };
}

export function readMath(reader: Reader): Formula {
  const start = reader.at;
  reader.at += "{math".length;
  const column = reader.column(reader.at);
  return { type: "math", value: deindent(balanced(reader, start, LEFT_BRACE, RIGHT_BRACE, false), column) };
}

/** The URL or the reference after the opener at `start`, and where it stands. Its `}` is consumed. */
export function readTarget(reader: Reader, start: number): { text: string; start: number; end: number } {
  const from = reader.at;
  for (let code = reader.peek(); code !== END && code !== RIGHT_BRACE && !atBlankLine(reader); code = reader.peek()) {
    const character = reader.text[reader.at];
    if (!((character === "(" || character === '"') && reader.take(SHIELDED))) reader.at++;
  }
  const written = reader.text.slice(from, reader.at);
  if (reader.peek() === RIGHT_BRACE) reader.at++;
  else reader.reportUnclosed(start, from, "}");
  const lead = written.length - written.trimStart().length;
  const text = written.trim();
  return { text: oneLine(text), start: from + lead, end: from + lead + text.length };
}

/** With no format it is ocamldoc's LaTeX, which is shown as code. */
export function readRaw(reader: Reader): RawMarkup | InlineCode {
  const start = reader.at;
  const format = reader.take(RAW_OPENER)?.[1];
  const from = reader.at;
  const end = reader.text.indexOf("%}", from);
  if (end < 0) reader.reportUnclosed(start, from, "%}");
  reader.at = end < 0 ? reader.text.length : end + 2;
  const value = reader.text.slice(from, end < 0 ? undefined : end).replaceAll("\r\n", "\n");
  return format && end >= 0 ? { type: "raw", format, value } : { type: "inlineCode", value: oneLine(value).trim() };
}

export function readVerbatim(reader: Reader): Verbatim {
  const start = reader.at;
  const from = start + "{v".length;
  VERBATIM_CLOSER.lastIndex = from;
  const end = VERBATIM_CLOSER.exec(reader.text)?.index;
  if (end === undefined) {
    const cramped = reader.text.lastIndexOf("v}");
    if (cramped >= from) reader.report(cramped, cramped + 2, "`v}` closes verbatim text only after white space.");
    else reader.reportUnclosed(start, from, "v}");
  }
  reader.at = end === undefined ? reader.text.length : end + " v}".length;
  return { type: "verbatim", value: deindent(reader.text.slice(from, end), reader.column(from)) };
}

/** `{[ code ]}` or `{delimiter@language metadata[ code ]delimiter}`. `hasOutput` says that it ended in `[` instead. */
export function readCodeBlock(reader: Reader): { code: Code; hasOutput: boolean } {
  const start = reader.at;
  const [, delimiter = "", language] = reader.take(CODE_OPENER) ?? [];
  if (language === "") reader.report(start, reader.at, "`{@` needs a language, as in `{@ocaml[ ... ]}`.");
  const languageEnd = reader.at;
  while (reader.take(CODE_METADATA));
  const opened = reader.peek() === LEFT_BRACKET;
  const meta = opened ? oneLine(reader.text.slice(languageEnd, reader.at).trim()) : "";
  const from = opened ? reader.at + 1 : languageEnd;
  const end = endOfCode(reader.text, from, delimiter);
  if (end === undefined) reader.reportUnclosed(start, language ? languageEnd : from, `]${delimiter}}`);
  reader.at = end === undefined ? reader.text.length : end + delimiter.length + 2;
  const value = deindent(reader.text.slice(from, end), reader.column(from));
  return {
    code: { type: "code", lang: language || "ocaml", meta: meta || null, value, span: reader.span(from, end) },
    hasOutput: end !== undefined && reader.text[reader.at - 1] === "[",
  };
}

function endOfCode(text: string, from: number, delimiter: string): number | undefined {
  const closer = `]${delimiter}`;
  for (let at = text.indexOf(closer, from); at >= 0; at = text.indexOf(closer, at + 1)) {
    const next = text[at + closer.length];
    if (next === "}" || (next === "[" && delimiter)) return at;
  }
  return undefined;
}

/** Drops the blank lines around a block and the indentation that its lines share. Its first line starts at `column`. */
function deindent(block: string, column: number): string {
  const lines = (" ".repeat(column) + block).trimEnd().split(/\r?\n/);
  let shared = Number.POSITIVE_INFINITY;
  for (const line of lines) {
    const indentation = line.search(/[^ \t]/);
    if (indentation >= 0 && indentation < shared) shared = indentation;
  }
  const [first = "", ...rest] = lines.map((line) => (line.trim() ? line.slice(shared) : ""));
  return [first.trimStart(), ...rest].join("\n").replace(/^\n+/, "");
}
