// The one measurement of code that is warm and of text that is in memory.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { build } from "esbuild";
import { inRoot } from "../../scripts/mlidoc.js";
import { emptyFolder, inTurns, median, medianRatio, missingPeer, size } from "../harness.js";
import { sourceHeap } from "../inputs.js";

const ENTRY = `export { Source } from "./source/source.js";
  export { tokenize } from "./syntax/lexer/lexer.js";
  export { parse } from "./syntax/parse.js";`;

export async function* measure() {
  const { Source, tokenize, parse } = await importSyntax();
  const { cwd, files, bytes, parseWithOcamlc } = sourceHeap();
  const sources = files.map((file) => new Source(file, readFileSync(join(cwd, file), "utf8")));
  const lexAll = () => timeOver(sources, ({ text }) => tokenize(text));
  const parseAll = () =>
    timeOver(sources, (source) => parse(source, source.path.endsWith(".mli") ? "interface" : "implementation"));
  const rate = (times) => `${(bytes / 1000 / median(times)).toFixed(0)} MB/s`;
  const isCompared = !missingPeer("ocamlc");

  parseAll();
  const [lexing, parsing, theirs] = inTurns(lexAll, parseAll, () => isCompared && parseWithOcamlc().ms);
  yield { job: `Lexer, warm, ${size(bytes)}`, ours: rate(lexing) };
  yield {
    job: "Lexer, parser and attachment, warm",
    ours: rate(parsing),
    beside: isCompared ? `\`ocamlc -stop-after parsing\` ${rate(theirs)}` : "`ocamlc` is not installed",
    result: isCompared ? `${medianRatio(theirs, parsing).toFixed(1)}× faster` : "not compared",
  };
}

async function importSyntax() {
  const outfile = join(emptyFolder("syntax"), "syntax.mjs");
  await build({ stdin: { contents: ENTRY, resolveDir: inRoot("src") }, outfile, bundle: true, format: "esm" });
  return import(pathToFileURL(outfile));
}

function timeOver(sources, work) {
  const start = performance.now();
  for (const source of sources) work(source);
  return performance.now() - start;
}
