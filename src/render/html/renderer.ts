import type { Page, Site } from "../../document/page.js";
import { plainText } from "../../markup/walk.js";
import type { OutputFile, Renderer } from "../renderer.js";
import { OWN_FOLDER } from "./addresses.js";
import { PageContext, type Services } from "./context.js";
import { blocksHtml } from "./declarations.js";
import { Frame, type PageParts } from "./frame.js";
import { breadcrumbsHtml, contentsHtml, headerHtml } from "./header.js";
import { Indexes } from "./indexes.js";
import type { HtmlOptions } from "./options.js";
import { Sources } from "./sources.js";
import { treeScript } from "./tree.js";
import { Typesetters } from "./typesetters.js";

export async function createHtmlRenderer(site: Site, { theme, safe, locateSource }: HtmlOptions): Promise<Renderer> {
  const services: Services = { safe, typesetters: new Typesetters(), sources: new Sources(locateSource) };
  const frame = new Frame(theme, site.title);
  const indexes = new Indexes();
  return {
    page(page: Page): OutputFile[] | Promise<OutputFile[]> {
      indexes.add(page);
      const write = (): OutputFile[] => [frame.around(partsOf(page, services))];
      const files = write();
      return services.typesetters.isMissingSome ? services.typesetters.loadMissing().then(write) : files;
    },
    finish(): OutputFile[] {
      const pages = indexes.pages().concat(services.sources.pages());
      const files = new Map(theme.files).set("tree.js", treeScript(site));
      return pages
        .map((page) => frame.aroundOwn(page))
        .concat(Array.from(files, ([name, content]) => ({ path: OWN_FOLDER + name, content })));
    },
  };
}

function partsOf(page: Page, services: Services): PageParts {
  const { outline, synopsis } = page;
  const context = new PageContext(outline.path, services);
  return {
    path: outline.path,
    kind: outline.kind,
    title: outline.title,
    description: synopsis ? plainText(synopsis.nodes) : "",
    breadcrumbs: breadcrumbsHtml(outline, context),
    contents: contentsHtml(page, context),
    header: headerHtml(page, context),
    content: blocksHtml(page.blocks, context),
  };
}
