import { readFileSync } from "node:fs";
import type { Finding } from "../diagnostics/finding.js";
import type { Site } from "../document/page.js";
import { findingOn, reasonOf } from "../project/read.js";
import { type Format, type RenderOptions, usesAssets } from "./formats.js";
import { type Output, OutputFolder, type Written } from "./output.js";
import { threadFor } from "./output-thread.js";
import { createPress, type FilesByFormat, type Press } from "./press.js";
import { documentationOf, inputsOf, type Workspace } from "./workspace.js";

export interface BuildOptions extends RenderOptions {
  output: string;
  formats: readonly Format[];
  /** The build waits for this after each page, and stops if it throws. */
  onProgress?: (pagesDone: number, pagesInAll: number) => void | Promise<void>;
}

export interface BuildResult extends Written {
  pages: number;
}

export async function buildSite(workspace: Workspace, options: BuildOptions): Promise<BuildResult> {
  const documentation = await documentationOf(workspace, { syntax: options.syntax, source: options.source });
  const [folder, inputs] = [options.output, inputsOf(workspace.project)];
  const press = await createPress(documentation, workspace, options);
  const output = threadFor(press.outlines.length, { folder, inputs }) ?? new OutputFolder(folder, inputs);
  return writeSite(press, output, options);
}

/** Files are written as they are made. It closes `output`. */
export async function writeSite(
  press: Press,
  output: Output,
  { formats, onProgress }: BuildOptions,
): Promise<BuildResult> {
  const { outlines } = press;
  const write = async (made: FilesByFormat): Promise<void> => {
    for (const [format, files] of made) {
      for (const { path, content } of files) await output.write(format, path, content);
    }
  };
  try {
    let done = 0;
    for (const outline of outlines) {
      await write(await press.page(outline));
      await onProgress?.(++done, outlines.length);
    }
    const { files, assets, findings } = await press.finish();
    await write(files);
    const assetFormat = formats.find(usesAssets);
    const unreadable = assetFormat ? await copyAssets(assets, assetFormat, output) : [];
    // Wording the findings takes a while, in which another thread can write the last files.
    const [written, found] = await Promise.all([output.finish(formats), Promise.resolve().then(findings)]);
    return { ...written, findings: [...found, ...unreadable, ...written.findings], pages: outlines.length };
  } finally {
    await output.close();
  }
}

async function copyAssets(assets: Site["assets"], format: Format, output: Output): Promise<Finding[]> {
  const findings: Finding[] = [];
  for (const { path, file } of assets) {
    const content = contentOf(file);
    if ("rule" in content) findings.push(content);
    else await output.write(format, path, content);
  }
  return findings;
}

function contentOf(asset: string): Uint8Array | Finding {
  try {
    return readFileSync(asset);
  } catch (error) {
    return findingOn(asset, "unreadable-file", `This asset is left out: ${reasonOf(error)}.`);
  }
}
