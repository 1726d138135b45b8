import type { Finding } from "../diagnostics/finding.js";
import type { Markup } from "../markup/nodes.js";
import { parseComment, parsePage } from "../markup/odoc.js";
import { readSource } from "../project/read.js";
import { remember } from "../source/memo.js";
import type { Source } from "../source/source.js";
import { kindOfFile } from "../syntax/file-kind.js";
import { parse, type Tree } from "../syntax/parse.js";
import type { TextPayload } from "../syntax/tree.js";
import type { Reading } from "./compiled.js";
import type { Rewriting } from "./rewriting.js";

export interface Parsed {
  tree: Tree;
  /** The preprocessor's. */
  findings: Finding[];
}

export function preprocessAndParse(
  original: Source,
  rewriting: Rewriting,
  documented: boolean,
  parseFile = parse,
): Parsed {
  const { source, findings } = rewriting.preprocess(original, documented);
  return { tree: parseFile(source, kindOfFile(original.path) ?? "implementation"), findings };
}

/** Reads and parses each file, and each comment, once. It may outlive a build: `forget` what has changed. */
export class Files {
  readonly compiled = new Map<string, Reading>();
  private readonly trees = new Map<string, Parsed>();
  private readonly pages = new Map<string, Markup>();
  private readonly comments = new WeakMap<TextPayload, Markup>();
  private parseMarkdown: ((source: Source) => Markup) | undefined;

  constructor(
    readonly rewriting: Rewriting,
    /** Gives a file's text: from the disk, unless an editor or a fix has a newer one. */
    readonly read: (path: string) => Source = readSource,
    private readonly parseFile = parse,
  ) {}

  /** A file that is not `documented` is a dependency's. */
  parsed(path: string, documented = true): Parsed {
    return remember(this.trees, path, () =>
      preprocessAndParse(this.read(path), this.rewriting, documented, this.parseFile),
    );
  }

  parsedIfKept(path: string): Parsed | undefined {
    return this.trees.get(path);
  }

  comment(text: TextPayload): Markup {
    let markup = this.comments.get(text);
    if (!markup) {
      markup = this.rewriting.transformMarkup(parseComment(text, this.rewriting.tags));
      this.comments.set(text, markup);
    }
    return markup;
  }

  /** Call before `page`: Markdown's parser is large, and is loaded only for a project that has some. */
  async prepareFor(pagePaths: string[]): Promise<void> {
    if (pagePaths.some(isMarkdown)) this.parseMarkdown ??= (await import("../markup/markdown.js")).parseMarkdown;
  }

  page(path: string): Markup {
    return remember(this.pages, path, () => {
      const source = this.read(path);
      const markup =
        isMarkdown(path) && this.parseMarkdown ? this.parseMarkdown(source) : parsePage(source, this.rewriting.tags);
      return this.rewriting.transformMarkup(markup);
    });
  }

  forget(path: string): void {
    this.trees.delete(path);
    this.pages.delete(path);
  }
}

function isMarkdown(path: string): boolean {
  return !path.endsWith(".mld");
}
