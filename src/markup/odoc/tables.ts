import type { BlockContent } from "mdast";
import type { Grid, GridCell, GridRow } from "../nodes.js";
import { plainText } from "../walk.js";
import { atCloser, readBlock, readBracedBlocks, readParts } from "./blocks.js";
import { readInlines } from "./inlines.js";
import { blockOpener } from "./openers.js";
import { BAR, type Reader } from "./reader.js";

const RULE = /^:?-+:?$/;

function cell(children: BlockContent[], header = false): GridCell {
  return { type: "gridCell", header, children };
}

function row(children: GridCell[]): GridRow {
  return { type: "gridRow", children };
}

/** `{table {tr {th ...} {td ...}}}` */
export function readTable(reader: Reader): Grid {
  const readCell = (): GridCell => {
    const header = reader.text.startsWith("{th", reader.at);
    return cell(readBracedBlocks(reader), header);
  };
  const readRow = (): GridRow => row(readParts(reader, { opener: "cell", example: "{td ...}" }, readCell, cell));
  const adopt = (blocks: BlockContent[]): GridRow => row([cell(blocks)]);
  return {
    type: "grid",
    align: [],
    children: readParts(reader, { opener: "row", example: "{tr ...}" }, readRow, adopt),
  };
}

/** `{t a | b }`, a row to a line. The rows above a rule such as `:-- | --:` are headers. */
export function readLightTable(reader: Reader): Grid {
  const start = reader.at;
  reader.at += "{t".length;
  const asText = (value: string): GridRow[] => [row([cell([{ type: "verbatim", value }])])];
  const rows = reader.braced(start, () => reader.nested(() => readLightRows(reader), asText));
  const ruleIndex = rows.findIndex(({ children }) => children.every(isRule));
  const [rule] = ruleIndex < 0 ? [] : rows.splice(ruleIndex, 1);
  const headerRows = rule ? rows.slice(0, ruleIndex) : [];
  for (const each of headerRows.flatMap(({ children }) => children)) each.header = true;
  return { type: "grid", align: rule?.children.map(alignmentOf) ?? [], children: rows };
}

function isRule({ children }: GridCell): boolean {
  const [first] = children;
  return first?.type === "paragraph" && first.children[0]?.type === "text" && RULE.test(plainText(children));
}

function alignmentOf({ children }: GridCell): Grid["align"][number] {
  const rule = plainText(children);
  if (rule.endsWith(":")) return rule.startsWith(":") ? "center" : "right";
  return rule.startsWith(":") ? "left" : null;
}

function readLightRows(reader: Reader): GridRow[] {
  const rows: GridRow[] = [];
  for (reader.skipSpace(); !atCloser(reader); reader.skipSpace()) {
    const cells: GridCell[] = [];
    if (reader.peek() === BAR) reader.at++;
    while (reader.skipSpace() === 0 && !atCloser(reader)) {
      cells.push(readLightCell(reader));
      if (reader.peek() === BAR) reader.at++;
    }
    if (cells.length > 0) rows.push(row(cells));
  }
  return rows;
}

function readLightCell(reader: Reader): GridCell {
  const children = readInlines(reader, "cell");
  const blocks: BlockContent[] = children.length > 0 ? [{ type: "paragraph", children }] : [];
  if (blockOpener(reader)) {
    reader.report(reader.at, reader.at + 1, "A block cannot stand in `{t ...}`. Use `{table ...}` for that.");
    readBlock(reader, blocks);
  }
  return cell(blocks);
}
