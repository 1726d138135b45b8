import { didYouMean, nearMisses } from "../../diagnostics/spelling.js";
import type { Tag } from "../nodes.js";
import { referenceTo } from "../reference.js";
import { atBlankLine, oneLine } from "./literals.js";
import { END, isSpace, type Reader } from "./reader.js";

/** What follows a tag's name: `text` is markup, `word` is a word and then markup, `line` and `lines` are literal. */
type Shape = "nothing" | "text" | "word" | "see" | "line" | "lines";

const SHAPES = new Map<string, Shape>([
  ["param", "word"],
  ["raise", "word"],
  ["before", "word"],
  ["alert", "word"],
  ["return", "text"],
  ["deprecated", "text"],
  ["see", "see"],
  ["since", "line"],
  ["version", "line"],
  ["author", "line"],
  ["canonical", "line"],
  ["inline", "nothing"],
  ["open", "nothing"],
  ["closed", "nothing"],
  ["hidden", "nothing"],
  ["short_title", "line"],
  ["toc_status", "line"],
  ["order_category", "line"],
  ["children_order", "lines"],
]);

const NAME = /@([A-Za-z]\w*)/y;
const REST_OF_LINE = /[^\n]*/y;
const CONTINUATION_LINE = /\n[ \t]*[^\s@{][^\n]*/y;
const SPACES = /[ \t]*/y;
/** Authors often dress the word up as code or as a reference. */
const WORD = /\[([\w.'~?]+)\]|\{!([\w.']+)\}|([^\s[{]\S*)/y;
const EXCEPTION_PATH = /^\p{Lu}[\p{L}\p{M}\w.']*(?<!\.)/u;
const SEE_TARGET = /[ \t]*(?:<([^<>]*)>|'([^']*)'|"([^"]*)")/y;

function nameOf(written: string): string {
  return written === "raises" || written === "returns" ? written.slice(0, -1) : written;
}

/** Whether the `@` here starts a tag. An unknown name does so only as the first word of a line. */
export function atTag(reader: Reader): boolean {
  const written = reader.braces === 0 && !reader.inOutput ? reader.match(NAME)?.[1] : undefined;
  if (written === undefined) return false;
  if (SHAPES.has(nameOf(written))) return true;
  const next = reader.peek(written.length + 1);
  return (next === END || isSpace(next)) && reader.linesBehind() > 0;
}

/** Explains why the `@` here is shown as text. */
export function reportTagInText(reader: Reader): void {
  const [written = "@", name = ""] = reader.match(NAME) ?? [];
  const problem = SHAPES.has(nameOf(name)) ? "A tag cannot stand inside other markup." : `\`${written}\` is not a tag.`;
  reader.report(reader.at, reader.at + written.length, `${problem} Write \`\\${written}\` to show it.`);
}

/** A tag's name and argument. `hasText` says that the markup after them belongs to the tag. */
export function readTagHead(reader: Reader): { tag: Tag; hasText: boolean } {
  const start = reader.at;
  const startsLine = reader.linesBehind() > 0;
  const written = reader.take(NAME)?.[1] ?? "";
  const name = nameOf(written);
  const nameEnd = reader.at;
  const report = (message: string): void => reader.report(start, nameEnd, `\`@${written}\` ${message}`);
  const tag: Tag = { type: "tag", name, argument: undefined, span: reader.span(start), children: [] };
  const shape = SHAPES.get(name);
  if (!startsLine) report("should begin its own line.");
  if (!shape && !reader.extraTags?.has(name)) {
    tag.unknown = true;
    report(`is not a tag.${didYouMean(nearMisses(name, SHAPES.keys()).map((known) => `@${known}`))}`);
  }
  if (shape === "word" && !readWord(reader, tag)) report("needs a name on the same line.");
  if (shape === "see" && !readSeeTarget(reader, tag)) report("needs a <url>, a 'file' or a \"document\".");
  if (shape === "line" || shape === "lines") {
    tag.argument = readLines(reader, shape === "lines");
    if (!tag.argument) report("needs a value on the same line.");
  }
  tag.span = reader.span(start);
  return { tag, hasText: shape !== "nothing" && shape !== "line" && shape !== "lines" };
}

/** False if the line ends first. Markup in the word's place is left to be read as the tag's text. */
function readWord(reader: Reader, tag: Tag): boolean {
  reader.take(SPACES);
  const from = reader.at;
  const [, code, reference, bare] = reader.take(WORD) ?? [];
  tag.argument = code ?? reference ?? bare;
  if (tag.argument === undefined) return reader.peek() !== END && !isSpace(reader.peek());
  const path = tag.name === "raise" ? EXCEPTION_PATH.exec(tag.argument)?.[0] : undefined;
  if (path) {
    const start = reader.text.indexOf(path, from);
    tag.reference = referenceTo(path, reader.span(start, start + path.length));
    tag.argument = path;
    if (bare) reader.at = start + path.length;
  }
  return true;
}

function readSeeTarget(reader: Reader, tag: Tag): boolean {
  const [, url, file, document] = reader.take(SEE_TARGET) ?? [];
  const target = url ?? file ?? document;
  if (target === undefined) return false;
  tag.argument = oneLine(target).trim();
  tag.see = url !== undefined ? "url" : file !== undefined ? "file" : "document";
  return true;
}

function readLines(reader: Reader, mayContinue: boolean): string {
  const from = reader.at;
  reader.take(REST_OF_LINE);
  while (mayContinue && !atBlankLine(reader) && reader.take(CONTINUATION_LINE));
  return oneLine(reader.text.slice(from, reader.at)).trim();
}
