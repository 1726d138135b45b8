import type { Page } from "../document/page.js";

export interface OutputFile<Content = string> {
  /** From the output folder, with `/`. */
  path: string;
  content: Content;
}

/** One that is made of all the pages may be too long for a string. */
export type SiteFile = OutputFile<string | Uint8Array>;

/** One output format. It sees each page once, in the site's order, so that files are written as they are made. */
export interface Renderer {
  page(page: Page): OutputFile[] | Promise<OutputFile[]>;
  /** What needs every page first: indexes, search data. */
  finish(): SiteFile[] | Promise<SiteFile[]>;
}
