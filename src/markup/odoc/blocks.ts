import type { BlockContent, Heading, List, ListItem, PhrasingContent } from "mdast";
import type { Media, ModuleList, Reference } from "../nodes.js";
import { assetReference } from "../reference.js";
import { checkedReference, readBracedInlines, readInlines } from "./inlines.js";
import { readBracedText, readCodeBlock, readMath, readTarget, readVerbatim } from "./literals.js";
import { type BlockOpener, blockOpener } from "./openers.js";
import { AT, END, LEFT_BRACE, PLUS, type Reader, RIGHT_BRACE } from "./reader.js";
import { readLightTable, readTable } from "./tables.js";
import { atTag, readTagHead } from "./tags.js";

/** A tag's text and a bulleted item have no closer: a blank line, a heading or a tag ends them. */
type Container = "closed" | "tag" | "bullet";

const COMMAND = /\{(?:-|[A-Za-z]+)/y;
const HEADING_OPENER = /\{(\d+)(?::([^\s}]*))?/y;
const MEDIA_OPENER = /(\{\{?)(image|video|audio)([!:])/y;
const HEADING_DEPTHS = [1, 2, 3, 4, 5, 6] as const;
/** How much further right than its item's bullet a bullet stands to start a list within that item. */
const SUBLIST_INDENT = 2;

export function readBlocks(reader: Reader, container: Container): BlockContent[] {
  return reader.nested(
    () => {
      const blocks: BlockContent[] = [];
      for (reader.skipSpace(); !atEndOf(reader, container); reader.skipSpace()) readBlock(reader, blocks);
      return blocks;
    },
    (value) => [{ type: "verbatim", value }],
  );
}

export function atCloser(reader: Reader): boolean {
  const code = reader.peek();
  return code === END || (code === RIGHT_BRACE && reader.braces > 0) || reader.atOutputEnd();
}

function atEndOf(reader: Reader, container: Container): boolean {
  if (atCloser(reader)) return true;
  if (container === "closed") return false;
  if (reader.linesBehind() > 1 || (reader.peek() === AT && atTag(reader))) return true;
  if (reader.peek() === LEFT_BRACE) return blockOpener(reader) === "heading";
  return container === "bullet" && reader.atBullet() && !isIndentedUnder(reader, reader.bulletColumn);
}

/** Adds the blocks that start here: mostly one, but code may have an output, and a wrapper may hold several. */
export function readBlock(reader: Reader, blocks: BlockContent[]): void {
  const opener = reader.peek() === LEFT_BRACE ? blockOpener(reader) : undefined;
  if (opener) for (const block of readOpened(reader, opener)) blocks.push(block);
  else if (reader.atBullet()) blocks.push(readBulletList(reader));
  else if (reader.peek() === AT && atTag(reader)) {
    const { tag, hasText } = readTagHead(reader);
    if (hasText) tag.children = readBlocks(reader, "tag");
    blocks.push(tag);
  } else {
    const children = readInlines(reader, "paragraph");
    const [first] = children;
    if (first) blocks.push(first.type === "raw" && children.length === 1 ? first : { type: "paragraph", children });
  }
}

function readOpened(reader: Reader, opener: BlockOpener): BlockContent[] {
  switch (opener) {
    case "code":
      return readCode(reader);
    case "verbatim":
      return [readVerbatim(reader)];
    case "math":
      return [readMath(reader)];
    case "heading":
      return [readHeading(reader)];
    case "list":
      return [readList(reader)];
    case "lightTable":
      return [readLightTable(reader)];
    case "table":
      return [readTable(reader)];
    case "modules":
      return [readModuleList(reader)];
    case "media":
      return [readMedia(reader)];
    case "aligned":
      return readBracedBlocks(reader);
    default:
      reportCommand(reader, `belongs in ${HOMES[opener]}.`);
      return readBracedBlocks(reader);
  }
}

const HOMES = { item: "`{ul ...}` or `{ol ...}`", row: "`{table ...}`", cell: "`{tr ...}`" };

function reportCommand(reader: Reader, problem: string): void {
  const command = reader.match(COMMAND)?.[0] ?? "";
  reader.report(reader.at, reader.at + command.length, `\`${command}\` ${problem}`);
}

/** `{command blocks}` */
export function readBracedBlocks(reader: Reader): BlockContent[] {
  const start = reader.at;
  const outer = reader.bulletColumn;
  reader.take(COMMAND);
  reader.bulletColumn = undefined;
  const blocks = reader.braced(start, () => readBlocks(reader, "closed"));
  reader.bulletColumn = outer;
  return blocks;
}

/**
 * `{command {part ...} {part ...}}`. Whatever else stands there is reported, and becomes a part by `adopt`.
 */
export function readParts<Part>(
  reader: Reader,
  expected: { opener: BlockOpener; example: string },
  readPart: () => Part,
  adopt: (blocks: BlockContent[]) => Part,
): Part[] {
  const start = reader.at;
  const command = reader.take(COMMAND)?.[0];
  const read = (): Part[] => {
    const parts: Part[] = [];
    for (reader.skipSpace(); !atCloser(reader); reader.skipSpace()) {
      if (blockOpener(reader) === expected.opener) parts.push(readPart());
      else {
        reader.report(
          reader.at,
          reader.at + 1,
          `Only \`${expected.example}\` may stand directly in \`${command} ...}\`.`,
        );
        const blocks: BlockContent[] = [];
        readBlock(reader, blocks);
        parts.push(adopt(blocks));
      }
    }
    return parts;
  };
  return reader.braced(start, () => reader.nested(read, (value) => [adopt([{ type: "verbatim", value }])]));
}

function listItem(children: BlockContent[]): ListItem {
  return { type: "listItem", children };
}

function readList(reader: Reader): List {
  const ordered = reader.text[reader.at + 1] === "o";
  const readItem = (): ListItem => listItem(readBracedBlocks(reader));
  return {
    type: "list",
    ordered,
    children: readParts(reader, { opener: "item", example: "{li ...}" }, readItem, listItem),
  };
}

/** A bullet on the comment's first line stands after the opener, so no other is taken to be right of it. */
function columnOf(reader: Reader): number {
  const lineEnd = reader.text.lastIndexOf("\n", reader.at);
  return lineEnd < 0 ? Number.POSITIVE_INFINITY : reader.at - lineEnd - 1;
}

function isIndentedUnder(reader: Reader, bulletColumn: number | undefined): boolean {
  return bulletColumn === undefined || columnOf(reader) >= bulletColumn + SUBLIST_INDENT;
}

function readBulletList(reader: Reader): List {
  const bullet = reader.peek();
  const outer = reader.bulletColumn;
  const children: ListItem[] = [];
  do {
    reader.bulletColumn = columnOf(reader);
    reader.at++;
    children.push(listItem(readBlocks(reader, "bullet")));
  } while (
    reader.peek() === bullet &&
    reader.atBullet() &&
    reader.linesBehind() === 1 &&
    isIndentedUnder(reader, outer)
  );
  reader.bulletColumn = outer;
  return { type: "list", ordered: bullet === PLUS, children };
}

function readCode(reader: Reader): BlockContent[] {
  const { code, hasOutput } = readCodeBlock(reader);
  if (!hasOutput) return [code];
  const { at: opened, inOutput, braces } = reader;
  reader.inOutput = true;
  reader.braces = 0;
  const children = readBlocks(reader, "closed");
  if (reader.atOutputEnd()) reader.at += 2;
  else reader.reportUnclosed(opened - 1, opened, "]}");
  reader.inOutput = inOutput;
  reader.braces = braces;
  return [code, { type: "codeOutput", children }];
}

function readHeading(reader: Reader): BlockContent {
  const start = reader.at;
  const [opener = "", level, label] = reader.take(HEADING_OPENER) ?? [];
  const report = (message: string): void => reader.report(start, start + opener.length, message);
  const children = readBracedInlines(reader, start);
  if (label === "") report("This heading's label is empty.");
  if (children.length === 0) report("This heading is empty.");
  if (reader.braces > 0 || reader.inOutput) {
    report("A heading cannot stand inside other markup.");
    return { type: "paragraph", children: [{ type: "strong", children }] };
  }
  const depth: Heading["depth"] = HEADING_DEPTHS[Number(level)] ?? 6;
  return {
    type: "heading",
    depth,
    label: label || labelOf(children),
    labelled: !!label,
    span: reader.span(start),
    children,
  };
}

/** odoc's anchor: the words in ASCII lower case, with a hyphen for each space. A bare reference adds nothing. */
function labelOf(nodes: readonly PhrasingContent[]): string {
  let label = "";
  for (const node of nodes) {
    if ("children" in node) label += labelOf(node.children);
    else if ("value" in node && node.type !== "raw") {
      label += node.value.replace(/[ \t]/g, "-").replace(/[A-Z]+/g, (capitals) => capitals.toLowerCase());
    }
  }
  return label;
}

function readModuleList(reader: Reader): ModuleList {
  const start = reader.at;
  reader.at += "{!modules:".length;
  const close = reader.text.indexOf("}", reader.at);
  const from = reader.at;
  const children: Reference[] = [];
  if (close < 0) reader.reportUnclosed(start, from, "}");
  for (const { 0: text, index } of reader.text.slice(from, close < 0 ? undefined : close).matchAll(/\S+/g)) {
    const module = checkedReference(reader, { text, start: from + index, end: from + index + text.length }, []);
    const last = module.target.segments.at(-1);
    if (last) last.kind ??= "module";
    children.push(module);
  }
  reader.at = close < 0 ? reader.text.length : close + 1;
  if (children.length === 0) reader.report(start, reader.at, "This list of modules is empty.");
  return { type: "moduleList", children };
}

function readMedia(reader: Reader): Media {
  const start = reader.at;
  const [, braces, name, sign] = reader.take(MEDIA_OPENER) ?? [];
  const target = readTarget(reader, start);
  const span = reader.span(target.start, target.end);
  if (!target.text) reader.report(start, reader.at, `This ${name} names no file.`);
  const alt = (braces === "{{" && readBracedText(reader, start)) || target.text;
  const medium = name === "video" || name === "audio" ? name : "image";
  return { type: "media", medium, from: sign === "!" ? assetReference(target.text, span) : target.text, alt, span };
}
