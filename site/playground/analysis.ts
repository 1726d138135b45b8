// The stages from text to pages, joined up for one file that is held in memory.
import type { Finding } from "../../src/diagnostics/finding.js";
import { Levels } from "../../src/diagnostics/levels.js";
import { type Report, settle } from "../../src/diagnostics/report.js";
import type { Outline } from "../../src/document/page.js";
import type { Syntax } from "../../src/document/print/printer.js";
import { ModelSite } from "../../src/document/site.js";
import { checkFile } from "../../src/lint/check.js";
import { LintedFile } from "../../src/lint/file.js";
import { mend } from "../../src/lint/fixing.js";
import { SourceLevels } from "../../src/lint/source-levels.js";
import { parseComment } from "../../src/markup/odoc.js";
import { Model } from "../../src/model/model.js";
import type { Library, Project } from "../../src/project/project.js";
import type { HtmlOptions } from "../../src/render/html/options.js";
import { createHtmlRenderer } from "../../src/render/html/renderer.js";
import { Rewriter } from "../../src/rewrite/rewriter.js";
import { memoised } from "../../src/source/memo.js";
import { Source } from "../../src/source/source.js";
import { type FileKind, parse, type Tree } from "../../src/syntax/parse.js";
import type { Item } from "../../src/syntax/tree.js";

const MODULE = "Example";

export const FILE_NAMES: Record<FileKind, string> = { interface: "example.mli", implementation: "example.ml" };

const HTML_OPTIONS: HtmlOptions = {
  theme: { template: "<%~ it.breadcrumbs + it.header + it.content %>", override: undefined, files: new Map() },
  safe: true,
  locateSource: () => undefined,
};

export interface Analysis {
  tree: Tree;
  reports: Report[];
  /** The file's own page first. */
  outlines: Outline[];
  /** What stands in the page's `<main>`. */
  html(outline: Outline): Promise<string>;
}

export function analyse(text: string, kind: FileKind, syntax: Syntax): Analysis {
  const source = new Source(FILE_NAMES[kind], text);
  const tree = parse(source, kind);
  const rewritten = new Rewriter([], new Map()).rewrite(tree, {
    unit: MODULE,
    rewriters: [],
    findUnit: () => undefined,
    ownInterface: () => undefined,
  });
  const model = modelOf(tree, rewritten.items);
  const site = new ModelSite(model, { syntax });
  const outlines = site.outlines.filter((outline) => outline !== site.root);
  // The model meets a reference only when the page that shows it is built.
  const pageOf = memoised((outline: Outline) => site.page(outline));
  for (const outline of outlines) pageOf(outline);

  const levels = new SourceLevels(Levels.initial());
  const findings = [lint(tree, levels), rewritten.findings, model.findings(() => true), site.findings].flat();
  return {
    tree,
    reports: settle(findings, (finding) => levels.severityOf(finding)),
    outlines,
    async html(outline: Outline): Promise<string> {
      const renderer = await createHtmlRenderer(site, HTML_OPTIONS);
      const [file] = await renderer.page(pageOf(outline));
      return file?.content ?? "";
    },
  };
}

/** The text with one finding's fix, unless that would do harm. */
export function mended({ source, kind }: Tree, finding: Finding): string {
  return mend(source, [finding], { parse: (edited) => parse(edited, kind), findings: () => [] }).text;
}

function lint(tree: Tree, levels: SourceLevels): Finding[] {
  const file = new LintedFile(tree, () => undefined, parseComment);
  const isOn = (rule: string): boolean => levels.isOnIn(tree.source, rule);
  return [...tree.errors, ...levels.faultsIn(tree.source), ...checkFile(file, isOn)];
}

function modelOf(tree: Tree, items: Item[]): Model {
  return new Model(projectOf(tree), {
    readUnit: () => ({ source: tree.source, items }),
    mayHold: () => true,
    readImplementation: () => undefined,
    readPage: () => undefined,
    forgeUrlOf: () => undefined,
    markupOf: memoised(parseComment),
    urlPatterns: new Map(),
  });
}

function projectOf({ source, kind }: Tree): Project {
  const files = { interface: undefined, implementation: undefined, [kind]: source.path };
  const library: Library = {
    name: "",
    folder: "",
    units: [{ name: MODULE, group: [], compiled: () => undefined, private: false, ...files }],
    opens: [],
    rewriters: [],
    package: undefined,
    wrapper: undefined,
    declaredIn: undefined,
  };
  return {
    root: "",
    libraries: [library],
    sourceFiles: [source.path],
    packages: [],
    pages: [],
    assets: [],
    findings: [],
    standardLibrary: () => undefined,
    dependenciesOf: () => ({ found: [], absent: [] }),
    libraryProviding: () => undefined,
    hasPageElsewhere: () => false,
  };
}
