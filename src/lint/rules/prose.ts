// Rules that read parsed markup, and so serve comments and pages alike.
import type { Code, Heading } from "mdast";
import { type Finding, placeIn } from "../../diagnostics/finding.js";
import type { Markup } from "../../markup/nodes.js";
import { visit } from "../../markup/walk.js";
import { Source, type Span } from "../../source/source.js";
import { parse, parseType } from "../../syntax/parse.js";

/** `markups` follow one another on one page. */
export function* skippedHeadings(markups: readonly Markup[]): Iterable<Finding> {
  let previous: Heading | undefined;
  for (const { root, source } of markups) {
    // Markdown's `#` is odoc's `{0`.
    const level = (depth: number): number => (source.path.endsWith(".md") ? depth : depth - 1);
    for (const heading of root.children.filter((block) => block.type === "heading")) {
      if (previous && heading.span && heading.depth > previous.depth + 1) {
        const message = `This heading of level ${level(heading.depth)} follows one of level ${level(previous.depth)}.`;
        yield { rule: "skipped-heading", message, place: placeIn(source, heading.span) };
      }
      previous = heading;
    }
  }
}

export function invalidCodeBlocks({ root, source }: Markup): Finding[] {
  const findings: Finding[] = [];
  visit(root.children, (node) => {
    if (node.type !== "code" || node.lang !== "ocaml" || !node.span || /\.\.\.|\u2026/.test(node.value)) return;
    const error = firstError(node.value);
    if (!error) return;
    const place = placeIn(source, spanIn(source, node, node.span, error.place));
    const message = `This OCaml does not parse. ${error.message.replace("the file", "the block")}`;
    findings.push({ rule: "invalid-code-block", message, place });
  });
  return findings;
}

/** Of the ways to read a block, the one that gets furthest says best what is wrong. */
function firstError(code: string): Finding | undefined {
  const source = new Source("block", /^[ \t]*# /m.test(code) ? phrasesOf(code) : code);
  const [asStructure] = parse(source, "implementation").errors;
  const [asSignature] = asStructure ? parse(source, "interface").errors : [];
  if (!asStructure || !asSignature || parseType(code)) return undefined;
  return asSignature.place.start > asStructure.place.start ? asSignature : asStructure;
}

/** A toplevel session with its answers blanked, and `;;` for each prompt. Every offset stays. */
function phrasesOf(session: string): string {
  let isInPhrase = false;
  const lines = session.split("\n").map((line) => {
    const isPrompt = /^\s*# /.test(line);
    const isCode = isPrompt || (isInPhrase && !/^\s*(?:val |- :|Exception:)/.test(line));
    isInPhrase = isCode && !line.includes(";;");
    return isPrompt ? line.replace("# ", ";;") : isCode ? line : " ".repeat(line.length);
  });
  return lines.join("\n");
}

/** A block's value has lost its indentation, so a place in it is found again by its line and its distance from the end. */
function spanIn(source: Source, { value }: Code, block: Span, error: Span): Span {
  const lines = value.split("\n");
  let [from, lineStart] = [block.start, 0];
  for (const line of lines) {
    const text = line.trimStart();
    const at = source.text.indexOf(text, from);
    if (at < 0 || at > block.end) break;
    const lineEnd = lineStart + line.length;
    from = at + text.length;
    if (error.start <= lineEnd) {
      const start = Math.max(at, from - Math.max(1, lineEnd - error.start));
      return { start, end: Math.min(from, start + Math.max(1, error.end - error.start)) };
    }
    lineStart = lineEnd + 1;
  }
  return block;
}
