import { dirname } from "node:path";
import { type HtmlSettings, loadHtmlOptions } from "../../../src/build/theme.js";
import { createHtmlRenderer } from "../../../src/render/html/renderer.js";
import type { OutputFile } from "../../../src/render/renderer.js";
import { siteOf } from "../../support/site.js";

/** The HTML site of a folder that holds `files`, by path. */
export async function htmlOf(files: Record<string, string>, settings: Partial<HtmlSettings> = {}) {
  const { site } = await siteOf(files);
  const pages = site.outlines.map((outline) => site.page(outline));
  const root = dirname(pages.find(({ place }) => place)?.place?.source.path ?? "");
  const options = loadHtmlOptions({ source: false, safe: false, project: { root, packages: [] }, ...settings });
  const renderer = await createHtmlRenderer(site, options);
  const written: OutputFile[] = [];
  for (const page of pages) written.push(...(await renderer.page(page)));
  written.push(...(await renderer.finish()));
  return Object.fromEntries(written.map(({ path, content }) => [path, content]));
}

export function mainOf(html: string) {
  return html.slice(html.indexOf("<main"), html.indexOf("</main>"));
}

/** The content of the page of a module whose interface is `mli`. */
export async function moduleHtml(mli: string, settings?: Partial<HtmlSettings>) {
  return mainOf((await htmlOf({ "a.mli": mli }, settings))["A/index.html"]);
}
