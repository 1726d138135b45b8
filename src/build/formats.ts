import { Refusal } from "../diagnostics/finding.js";
import type { Site } from "../document/page.js";
import type { Syntax } from "../document/print/printer.js";
import type { HtmlRenderer } from "../render/html/renderer.js";
import type { Renderer } from "../render/renderer.js";
import type { Workspace } from "./workspace.js";

export const FORMATS = ["html", "man", "markdown", "json"] as const;

export type Format = (typeof FORMATS)[number];

export interface RenderOptions {
  syntax?: Syntax | undefined;
  theme?: string | undefined;
  /** Give each declaration a link to its source. */
  source?: boolean | undefined;
  sourceUrl?: string | undefined;
}

/** Only the formats that are asked for are loaded. */
export async function createRenderer(
  format: Format,
  site: Site,
  workspace: Workspace,
  options: RenderOptions,
): Promise<Renderer> {
  const { project } = workspace;
  const { safe = false, env = process.env } = workspace.options;
  switch (format) {
    case "html":
      return htmlRendererFor(site, workspace, options);
    case "man":
      return (await import("../render/man/renderer.js")).createManRenderer(site, {
        date: buildDate(env.SOURCE_DATE_EPOCH),
      });
    case "markdown":
      return (await import("../render/markdown/renderer.js")).createMarkdownRenderer(site, {
        safe,
        syntax: options.syntax ?? "ocaml",
      });
    case "json":
      return (await import("../render/json/renderer.js")).createJsonRenderer(site, { root: project.root, safe });
  }
}

export async function htmlRendererFor(site: Site, workspace: Workspace, options: RenderOptions): Promise<HtmlRenderer> {
  const [{ createHtmlRenderer }, { loadHtmlOptions }] = await Promise.all([
    import("../render/html/renderer.js"),
    import("./theme.js"),
  ]);
  const { project, settings } = workspace;
  const { safe = false } = workspace.options;
  const { theme = settings.theme, source = false, sourceUrl = settings.sourceUrl } = options;
  return createHtmlRenderer(site, loadHtmlOptions({ theme, logo: settings.logo, source, sourceUrl, safe, project }));
}

export function usesAssets(format: Format): boolean {
  return format === "html" || format === "markdown";
}

function buildDate(epoch: string | undefined): Date {
  if (!epoch) return new Date();
  if (!/^\d{1,11}$/.test(epoch)) throw new Refusal(`SOURCE_DATE_EPOCH is a number of seconds, not \`${epoch}\`.`);
  return new Date(Number(epoch) * 1000);
}
