/** A place in the site. `page` is odoc's path from the root: `lwt/Lwt/index.html`. Neither part is URL-escaped. */
export interface Address {
  page: string;
  anchor: string | undefined;
}

/** Where a name leads: into the site, or to another package's published docs. */
export type Link = Address | { url: string };
