import type { HLJSApi } from "highlight.js";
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

/** These hand parts of their code to other grammars. */
const HOSTS = new Set(["javascript", "shell", "xml", "yaml"]);

const highlighters = new Map<string, HLJSApi>();

/** Setting up a grammar takes a millisecond or two, so one that is asked for by its own name is set up alone. */
function highlighterFor(language: string): HLJSApi {
  const only = Object.hasOwn(GRAMMARS, language) && !HOSTS.has(language) ? language : "";
  let highlighter = highlighters.get(only);
  if (!highlighter) {
    highlighter = hljs.newInstance();
    for (const [name, grammar] of Object.entries(GRAMMARS)) {
      if (!only || name === only) highlighter.registerLanguage(name, grammar);
    }
    highlighter.registerAliases(["dune", "sexp", "scheme", "elisp"], { languageName: "lisp" });
    highlighter.registerAliases("reason", { languageName: "reasonml" });
    highlighters.set(only, highlighter);
  }
  return highlighter;
}

/** Nothing for a language that is not known. */
export function highlightAs(language: string, code: string): string | undefined {
  const highlighter = highlighterFor(language);
  if (code.length > MAX_HIGHLIGHTED_LENGTH || !highlighter.getLanguage(language)) return undefined;
  return highlighter.highlight(code, { language, ignoreIllegals: true }).value;
}
