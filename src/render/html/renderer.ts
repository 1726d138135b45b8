import type { Place } from "../../diagnostics/finding.js";
import type { Outline, Page, Site } from "../../document/page.js";
import { plainText } from "../../markup/walk.js";
import type { OutputFile, Renderer } from "../renderer.js";
import { SearchIndexer } from "../search/indexer.js";
import { OWN_FOLDER } from "./addresses.js";
import { PageContext, type Services } from "./context.js";
import { blocksHtml } from "./declarations.js";
import { Frame, type PageParts } from "./frame.js";
import { breadcrumbsHtml, contentsHtml, headerHtml } from "./header.js";
import { Hrefs } from "./hrefs.js";
import { Indexes } from "./indexes.js";
import type { HtmlOptions } from "./options.js";
import { Sources } from "./sources.js";
import { treeOf } from "./tree.js";
import { Typesetters } from "./typesetters.js";

/** What the pages have given to the files that are made of all of them. */
export interface Gatherings {
  indexes: Indexes;
  search: SearchIndexer;
}

export interface HtmlRenderer extends Renderer {
  gatherings: Gatherings;
  /** In place of `page`, for one that is as an earlier renderer saw it. Its source links lead to `places`. */
  repeat(outline: Outline, places: readonly Place[], earlier: Gatherings): void;
}

export async function createHtmlRenderer(
  site: Site,
  { theme, safe, locateSource }: HtmlOptions,
): Promise<HtmlRenderer> {
  const services: Services = {
    safe,
    typesetters: new Typesetters(),
    sources: new Sources(locateSource),
    hrefs: new Hrefs(),
    written: [],
  };
  const frame = new Frame(theme, site.title);
  const indexes = new Indexes(services.hrefs);
  const search = new SearchIndexer();
  return {
    gatherings: { indexes, search },
    repeat(outline: Outline, places: readonly Place[], earlier: Gatherings): void {
      indexes.repeat(outline, earlier.indexes);
      search.repeat(outline, earlier.search);
      for (const place of places) services.sources.linkTo(place);
    },
    page(page: Page): OutputFile[] | Promise<OutputFile[]> {
      indexes.add(page);
      search.add(page);
      const write = (): OutputFile[] => [frame.around(partsOf(page, services))];
      const files = write();
      return services.typesetters.isMissingSome ? services.typesetters.loadMissing().then(write) : files;
    },
    finish(): OutputFile[] {
      const pages = indexes.pages().concat(services.sources.pages());
      const files = new Map(theme.files)
        .set("tree.js", dataScript("mlidocTree", JSON.stringify(treeOf(site))))
        .set("search-index.js", dataScript("mlidocSearchData", search.json()));
      return pages
        .map((page) => frame.aroundOwn(page))
        .concat(Array.from(files, ([name, content]) => ({ path: OWN_FOLDER + name, content })));
    },
  };
}

/** Data reaches the browser as a script, since a page under file:// cannot fetch. */
function dataScript(name: string, json: string): string {
  return `var ${name}=${json};\n`;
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
