import { type Finding, Refusal } from "../diagnostics/finding.js";
import { readSource } from "../project/read.js";
import type { Source } from "../source/source.js";
import { type Docstring, warningOf } from "../syntax/docstrings.js";
import { kindOfFile } from "../syntax/file-kind.js";
import { parse } from "../syntax/parse.js";
import type { Command, ExitStatus } from "./command.js";
import { stdout } from "./streams.js";

export const command: Command = {
  usage: "extract [...files]",
  summary: "Print each doc comment with what it is attached to, as one line of JSON for each file",
  flags: [],
  run: extract,
};

async function extract(files: string[]): Promise<ExitStatus> {
  if (files.length === 0) throw new Refusal("`extract` needs at least one .ml or .mli file.");
  let status: ExitStatus = 0;
  for (const file of files) {
    const source = readSource(file);
    const tree = parse(source, kindOfFile(file) ?? "implementation");
    const errors = tree.errors.map(describeError);
    const docstrings = tree.docstrings.map((docstring) => describeDocstring(source, docstring));
    stdout.write(`${JSON.stringify({ file, errors, docstrings })}\n`);
    if (errors.length > 0) status = 1;
  }
  return status;
}

function describeError({ place, message }: Finding): object {
  return { ...place.source.position(place.start), message };
}

function describeDocstring(source: Source, docstring: Docstring): object {
  return {
    offset: source.byteOffset(docstring.start),
    ...source.position(docstring.start),
    body: docstring.body.replaceAll("\r\n", "\n"),
    text: docstring.isText,
    owners: docstring.owners.map(({ kind, name }) => ({ kind, name: name ?? null })),
    warning: warningOf(docstring) ?? null,
  };
}
