import { join } from "node:path";
import { type BuildOptions, buildSite } from "../build/build.js";
import { FORMATS, type Format } from "../build/formats.js";
import { openWorkspace } from "../build/workspace.js";
import { Refusal } from "../diagnostics/finding.js";
import { printable } from "../diagnostics/printable.js";
import { counted } from "../diagnostics/report.js";
import type { Command } from "./command.js";
import { levelFlags, levelsOf, printFindings } from "./findings.js";
import { progressLine } from "./progress.js";
import { projectFlags, renderFlags, renderOptions, workspaceOptions } from "./project-flags.js";
import { stderr, stdout } from "./streams.js";

const ENTRIES: Record<Format, string> = { html: "index.html", man: "man3", markdown: "llms.txt", json: "api.json" };

export const command: Command = {
  usage: "build [...paths]",
  summary: "Write the documentation of a dune project, a library, a folder or files",
  flags: [
    ["-o, --output <dir>", "Where to write (default: _site)"],
    ["--format <list>", "Any of html, man, markdown and json (default: html)"],
    ["--watch", "Build again on every change"],
    ...renderFlags,
    ...projectFlags,
    ...levelFlags,
  ],

  async run(paths, flags) {
    const formats = new Set(flags.choices("format", FORMATS));
    const options: BuildOptions = {
      ...renderOptions(flags),
      output: flags.text("output") ?? "_site",
      formats: formats.size > 0 ? [...formats] : ["html"],
    };
    if (flags.has("watch")) return (await import("./watching.js")).watchUntilStopped(paths, options, flags);
    const workspace = await openWorkspace(paths, workspaceOptions(flags), { buildsOnce: true });
    const { project, settings, files } = workspace;
    const reporting = { settings, flags, rules: files.rewriting.rules };
    // A wrong `-w` is better refused before the work than after it.
    levelsOf(reporting);
    if (project.libraries.length + project.packages.length + project.pages.length === 0) {
      printFindings(project.findings, reporting);
      const place = paths.join(", ") || "this folder";
      if (project.sourceFiles.length === 0) throw new Refusal(`found no OCaml files or pages in ${place}.`);
      throw new Refusal(`found no library to document in ${place}. To document an executable, name its files.`);
    }
    const progress = progressLine(stderr);
    const { findings, pages } = await buildSite(workspace, { ...options, onProgress: progress.show }).finally(
      progress.clear,
    );
    const { errors } = printFindings(findings, reporting);
    const places = options.formats.map((format) => join(options.output, ENTRIES[format]));
    stdout.write(`${printable(`Wrote ${counted(pages, "page")}: ${places.join(", ")}`)}\n`);
    const hasSyntaxError = findings.some(({ rule }) => rule === "syntax-error");
    return hasSyntaxError || (flags.has("warn-error") && errors > 0) ? 1 : 0;
  },
};
