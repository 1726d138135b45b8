import type { Site } from "../../../src/document/page.js";
import { SearchIndexer } from "../../../src/render/search/indexer.js";
import { createSearch } from "../../../src/render/search/search.js";

/** The index goes through JSON, as it does on its way to a browser. */
export function searchOf(site: Site) {
  const indexer = new SearchIndexer();
  for (const outline of site.outlines) indexer.add(site.page(outline));
  return createSearch(JSON.parse(indexer.json()));
}
