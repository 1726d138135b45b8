// cppo's directives, and the branches that they leave out, become spaces. Every other character keeps its offset.
import { type Finding, placeIn } from "../../diagnostics/finding.js";
import type { Source, Span } from "../../source/source.js";
import { highlight } from "../../syntax/highlight.js";
import { PreprocessedSource } from "../preprocessed.js";
import { ConditionError, holds, type Macros, valueOfMacro } from "./conditions.js";

export interface Preprocessed {
  source: Source;
  findings: Finding[];
}

interface Directive extends Span {
  word: string;
  rest: string;
}

interface Conditional {
  opener: Directive;
  /** Whether the present branch is read, whether one is still to be chosen, or neither. */
  state: "live" | "waiting" | "done";
  hasElse: boolean;
}

/** Neither a method call nor a line directive looks like these. */
const SIGN_OF_CPPO = /#(?:[ \t]*(?:if|ifdef|ifndef|include)|(?<!.#)[ \t]*define)\b/;
const DIRECTIVE = /^[ \t]*#[ \t]*(if|ifdef|ifndef|elif|else|endif|define|undef|include|warning|error)\b/gm;

/** Gives `source` itself when it has no directive. */
export function withoutConditionals(source: Source, macros: Macros): Preprocessed {
  const directives = source.text.includes("#") && SIGN_OF_CPPO.test(source.text) ? directivesIn(source.text) : [];
  if (directives.length === 0) return { source, findings: [] };
  const reader = new DirectiveReader(source, new Map(macros));
  const { text } = source;
  const parts: string[] = [];
  let at = 0;
  const take = (end: number, isKept: boolean): void => {
    parts.push(isKept ? text.slice(at, end) : text.slice(at, end).replace(/[^\r\n]/g, " "));
    at = end;
  };
  for (const directive of directives) {
    take(directive.start, reader.isLive());
    take(directive.end, false);
    reader.read(directive);
  }
  take(text.length, reader.isLive());
  return { source: new PreprocessedSource(source, parts.join(""), (span) => span), findings: reader.finish() };
}

/** As for cppo, a line inside a comment or a string is no directive. */
function directivesIn(text: string): Directive[] {
  const quoted = highlight(text).filter(({ kind }) => kind === "comment" || kind === "string");
  const directives: Directive[] = [];
  let next = 0;
  for (const { 0: head, 1: word = "", index: start } of text.matchAll(DIRECTIVE)) {
    while ((quoted[next]?.end ?? Infinity) <= start) next++;
    if ((quoted[next]?.start ?? Infinity) < start || start < (directives.at(-1)?.end ?? 0)) continue;
    const end = endOfDirective(text, start);
    directives.push({
      start,
      end,
      word,
      rest: text
        .slice(start + head.length, end)
        .replace(/\\\r?\n/g, " ")
        .trim(),
    });
  }
  return directives;
}

function endOfDirective(text: string, start: number): number {
  const lineEnd = /(?<!\\\r?)\r?\n/g;
  lineEnd.lastIndex = start;
  return lineEnd.exec(text)?.index ?? text.length;
}

class DirectiveReader {
  private readonly findings: Finding[] = [];
  private readonly open: Conditional[] = [];

  constructor(
    private readonly source: Source,
    private readonly macros: Macros,
  ) {}

  isLive(): boolean {
    return (this.open.at(-1)?.state ?? "live") === "live";
  }

  read(directive: Directive): void {
    const { word } = directive;
    if (word.startsWith("if")) {
      const state = !this.isLive() ? "done" : this.test(directive) ? "live" : "waiting";
      this.open.push({ opener: directive, state, hasElse: false });
    } else if (word === "elif" || word === "else" || word === "endif") this.branch(directive);
    else if (this.isLive()) this.obey(directive);
  }

  finish(): Finding[] {
    for (const { opener } of this.open) this.report(opener, `This \`#${opener.word}\` has no \`#endif\`.`);
    return this.findings;
  }

  private branch(directive: Directive): void {
    const { word } = directive;
    const conditional = this.open.at(-1);
    if (!conditional) this.report(directive, `This \`#${word}\` has no \`#if\`.`);
    else if (word === "endif") this.open.pop();
    else {
      if (conditional.hasElse) this.report(directive, `This \`#${word}\` comes after the \`#else\`.`);
      conditional.hasElse ||= word === "else";
      if (conditional.state !== "waiting") conditional.state = "done";
      else if (word === "else" || this.test(directive)) conditional.state = "live";
    }
  }

  private obey(directive: Directive): void {
    const { word, rest } = directive;
    const name = macroNameIn(rest);
    if (word === "define") this.macros.set(name, valueOfMacro(rest.slice(name.length), this.macros));
    else if (word === "undef") this.macros.delete(name);
    else if (word === "error") this.report(directive, `#error ${rest}`);
    else if (word === "warning") this.report(directive, `#warning ${rest}`, "rewrite-warning");
    else this.report(directive, "`#include` is left out. `--pp` can run cppo itself.", "rewrite-warning");
  }

  private test(directive: Directive): boolean {
    const { word, rest } = directive;
    if (word === "ifdef" || word === "ifndef") return this.macros.has(macroNameIn(rest)) === (word === "ifdef");
    try {
      return holds(rest, this.macros);
    } catch (error) {
      if (!(error instanceof ConditionError)) throw error;
      this.report(directive, `This condition counts as false, since ${error.message}.`, "rewrite-warning");
      return false;
    }
  }

  private report(at: Span, message: string, rule = "preprocessor"): void {
    this.findings.push({ rule, message, place: placeIn(this.source, at) });
  }
}

function macroNameIn(text: string): string {
  return /^[\w']*/.exec(text)?.[0] ?? "";
}
