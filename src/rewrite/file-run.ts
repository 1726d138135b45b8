import { type Finding, type Fix, placeIn } from "../diagnostics/finding.js";
import type { Source, Span } from "../source/source.js";
import type { Tree } from "../syntax/parse.js";
import type { Attribute } from "../syntax/tree.js";
import { usesOf } from "./declarations.js";
import { namesDeclaredIn } from "./declared-names.js";
import type { Context, Declaration, FileContext, Surroundings } from "./plugin.js";
import { quoteSignature, quoteType } from "./quote.js";

export type ParsedFile = Pick<Tree, "source" | "kind" | "items">;

/** One call of a plugin's code. */
interface Call {
  plugin: string;
  at?: Span;
  within?: FileContext["within"];
  /** The lint rule that its findings belong to. */
  rule?: string;
}

export const WHOLE_FILE: Span = { start: 0, end: 0 };

/** Blames a plugin other than the one that was called, as when `[@@deriving]` calls a deriver. */
export class PluginFailure extends Error {
  constructor(
    readonly plugin: string,
    cause: unknown,
  ) {
    super(messageOf(cause));
  }
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

export function failureOf(plugin: string, error: unknown, source: Source, at: Span): Finding {
  const name = error instanceof PluginFailure ? error.plugin : plugin;
  const message = `The plugin \`${name}\` failed: ${messageOf(error)}`;
  return { rule: "plugin-failure", message, place: placeIn(source, at) };
}

/** The plugins' work on one file: it hands them their context, and gathers what they report and throw. */
export class FileRun {
  readonly findings: Finding[] = [];
  private declared: ReadonlySet<string> | undefined;

  constructor(
    readonly file: ParsedFile,
    private readonly surroundings: Surroundings,
    private readonly cookies: ReadonlyMap<string, string>,
  ) {}

  /** The result of `work`, or none if it throws. */
  attempt<Result>(call: Call, work: (file: FileContext) => Result): Result | undefined {
    try {
      return work(this.contextOf(call));
    } catch (error) {
      this.findings.push(failureOf(call.plugin, error, this.file.source, call.at ?? WHOLE_FILE));
      return undefined;
    }
  }

  report(rule: string, message: string, at: Span, fix?: Fix): void {
    this.findings.push({ rule, message, place: placeIn(this.file.source, at), ...(fix && { fix }) });
  }

  /** What the payload of an attribute or extension node holds. One that does not fit is reported. */
  valueOf<Value>({ payload }: Declaration<Context, Value>, use: Attribute): Value | undefined {
    const value = payload.match(use.payload);
    if (value === undefined) {
      this.report("rewrite-error", `The payload of \`${use.name}\` must be ${payload.expected}.`, use);
    }
    return value;
  }

  private contextOf({ at = WHOLE_FILE, within, rule }: Call): FileContext {
    const { source, kind } = this.file;
    const destination = { place: placeIn(source, at), declares: (name: string) => this.declares(name) };
    return {
      ...this.surroundings,
      source,
      kind,
      within: within ?? (kind === "interface" ? "signature" : "structure"),
      cookies: this.cookies,
      read: (declaration, node) => {
        const [use] = usesOf(declaration, node.attributes);
        return use && this.valueOf(declaration, use);
      },
      report: (message, span = at) => this.report(rule ?? "rewrite-warning", message, span),
      correct: (message, { start, end }, text) =>
        this.report(rule ?? "correction", message, { start, end }, { title: message, edits: [{ start, end, text }] }),
      type: (text, ...splices) => quoteType(destination, text, splices),
      signature: (text, ...splices) => quoteSignature(destination, text, splices),
    };
  }

  private declares(name: string): boolean {
    this.declared ??= namesDeclaredIn(this.file.items);
    return this.declared.has(name);
  }
}
