import { readFileSync } from "node:fs";
import type { Finding } from "../diagnostics/finding.js";
import type { Project } from "../project/project.js";
import { findingOn, reasonOf } from "../project/read.js";
import type { Documentation } from "./documentation.js";
import { createRenderer, type Format, type RenderOptions, usesAssets } from "./formats.js";
import { OutputFolder } from "./output.js";
import { documentationOf, type Workspace } from "./workspace.js";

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
  return writeSite(
    await documentationOf(workspace, { syntax: options.syntax, source: options.source }),
    workspace,
    options,
  );
}

/** Each page is built once, rendered in every format, written and dropped. */
export async function writeSite(
  documentation: Documentation,
  workspace: Workspace,
  options: BuildOptions,
): Promise<BuildResult> {
  const { formats, onProgress } = options;
  const { site } = documentation;
  const renderers = await Promise.all(
    formats.map(async (format) => [format, await createRenderer(format, site, workspace, options)] as const),
  );
  const output = new OutputFolder(options.output, inputsOf(workspace.project));
  try {
    for (const [index, outline] of site.outlines.entries()) {
      const page = site.page(outline);
      for (const [format, renderer] of renderers) {
        for (const { path, content } of await renderer.page(page)) output.write(format, path, content);
      }
      await onProgress?.(index + 1, site.outlines.length);
    }
    for (const [format, renderer] of renderers) {
      for (const { path, content } of await renderer.finish()) output.write(format, path, content);
    }
    const assetFormat = formats.find(usesAssets);
    const unreadable = assetFormat ? copyAssets(documentation, assetFormat, output) : [];
    output.finish(formats);
    return {
      findings: [...documentation.findings(), ...unreadable, ...output.findings],
      pages: site.outlines.length,
      files: output.paths(),
      changed: output.changed,
    };
  } finally {
    output.close();
  }
}

function copyAssets({ site }: Documentation, format: Format, output: OutputFolder): Finding[] {
  return site.assets.flatMap(({ path, file }) => {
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

export function inputsOf(project: Project): Set<string> {
  const pages = [project, ...project.packages].flatMap((owner) => owner.pages.map(({ file }) => file));
  return new Set([...project.sourceFiles, ...pages]);
}
