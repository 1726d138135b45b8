import type { Source } from "../../source/source.js";

/** A theme as data, so that the renderer needs no file system. */
export interface Theme {
  /** The default `page.eta`. */
  template: string;
  /** A user's `page.eta`, which may name the default as its layout and fill some of its blocks. */
  override: { path: string; text: string } | undefined;
  /** Style sheets and scripts, by their names in mlidoc's own folder of the site. */
  files: Map<string, string>;
}

/** How a Source link reaches a file: through a page of the site, or through `pattern`, with `{path}` and `{line}`. */
export interface SourceLocation {
  /** From the project's root, with `/`. */
  path: string;
  pattern: string | undefined;
}

export interface HtmlOptions {
  theme: Theme;
  /** Drop the raw HTML that authors wrote. */
  safe: boolean;
  /** Gives nothing for a file that gets no Source link, and is absent if none does. */
  locateSource: ((source: Source) => SourceLocation | undefined) | undefined;
}
