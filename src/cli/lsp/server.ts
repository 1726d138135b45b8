import { fileURLToPath } from "node:url";
import {
  type CodeAction,
  CodeActionKind,
  type CodeActionParams,
  type Connection,
  createConnection,
  MessageType,
  type ServerCapabilities,
  ShowMessageNotification,
  type TextDocumentPositionParams,
  TextDocumentSyncKind,
  TextDocuments,
} from "vscode-languageserver/node.js";
import { TextDocument } from "vscode-languageserver-textdocument";
import manifest from "../../../package.json" with { type: "json" };
import { documentationOf } from "../../build/workspace.js";
import type { Model } from "../../model/model.js";
import { reasonOf } from "../../project/read.js";
import { Source } from "../../source/source.js";
import type { Flags } from "../flags.js";
import { diagnosticOf, FIX_ALL, fixAll, quickFixes } from "./findings.js";
import { type Cursor, completions, cursorAt, definition } from "./references.js";
import { type Analysis, Session } from "./session.js";

/** How long typing has to pause before a file is linted. */
const PAUSE_MS = 120;

const CAPABILITIES: ServerCapabilities = {
  textDocumentSync: { openClose: true, change: TextDocumentSyncKind.Incremental, save: true },
  codeActionProvider: { codeActionKinds: [CodeActionKind.QuickFix, FIX_ALL] },
  completionProvider: { triggerCharacters: ["!", "."] },
  definitionProvider: true,
};

/** One version of a file that the editor has open. */
interface OpenFile {
  document: TextDocument;
  source: Source;
  analysis?: Promise<Analysis | undefined> | undefined;
  timer?: NodeJS.Timeout;
}

export function startServer(flags: Flags): void {
  new Server(createConnection(process.stdin, process.stdout), new Session(flags)).listen();
}

class Server {
  private readonly open = new Map<string, OpenFile>();
  private lastFailure = "";

  constructor(
    private readonly connection: Connection,
    private readonly session: Session,
  ) {}

  listen(): void {
    const { connection } = this;
    const documents = new TextDocuments(TextDocument);
    documents.onDidChangeContent(({ document }) => this.changed(document));
    documents.onDidClose(({ document }) => this.closed(document.uri));
    // What one file declares, another may refer to.
    documents.onDidSave(() => this.lintAllAgain());
    connection.onDidChangeWatchedFiles(() => this.lintAllAgain());
    connection.onInitialize(() => ({
      capabilities: CAPABILITIES,
      serverInfo: { name: "mlidoc", version: manifest.version },
    }));
    connection.onCodeAction((params) => this.actions(params));
    connection.onCompletion((params) => this.inReference(params, completions));
    connection.onDefinition((params) => this.inReference(params, definition));
    documents.listen(connection);
    connection.listen();
  }

  private changed(document: TextDocument): void {
    const { uri } = document;
    if (!/^file:.*\.(?:mli?|mld|md)$/.test(uri)) return;
    clearTimeout(this.open.get(uri)?.timer);
    const file = { document, source: new Source(fileURLToPath(uri), document.getText()) };
    this.open.set(uri, file);
    this.session.setBuffer(file.source.path, file.source);
    this.schedule(file);
  }

  private closed(uri: string): void {
    const file = this.open.get(uri);
    if (!file) return;
    clearTimeout(file.timer);
    this.open.delete(uri);
    this.session.setBuffer(file.source.path, undefined);
    void this.connection.sendDiagnostics({ uri, diagnostics: [] });
  }

  private lintAllAgain(): void {
    for (const file of this.open.values()) this.schedule(file);
  }

  private schedule(file: OpenFile): void {
    clearTimeout(file.timer);
    file.analysis = undefined;
    file.timer = setTimeout(() => void this.publish(file), PAUSE_MS);
  }

  private async publish(file: OpenFile): Promise<void> {
    const { uri, version } = file.document;
    const diagnostics = (await this.analysisOf(file))?.reports.map(diagnosticOf) ?? [];
    if (this.open.get(uri) === file) await this.connection.sendDiagnostics({ uri, version, diagnostics });
  }

  private analysisOf(file: OpenFile): Promise<Analysis | undefined> {
    file.analysis ??= this.attempt(() => this.session.analyse(file.source));
    return file.analysis;
  }

  private async actions({ textDocument: { uri }, range, context }: CodeActionParams): Promise<CodeAction[]> {
    const file = this.open.get(uri);
    const analysis = file && (await this.analysisOf(file));
    if (!analysis || this.open.get(uri) !== file) return [];
    const selection = { start: file.document.offsetAt(range.start), end: file.document.offsetAt(range.end) };
    const isAsked = (kind: string): boolean =>
      context.only?.some((asked) => `${kind}.`.startsWith(`${asked}.`)) ?? false;
    return [
      ...(!context.only || isAsked(CodeActionKind.QuickFix) ? quickFixes(uri, analysis, selection) : []),
      ...(isAsked(FIX_ALL) ? fixAll(uri, analysis) : []),
    ];
  }

  /** Outside a reference there is no answer, which leaves the request to OCaml's own language server. */
  private async inReference<Answer>(
    { textDocument, position }: TextDocumentPositionParams,
    answer: (model: Model, cursor: Cursor) => Answer,
  ): Promise<Answer | null> {
    const file = this.open.get(textDocument.uri);
    const cursor = file && cursorAt(file.source, file.document.offsetAt(position));
    if (!cursor) return null;
    const result = await this.attempt(async () => {
      const { model } = await documentationOf(await this.session.workspaceOf(cursor.source.path));
      return answer(model, cursor);
    });
    return result ?? null;
  }

  /** A fault, such as a half-typed `mlidoc.toml`, is shown once and not at each key. */
  private async attempt<Result>(work: () => Promise<Result>): Promise<Result | undefined> {
    try {
      return await work();
    } catch (error) {
      const message = `mlidoc: ${reasonOf(error)}`;
      if (message !== this.lastFailure) {
        void this.connection.sendNotification(ShowMessageNotification.type, { type: MessageType.Error, message });
      }
      this.lastFailure = message;
      return undefined;
    }
  }
}
