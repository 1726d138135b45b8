import type { Finding } from "../diagnostics/finding.js";
import type { Markup } from "../markup/nodes.js";
import type { Library, Unit } from "../project/project.js";
import { moduleNameOf } from "../project/units.js";
import { type Preprocessed, withoutConditionals } from "../rewrite/cppo/conditionals.js";
import { macrosOf } from "../rewrite/cppo/conditions.js";
import type { ParsedFile } from "../rewrite/file-run.js";
import type { LintRule, Plugin, Surroundings } from "../rewrite/plugin.js";
import { Rewriter, type Rewritten } from "../rewrite/rewriter.js";
import type { Source } from "../source/source.js";

export interface RewritingOptions {
  /** Paths of JavaScript modules. */
  plugins: string[];
  cookies: Map<string, string>;
  /** A shell command that each documented file is piped through. */
  pp?: string | undefined;
  /** cppo's macros: `NAME` or `NAME=VALUE`. */
  defines: string[];
}

/** What the caller knows of a file's place. `lint` reads one file at a time, and `build` no `.ml` that has an `.mli`. */
interface UnitContext extends Partial<Pick<Surroundings, "findUnit" | "ownInterface">> {
  library?: Pick<Library, "rewriters"> | undefined;
  unit?: Pick<Unit, "name"> | undefined;
}

export interface Rewriting {
  hasPlugins: boolean;
  /** The plugins' lint rules. */
  rules: Required<Omit<LintRule, "check">>[];
  /** The tags that plugins add. */
  tags: ReadonlySet<string>;
  /** The text to parse. A file that is not `documented` is a dependency's, and is not piped. */
  preprocess(source: Source, documented: boolean): Preprocessed;
  rewrite(file: ParsedFile, context?: UnitContext): Rewritten;
  transformMarkup(markup: Markup): Markup;
  lint(file: ParsedFile, context?: UnitContext): Finding[];
}

export async function createRewriting({ plugins: paths, cookies, pp, defines }: RewritingOptions): Promise<Rewriting> {
  const plugins = paths.length === 0 ? [] : await (await import("./plugins.js")).loadPlugins(paths, cookies);
  const pipe = pp ? (await import("./pipe.js")).pipeThrough(pp) : undefined;
  const rewriter = new Rewriter(plugins, cookies);
  const macros = macrosOf(defines);
  return {
    hasPlugins: plugins.length > 0,
    rules: plugins.flatMap(({ lint = [] }) =>
      lint.map(({ name, summary, level = "warning" }) => ({ name, summary, level })),
    ),
    tags: new Set(plugins.flatMap(({ tags = [] }) => tags)),
    preprocess(source, documented) {
      const piped = documented && pipe ? pipe(source) : { source, findings: [] };
      const chosen = withoutConditionals(piped.source, macros);
      return { source: chosen.source, findings: [...piped.findings, ...chosen.findings] };
    },
    rewrite: (file, context) => rewriter.rewrite(file, surroundingsOf(file, context)),
    transformMarkup: await markupTransform(plugins),
    lint: (file, context) => rewriter.lint(file, surroundingsOf(file, context)),
  };
}

async function markupTransform(plugins: Plugin[]): Promise<(markup: Markup) => Markup> {
  if (!plugins.some(({ comments }) => comments)) return (markup) => markup;
  const { CommentTransforms } = await import("../rewrite/comments.js");
  const transforms = new CommentTransforms(plugins);
  return (markup) => transforms.transform(markup);
}

function surroundingsOf({ source }: ParsedFile, context: UnitContext | undefined): Surroundings {
  return {
    unit: context?.unit?.name ?? moduleNameOf(source.path),
    rewriters: context?.library?.rewriters ?? [],
    findUnit: (name) => context?.findUnit?.(name),
    ownInterface: () => context?.ownInterface?.(),
  };
}
