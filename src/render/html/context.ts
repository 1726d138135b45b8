import type { Place } from "../../diagnostics/finding.js";
import type { Link } from "../../model/address.js";
import type { Hrefs } from "./hrefs.js";
import type { Sources } from "./sources.js";
import type { Typesetters } from "./typesetters.js";

const DEEPEST_HEADING = 6;

/** What all the pages of a site share. */
export interface Services {
  safe: boolean;
  typesetters: Typesetters;
  sources: Sources;
  hrefs: Hrefs;
  /** What was made of twins, by their number. */
  written: DeclarationParts[];
}

/** A declaration's HTML, less its source link, which differs between twins. */
export interface DeclarationParts {
  opening: string;
  badges: string;
  rest: string;
  /** All of it, where there is no source link. */
  whole: string;
}

/** The state of one page while it is written. */
export class PageContext {
  /** The depths, as written, of the headings that are open. */
  private sections: number[] = [];
  private readonly hrefOf: (link: Link) => string;
  private readonly footnotes = new Map<string, number>();
  private readonly definedFootnotes = new Set<string>();

  constructor(
    readonly path: string,
    readonly services: Services,
  ) {
    this.hrefOf = services.hrefs.from(path);
  }

  /** `html` as a link, or as it is when `link` leads nowhere. */
  linked(link: Link | undefined, html: string, attributes = ""): string {
    const href = link && this.hrefOf(link);
    return href ? `<a${attributes} href="${href}">${html}</a>` : html;
  }

  sourceLink(place: Place | undefined): string {
    const link = place && this.services.sources.linkTo(place);
    return link ? this.linked(link, "Source", ' class="source_link"') : "";
  }

  /** The HTML level of the next heading. Authors skip depths freely, but a screen reader's outline must not. */
  openSection(depth: number): number {
    while ((this.sections.at(-1) ?? Number.NEGATIVE_INFINITY) >= depth) this.sections.pop();
    return Math.min(this.sections.push(depth) + 1, DEEPEST_HEADING);
  }

  /** Headings made by `write` stand below the open section, and do not close it. */
  nested(write: () => string): string {
    const outer = this.sections;
    this.sections = outer.length === 0 ? [] : outer.map(() => Number.NEGATIVE_INFINITY);
    const html = write();
    this.sections = outer;
    return html;
  }

  /** Footnotes count from 1 in the order of their first mention. */
  footnoteNumber(identifier: string): number {
    const number = this.footnotes.get(identifier) ?? this.footnotes.size + 1;
    this.footnotes.set(identifier, number);
    return number;
  }

  /** Markdown lets a footnote be defined twice; its marks lead to the first. */
  defineFootnote(identifier: string): { number: number; isFirst: boolean } {
    const isFirst = !this.definedFootnotes.has(identifier);
    this.definedFootnotes.add(identifier);
    return { number: this.footnoteNumber(identifier), isFirst };
  }
}
