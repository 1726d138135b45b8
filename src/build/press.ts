import type { Finding } from "../diagnostics/finding.js";
import type { Outline, Site } from "../document/page.js";
import type { Renderer, SiteFile } from "../render/renderer.js";
import type { Documentation } from "./documentation.js";
import { createRenderer, type Format, type RenderOptions } from "./formats.js";
import type { Workspace } from "./workspace.js";

export type FilesByFormat = [Format, SiteFile[]][];

/** Makes a site's files. Ask for each of `outlines` in order, and then `finish`. */
export interface Press {
  outlines: Outline[];
  page(outline: Outline): Promise<FilesByFormat>;
  finish(): Promise<{ files: FilesByFormat; assets: Site["assets"]; findings(): Finding[] }>;
}

/** Each page is built once, rendered in every format, and dropped. */
export async function createPress(
  documentation: Documentation,
  workspace: Workspace,
  options: RenderOptions & { formats: readonly Format[] },
): Promise<Press> {
  const { site } = documentation;
  const renderers = await Promise.all(
    options.formats.map(async (format) => [format, await createRenderer(format, site, workspace, options)] as const),
  );
  const inEachFormat = async (
    render: (renderer: Renderer) => ReturnType<Renderer["finish"]>,
  ): Promise<FilesByFormat> => {
    const files: FilesByFormat = [];
    for (const [format, renderer] of renderers) files.push([format, await render(renderer)]);
    return files;
  };
  return {
    outlines: site.outlines,
    page(outline) {
      const page = site.page(outline);
      return inEachFormat((renderer) => renderer.page(page));
    },
    async finish() {
      const files = await inEachFormat((renderer) => renderer.finish());
      return { files, assets: site.assets, findings: () => documentation.findings() };
    },
  };
}
