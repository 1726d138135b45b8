// The package's public exports. Each is a promise to its users, so add one only with a page in the manual.
export { type BuildOptions, type BuildResult, build } from "./build/library.js";
export type { Edit, Finding, Fix, Note, Place } from "./diagnostics/finding.js";
export type {
  Context,
  Declaration,
  Derivation,
  Deriver,
  FileContext,
  LintRule,
  Pass,
  PayloadPattern,
  Plugin,
  Rule,
} from "./rewrite/plugin.js";
export type { PluginFactory, Toolkit } from "./rewrite/toolkit.js";
export { type Position, Source, type Span } from "./source/source.js";
export { type Docstring, Docstrings, type DocstringWarning, type Owner, warningOf } from "./syntax/docstrings.js";
export { Mapper } from "./syntax/mapper.js";
export { type FileKind, parse, type Tree } from "./syntax/parse.js";
export type * from "./syntax/tree.js";
