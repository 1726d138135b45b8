import type { Place } from "../../diagnostics/finding.js";
import type { Link } from "../../model/address.js";
import { originalPlace } from "../../rewrite/preprocessed.js";
import type { Source } from "../../source/source.js";
import { relativeUrl } from "../urls.js";
import { OWN_FOLDER } from "./addresses.js";
import { escapeHtml } from "./escape.js";
import type { OwnPage } from "./frame.js";
import { highlightOcaml } from "./ocaml-code.js";
import type { HtmlOptions, SourceLocation } from "./options.js";

/** Source links, and a page for each file that one of them leads to. */
export class Sources {
  private readonly locations = new Map<Source, SourceLocation | undefined>();

  constructor(private readonly locate: HtmlOptions["locateSource"]) {}

  linkTo(place: Place): Link | undefined {
    if (!this.locate) return undefined;
    const { source, start } = originalPlace(place);
    if (!this.locations.has(source)) this.locations.set(source, this.locate(source));
    const location = this.locations.get(source);
    if (!location) return undefined;
    const { path, pattern } = location;
    const line = source.lineAt(start);
    if (pattern === undefined) return { page: pagePath(path), anchor: `L${line}` };
    return { url: pattern.replaceAll("{path}", relativeUrl("", path)).replaceAll("{line}", String(line)) };
  }

  pages(): OwnPage[] {
    const pages = new Map<string, OwnPage>();
    for (const [source, location] of this.locations) {
      if (location && location.pattern === undefined) pages.set(location.path, sourcePage(location.path, source));
    }
    return [...pages.values()];
  }
}

function pagePath(path: string): string {
  return `${OWN_FOLDER}source/${path}.html`;
}

/** The numbers stand in a column of their own, so that selecting the code leaves them out. */
function sourcePage(path: string, source: Source): OwnPage {
  const lastLine = source.lineAt(Math.max(source.text.length - 1, 0));
  let numbers = "";
  for (let line = 1; line <= lastLine; line++)
    numbers += `<a id="L${line}" href="#L${line}" tabindex="-1">${line}</a>\n`;
  const text = source.text.replaceAll("\r", "");
  const code = /\.(md|markdown|mld)$/i.test(path) ? escapeHtml(text) : highlightOcaml(text);
  return {
    path: pagePath(path),
    kind: "source",
    title: path,
    heading: `<span class="kind">Source</span> ${escapeHtml(path)}`,
    content: `<div class="code listing"><pre class="lines" aria-hidden="true">${numbers}</pre><pre tabindex="0"><code>${code}</code></pre></div>`,
  };
}
