import { spawn } from "node:child_process";
import { once } from "node:events";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { expect, onTestFinished, test } from "vitest";
import {
  type CodeAction,
  type CompletionItem,
  createProtocolConnection,
  type Diagnostic,
  type Location,
  type PublishDiagnosticsParams,
} from "vscode-languageserver/node.js";
import { TextDocument } from "vscode-languageserver-textdocument";
import { COMMAND, folderWith, writeFiles } from "../support/command.js";

const PROJECT = {
  "dune-project": "(lang dune 3.0)",
  dune: "(library (name town))",
  "bell.mli": "(** Bells. *)\n\n(** {1:use Use} *)\n\nval ring : int\n\nval ( +! ) : int\n",
  "tower.mli": "",
};

/** A client, as an editor has one, with `path` open. */
async function editor(path = "tower.mli", files: Record<string, string> = PROJECT) {
  const folder = folderWith(files);
  const server = spawn(process.execPath, [COMMAND, "lsp", "--stdio", "--nostdlib"], { env: {} });
  onTestFinished(() => void server.kill());
  const client = createProtocolConnection(server.stdout, server.stdin);
  client.listen();
  await client.sendRequest("initialize", { processId: null, rootUri: null, capabilities: {} });
  const uriOf = (file: string) => pathToFileURL(join(folder, file)).href;
  const textDocument = { uri: uriOf(path) };
  let document = TextDocument.create(textDocument.uri, "ocaml", 0, "");

  const next = <Params>(method: string) => new Promise<Params>((resolve) => client.onNotification(method, resolve));
  const notify = async (event: string, params: object = { textDocument }): Promise<Diagnostic[]> => {
    const published = next<PublishDiagnosticsParams>("textDocument/publishDiagnostics");
    await client.sendNotification(`textDocument/${event}`, params);
    return (await published).diagnostics;
  };
  const type = (text: string) => {
    const { uri, version } = document;
    document = TextDocument.create(uri, "ocaml", version + 1, text);
    if (version === 0) return notify("didOpen", { textDocument: { uri, languageId: "ocaml", version: 1, text } });
    return notify("didChange", { textDocument: { uri, version: version + 1 }, contentChanges: [{ text }] });
  };
  /** The cursor is at `|`. */
  const ask = async <Answer>(request: string, marked: string, more = {}) => {
    await type(marked.replace("|", ""));
    const position = document.positionAt(marked.indexOf("|"));
    const params = { textDocument, position, range: { start: position, end: position }, ...more };
    return await client.sendRequest<Answer>(`textDocument/${request}`, params);
  };
  const applied = ({ edit }: CodeAction) => TextDocument.applyEdits(document, edit?.changes?.[textDocument.uri] ?? []);
  return { folder, server, client, uriOf, next, notify, type, ask, applied };
}

test("findings follow the buffer, in UTF-16 columns", async () => {
  const { type, notify } = await editor();
  expect(await type("(** é🔔 {!Bell.rign} *)")).toMatchObject([
    {
      code: "unresolved-reference",
      severity: 2,
      range: { start: { line: 0, character: 10 }, end: { line: 0, character: 19 } },
    },
  ]);
  expect(await type("(** é🔔 {!Bell.ring} *)")).toEqual([]);
  expect(await type("val a : int\n(** A. *)\nval b : int")).toMatchObject([{ relatedInformation: [{}, {}] }]);
  expect(await notify("didClose")).toEqual([]);
});

test("a change on disk, and one to the settings, is seen", async () => {
  const { folder, type, notify } = await editor();
  expect(await type("(** {!Bell.ring} *)")).toEqual([]);
  writeFiles(folder, { "bell.mli": "", "mlidoc.toml": 'lint.unresolved-reference = "error"' });
  expect(await notify("didSave")).toMatchObject([{ code: "unresolved-reference", severity: 1 }]);
});

test.each([
  ["a file that was never saved", "new.ml", "let a = (** A. *) 1", "unattached-docstring"],
  ["a page", "tour.mld", "{0 Tour}\n{b", "invalid-markup"],
])("%s is linted", async (_, path, text, code) => {
  const { type } = await editor(path, { "tour.mld": "" });
  expect(await type(text)).toMatchObject([{ code }]);
});

test("fixes are code actions", async () => {
  const { ask, applied } = await editor();
  const text = "val a : int (* 🔔 *)\r\n(** [a] is {!Bell.ri|gn}. *)\r\nval b : int\r\n";
  const quick = await ask<CodeAction[]>("codeAction", text, { context: { diagnostics: [] } });
  const [blankLine, spelling] = [text.replace("|", "").replace("val b", "\r\nval b"), text.replace("ri|gn", "ring")];
  expect(quick.map(applied)).toEqual([blankLine, spelling]);
  const all = await ask<CodeAction[]>("codeAction", text, { context: { diagnostics: [], only: ["source.fixAll"] } });
  expect(all.map(applied)).toEqual([blankLine.replace("rign", "ring")]);
});

test("completes inside a reference, and nowhere else", async () => {
  const { ask } = await editor();
  const labels = async (text: string) =>
    (await ask<CompletionItem[] | null>("completion", text))?.map(({ label }) => label);
  expect(await labels("(** é {!Bell.r| *)")).toEqual(expect.arrayContaining(["ring", "( +! )"]));
  expect(await labels("val height : int\n(** {!|} *)")).toEqual(expect.arrayContaining(["height", "Bell"]));
  expect(await labels("(** {!Bell} Bell.| *)")).toBeUndefined();
});

test("goes to the definition of the segment under the cursor", async () => {
  const { ask, uriOf } = await editor();
  const at = (line: number) => ({ uri: uriOf("bell.mli"), range: { start: { line } } });
  expect(await ask<Location>("definition", "(** 🔔 {!Bell.ri|ng} *)")).toMatchObject(at(4));
  expect(await ask<Location>("definition", "(** {{!Be|ll.ring} it} *)")).toMatchObject(at(0));
  expect(await ask<Location>("definition", "(** {!Bell.section-u|se} *)")).toMatchObject(at(2));
  expect(await ask<Location>("definition", "(** {!Town.Be|ll} *)")).toMatchObject(at(0));
  expect(await ask<Location>("definition", "(** {!Bell.noth|ing} *)")).toBeNull();
});

test("broken settings are shown, and the server goes on", async () => {
  const { folder, next, type } = await editor("tower.mli", { ...PROJECT, "mlidoc.toml": "titel = 1" });
  const shown = next<{ message: string }>("window/showMessage");
  await type("val");
  expect((await shown).message).toContain("Did you mean `title`?");
  writeFiles(folder, { "mlidoc.toml": "" });
  expect(await type("val")).toMatchObject([{ code: "syntax-error" }]);
});

test("shuts down cleanly", async () => {
  const { client, server } = await editor();
  const exit = once(server, "exit");
  await client.sendRequest("shutdown");
  await client.sendNotification("exit");
  expect(await exit).toEqual([0, null]);
});
