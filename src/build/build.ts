import { readFileSync } from "node:fs";
import type { Finding } from "../diagnostics/finding.js";
import type { Site } from "../document/page.js";
import type { Project } from "../project/project.js";
import { findingOn, reasonOf } from "../project/read.js";
import { type Format, type RenderOptions, usesAssets } from "./formats.js";
import { OutputFolder } from "./output.js";
import { createPress, type FilesByFormat, type Press } from "./press.js";
import { documentationOf, inputsOf, type Workspace } from "./workspace.js";

export interface BuildOptions extends RenderOptions {
  output: string;
  formats: readonly Format[];
  /** The build waits for this after each page, and stops if it throws. */
  onProgress?: (pagesDone: number, pagesInAll: number) => void | Promise<void>;
}

export interface BuildResult {
  findings: Finding[];
  pages: number;
  /** Every file of the site, by its path from the output folder. */
  files: Set<string>;
  /** The files that were written or removed; one that would stay the same is left alone. */
  changed: string[];
}

export async function buildSite(workspace: Workspace, options: BuildOptions): Promise<BuildResult> {
  const documentation = await documentationOf(workspace, { syntax: options.syntax, source: options.source });
  return writeSite(await createPress(documentation, workspace, options), workspace.project, options);
}

/** Files are written as they are made. */
export async function writeSite(press: Press, project: Project, options: BuildOptions): Promise<BuildResult> {
  const { formats, onProgress } = options;
  const { outlines } = press;
  const output = new OutputFolder(options.output, inputsOf(project));
  const write = (made: FilesByFormat): void => {
    for (const [format, files] of made) {
      for (const { path, content } of files) output.write(format, path, content);
    }
  };
  try {
    for (const [index, outline] of outlines.entries()) {
      write(await press.page(outline));
      await onProgress?.(index + 1, outlines.length);
    }
    const { files, assets, findings } = await press.finish();
    write(files);
    const assetFormat = formats.find(usesAssets);
    const unreadable = assetFormat ? copyAssets(assets, assetFormat, output) : [];
    output.finish(formats);
    return {
      findings: [...findings, ...unreadable, ...output.findings],
      pages: outlines.length,
      files: output.paths(),
      changed: output.changed,
    };
  } finally {
    output.close();
  }
}

function copyAssets(assets: Site["assets"], format: Format, output: OutputFolder): Finding[] {
  return assets.flatMap(({ path, file }) => {
    let content: Uint8Array;
    try {
      content = readFileSync(file);
    } catch (error) {
      return findingOn(file, "unreadable-file", `This asset is left out: ${reasonOf(error)}.`);
    }
    output.write(format, path, content);
    return [];
  });
}
