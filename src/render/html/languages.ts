import hljs from "highlight.js/lib/core";
import bash from "highlight.js/lib/languages/bash";
import c from "highlight.js/lib/languages/c";
import cpp from "highlight.js/lib/languages/cpp";
import css from "highlight.js/lib/languages/css";
import diff from "highlight.js/lib/languages/diff";
import ini from "highlight.js/lib/languages/ini";
import javascript from "highlight.js/lib/languages/javascript";
import json from "highlight.js/lib/languages/json";
import lisp from "highlight.js/lib/languages/lisp";
import makefile from "highlight.js/lib/languages/makefile";
import python from "highlight.js/lib/languages/python";
import reasonml from "highlight.js/lib/languages/reasonml";
import rust from "highlight.js/lib/languages/rust";
import shell from "highlight.js/lib/languages/shell";
import sql from "highlight.js/lib/languages/sql";
import xml from "highlight.js/lib/languages/xml";
import yaml from "highlight.js/lib/languages/yaml";

/** Some grammars take quadratic time, so a block with more characters than this stays plain. */
const MAX_HIGHLIGHTED_LENGTH = 20_000;

const GRAMMARS = {
  bash,
  c,
  cpp,
  css,
  diff,
  ini,
  javascript,
  json,
  lisp,
  makefile,
  python,
  reasonml,
  rust,
  shell,
  sql,
  xml,
  yaml,
};

for (const [name, grammar] of Object.entries(GRAMMARS)) hljs.registerLanguage(name, grammar);
hljs.registerAliases(["dune", "sexp", "scheme", "elisp"], { languageName: "lisp" });
hljs.registerAliases("reason", { languageName: "reasonml" });

/** Nothing for a language that is not known. */
export function highlightAs(language: string, code: string): string | undefined {
  if (code.length > MAX_HIGHLIGHTED_LENGTH || !hljs.getLanguage(language)) return undefined;
  return hljs.highlight(code, { language, ignoreIllegals: true }).value;
}
