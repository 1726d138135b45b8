// A script for the toplevel, such as topkg's `pkg/pkg.ml`, is named like a module, but the compiler never sees it.
import { Refusal } from "../diagnostics/finding.js";
import type { Source } from "../source/source.js";
import { tokenize } from "../syntax/lexer/lexer.js";
import { readSource } from "./read.js";

const DIRECTIVE = /^#(?:use|use_output|mod_use|require|load|load_rec|directory|thread|warnings)\b/m;

/** Its first token starts a directive. One in a comment is only an example. */
export function isScript({ path, text }: Source): boolean {
  if (!path.endsWith(".ml") || !DIRECTIVE.test(text)) return false;
  return DIRECTIVE.exec(text.slice(tokenize(text).starts[0]))?.index === 0;
}

/** A file that cannot be read is reported when its turn comes. */
export function isScriptFile(path: string): boolean {
  try {
    return path.endsWith(".ml") && isScript(readSource(path));
  } catch (error) {
    if (error instanceof Refusal) return false;
    throw error;
  }
}
