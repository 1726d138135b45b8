// The flags that say how to find and read a project, and how to show it. Several commands share them.
import { resolve } from "node:path";
import type { RenderOptions } from "../build/formats.js";
import type { WorkspaceOptions } from "../build/workspace.js";
import { Refusal } from "../diagnostics/finding.js";
import type { Flag, Flags } from "./flags.js";

export const projectFlags: readonly Flag[] = [
  ["-I, --include <dir>", "Look for other modules in this folder; +DIR is below the standard library"],
  ["--open <module>", "Open this module in every file"],
  ["--nostdlib", "Do not look for the standard library"],
  ["--public-only", "Leave out private libraries"],
  ["--all-packages", "Take every installed package, of the opam switch or of the folder given"],
  ["--pp <command>", "Pipe each file through this command"],
  ["-D, --define <name>", "Define NAME or NAME=VALUE for cppo's conditionals"],
  ["--plugin <file>", "Load this plugin"],
  ["--cookie <key=value>", "Pass a setting to plugins"],
  ["--safe", "For other people's code: no raw HTML, and none of the project's plugins or themes"],
];

export const SYNTAX_FLAG: Flag = ["--syntax <syntax>", "Print signatures in ocaml or reason"];

export const renderFlags: readonly Flag[] = [
  SYNTAX_FLAG,
  ["--theme <dir>", "Override parts of the default theme"],
  ["--source", "Link each declaration to its source"],
  ["--source-url <pattern>", "Link to a forge instead of source pages, by a URL with {path} and {line}"],
];

export function workspaceOptions(flags: Flags): WorkspaceOptions {
  return {
    includes: flags.texts("include"),
    opens: flags.list("open"),
    nostdlib: flags.has("nostdlib"),
    publicOnly: flags.has("public-only"),
    allPackages: flags.has("all-packages"),
    pp: flags.text("pp"),
    defines: flags.texts("define"),
    plugins: flags.texts("plugin").map((path) => resolve(path)),
    cookies: new Map(flags.texts("cookie").map(cookieOf)),
    safe: flags.has("safe"),
  };
}

export function renderOptions(flags: Flags): RenderOptions {
  return {
    syntax: flags.choices("syntax", ["ocaml", "reason"]).at(-1),
    theme: flags.text("theme"),
    source: flags.has("source") || flags.has("source-url"),
    sourceUrl: flags.text("source-url"),
  };
}

function cookieOf(text: string): [string, string] {
  const at = text.indexOf("=");
  if (at < 1) throw new Refusal(`--cookie takes KEY=VALUE, not \`${text}\`.`);
  return [text.slice(0, at), text.slice(at + 1)];
}
