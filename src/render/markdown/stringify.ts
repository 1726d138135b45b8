import type { Options } from "remark-stringify";
import { remarkGfm, remarkStringify, unified } from "../../markup/remark.js";
import { html, type MarkdownBlock } from "./prose.js";

const STYLE: Options = {
  bullet: "-",
  rule: "-",
  unsafe: [
    // GitHub reads what stands between two dollar signs as math.
    { character: "$", inConstruct: "phrasing" },
    // remark misses an address that starts with a symbol, as in `<&@a>`.
    { character: "<", after: "[^\\s<>@]*@", inConstruct: "phrasing" },
  ],
};

const processor = unified().use(remarkGfm, { tablePipeAlign: false }).use(remarkStringify, STYLE).freeze();

export function stringify(children: MarkdownBlock[]): string {
  return processor.stringify({ type: "root", children });
}

/** Escaping is most of the work, so a set of twins is turned into text once. */
export class TwinTexts {
  private readonly texts: MarkdownBlock[][] = [];

  blocksOf(twin: number, make: () => MarkdownBlock[]): MarkdownBlock[] {
    const known = this.texts[twin];
    if (known) return known;
    const blocks = make();
    // remark has to see a final list, to keep it apart from one that may follow.
    const end = blocks.findLastIndex(({ type }) => type !== "list") + 1;
    this.texts[twin] = [html(stringify(blocks.slice(0, end)).replace(/\n$/, "")), ...blocks.slice(end)];
    return this.texts[twin];
  }
}
