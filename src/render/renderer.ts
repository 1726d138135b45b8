import type { Page } from "../document/page.js";

export interface OutputFile {
  /** From the output folder, with `/`. */
  path: string;
  content: string;
}

/** One output format. It sees each page once, in the site's order, so that files are written as they are made. */
export interface Renderer {
  page(page: Page): OutputFile[] | Promise<OutputFile[]>;
  /** What needs every page first: indexes, search data. */
  finish(): OutputFile[] | Promise<OutputFile[]>;
}
