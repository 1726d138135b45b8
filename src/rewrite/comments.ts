import type { Node, Root } from "mdast";
import type { Processor, Transformer } from "unified";
import { type Finding, placeIn } from "../diagnostics/finding.js";
import type { Markup, MarkupNode } from "../markup/nodes.js";
import { unified } from "../markup/remark.js";
import { visit } from "../markup/walk.js";
import type { Span } from "../source/source.js";
import { failureOf, WHOLE_FILE } from "./file-run.js";
import type { Plugin } from "./plugin.js";

type TreeProcessor = Pick<Processor<undefined, Node, Node>, "runSync">;
type Message = Parameters<Transformer>[1]["messages"][number];

/** Runs the plugins' unified transforms. Parsed markup is shared, so each gets a copy, and each comment one result. */
export class CommentTransforms {
  private readonly done = new WeakMap<Markup, Markup>();
  private readonly processors: { plugin: string; processor: TreeProcessor }[];
  private messages: Message[] = [];

  constructor(plugins: readonly Plugin[]) {
    const keepMessages = (): Transformer => (_, file) => {
      this.messages = file.messages;
    };
    this.processors = plugins.flatMap(({ name, comments }) =>
      comments ? [{ plugin: name, processor: unified().use(comments).use(keepMessages) }] : [],
    );
  }

  transform(markup: Markup): Markup {
    const known = this.done.get(markup);
    if (known) return known;
    const result = this.processors.reduce((given, { plugin, processor }) => this.run(plugin, processor, given), markup);
    this.done.set(markup, result).set(result, result);
    return result;
  }

  private run(plugin: string, processor: TreeProcessor, markup: Markup): Markup {
    const { source } = markup;
    const fallback = firstSpanIn(markup.root.children) ?? WHOLE_FILE;
    try {
      const root = processor.runSync(structuredClone(markup.root), { path: source.path, value: source.text });
      if (!isRoot(root)) throw new TypeError("it gave something that is not an mdast root.");
      const findings = this.messages.map(({ reason, ancestors = [] }): Finding => {
        const at = firstSpanIn(ancestors.slice(-1) as MarkupNode[]) ?? fallback;
        return { rule: "rewrite-warning", message: reason, place: placeIn(source, at) };
      });
      return { ...markup, root, findings: [...markup.findings, ...findings] };
    } catch (error) {
      return { ...markup, findings: [...markup.findings, failureOf(plugin, error, source, fallback)] };
    }
  }
}

function isRoot(node: Node): node is Root {
  return node.type === "root" && "children" in node && Array.isArray(node.children);
}

function firstSpanIn(nodes: readonly MarkupNode[]): Span | undefined {
  let first: Span | undefined;
  visit(nodes, (node) => {
    if ("span" in node) first ??= node.span;
  });
  return first;
}
