import type { Link } from "../../model/address.js";
import { memoised } from "../../source/memo.js";
import { fragmentOf, isSafeUrl, relativeUrl } from "../urls.js";
import { escapeHtml } from "./escape.js";

/** Links as attribute values. A site's pages lead to the same few anchors and URLs, so each is escaped once. */
export class Hrefs {
  readonly fragment = memoised((anchor: string) => escapeHtml(fragmentOf(anchor)));
  private readonly url = memoised((url: string) => (isSafeUrl(url) ? escapeHtml(url) : ""));

  /** `hrefOf` for one page; empty where that gives none. */
  from(path: string): (link: Link) => string {
    const way = memoised((page: string) => relativeUrl(path, page));
    return (link) => {
      if ("url" in link) return this.url(link.url);
      const { page, anchor } = link;
      if (anchor === undefined) return way(page);
      return page === path ? this.fragment(anchor) : way(page) + this.fragment(anchor);
    };
  }
}
