/** A place in the site. `page` is odoc's path from the root: `lwt/Lwt/index.html`. Neither part is URL-escaped. */
export interface Address {
  page: string;
  anchor: string | undefined;
}

/** Where a name leads: into the site, or to another package's published docs. */
export type Link = Address | { url: string };

/** The path by which the file `from` reaches the file `to`. Both are paths from the site's root. */
export function relativePath(from: string, to: string): string {
  let shared = 0;
  let up = "";
  for (let slash = from.indexOf("/"); slash >= 0; slash = from.indexOf("/", slash + 1)) {
    if (!up && to.startsWith(from.slice(shared, slash + 1), shared)) shared = slash + 1;
    else up += "../";
  }
  return up + to.slice(shared);
}

/** Equal for two links that lead the same way from their pages. */
export function routeOf(from: string, link: Link | undefined): string {
  if (!link) return "";
  if ("url" in link) return link.url;
  return `${link.page === from ? "" : relativePath(from, link.page)}#${link.anchor ?? ""}`;
}
