// The entry of search.js, which a page loads only when the reader searches.
import type { SearchData } from "../../../src/render/search/data.js";
import { createSearch, type Result } from "../../../src/render/search/search.js";

export type Search = (query: string) => Result[];

declare global {
  var mlidocSearchData: SearchData;
  var mlidocCreateSearch: (data: SearchData) => Search;
}

globalThis.mlidocCreateSearch = createSearch;
