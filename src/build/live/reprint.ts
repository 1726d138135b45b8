// After an edit, a module's page is made again only if it owes something to a file that the edit affects. The other
// pages, and what the indexes and the findings owe to them, are taken from the build before.
import type { Finding, Place } from "../../diagnostics/finding.js";
import type { Outline, Page, Site } from "../../document/page.js";
import type { Gatherings, HtmlRenderer } from "../../render/html/renderer.js";
import { declarationsIn, isApiPage } from "../../render/outlines.js";
import type { OutputFile } from "../../render/renderer.js";
import type { Documentation } from "../documentation.js";
import type { Press } from "../press.js";
import type { Dependents } from "./dependents.js";
import type { Contents } from "./rewording.js";

interface PrintedPage {
  files: OutputFile[];
  /** The files whose comments or declarations it shows. */
  shown: string[];
  /** The files that declare it and the modules around it. */
  around: string[];
  /** One in each file that its source links lead to. */
  places: Place[];
}

/** What a whole build leaves for the next. It holds nothing of the model. */
export interface Printing {
  contents: Contents;
  dependents: Dependents;
  pages: Map<string, PrintedPage>;
  gatherings: Gatherings;
  assets: Site["assets"];
  findings: Finding[];
}

export interface Revision {
  earlier: Printing;
  affected: ReadonlySet<string>;
  /** See rewording.ts. It changes nothing but the pages that show the files, and the findings in them. */
  isRewording: boolean;
}

export class ReprintingPress implements Press {
  readonly outlines: Outline[];
  /** Set by `finish`, unless an expansion of the project's was cut short: which one depends on the pages built. */
  printing: Omit<Printing, "dependents"> | undefined;
  private readonly pages = new Map<string, PrintedPage>();

  constructor(
    private readonly documentation: Documentation,
    private readonly renderer: HtmlRenderer,
    private readonly contents: Contents,
    private readonly revision: Revision | undefined,
  ) {
    this.outlines = documentation.site.outlines;
  }

  async page(outline: Outline): ReturnType<Press["page"]> {
    const printed = this.repeat(outline) ?? (await this.print(outline));
    this.pages.set(outline.path, printed);
    return [["html", printed.files]];
  }

  async finish(): ReturnType<Press["finish"]> {
    const { documentation, renderer, contents, pages, revision } = this;
    const files = await renderer.finish();
    const { assets, findings } = revision
      ? this.revised(revision)
      : { assets: documentation.site.assets, findings: documentation.findings() };
    const cuts = new Set(documentation.model.guard.findings);
    if (!findings.some((finding) => cuts.has(finding))) {
      this.printing = { contents, pages, gatherings: renderer.gatherings, assets, findings };
    }
    return { files: [["html", files]], assets, findings: () => findings };
  }

  private repeat(outline: Outline): PrintedPage | undefined {
    if (!this.revision || !isApiPage(outline)) return undefined;
    const { affected, earlier, isRewording } = this.revision;
    const printed = earlier.pages.get(outline.path);
    if (!printed) return undefined;
    const around = isRewording ? [] : [...printed.around, ...this.documentation.site.filesAround(outline)];
    if ([...printed.shown, ...around].some((file) => affected.has(file))) return undefined;
    this.renderer.repeat(outline, printed.places, earlier.gatherings);
    return printed;
  }

  private async print(outline: Outline): Promise<PrintedPage> {
    const { page, commented } = this.documentation.tracedPage(outline);
    const places = placesOn(page);
    // A text page is always made again, and the synopses on it are shown by their modules' pages too.
    const shown = [...(isApiPage(outline) ? commented : []), ...places.map(({ source }) => source.path)];
    return {
      files: await this.renderer.page(page),
      shown,
      around: this.documentation.site.filesAround(outline),
      places,
    };
  }

  /** This build speaks for the files that it has seen on every page that shows them, and the earlier for the rest. */
  private revised({ earlier, affected, isRewording }: Revision): Pick<Printing, "assets" | "findings"> {
    const seen = isRewording ? affected : this.checkRevisedFiles(earlier, affected);
    const isSeen = ({ place }: Finding): boolean => seen.has(place.source.path);
    const isNew = (finding: Finding): boolean => isSeen(finding) || !earlier.contents.has(finding.place.source.path);
    const findings = [
      ...earlier.findings.filter((each) => !isSeen(each)),
      ...this.documentation.findings().filter(isNew),
    ];
    if (isRewording) return { assets: earlier.assets, findings: withoutRepeats(findings) };
    const unseen = [...this.contents].flatMap(([path, { source }]) => (seen.has(path) ? [] : source.text));
    const stillUsed = earlier.assets.filter(({ path }) =>
      unseen.some((text) => text.includes(path.replace(/.*\//, ""))),
    );
    return { assets: [...this.documentation.site.assets, ...stillUsed], findings: withoutRepeats(findings) };
  }

  /**
   * A reference is at fault only if it fails on every page that shows it. So where a page has changed, the other pages
   * that show the same files are built too, though not rendered. Gives those files.
   */
  private checkRevisedFiles(earlier: Printing, affected: ReadonlySet<string>): Set<string> {
    const revised = new Set(affected);
    for (const [these, those] of [
      [this.pages, earlier.pages],
      [earlier.pages, this.pages],
    ] as const) {
      for (const [path, page] of these) {
        for (const file of page === those.get(path) ? [] : page.shown)
          if (earlier.contents.has(file)) revised.add(file);
      }
    }
    for (const outline of this.outlines) {
      const page = this.pages.get(outline.path);
      const isRepeated = page === earlier.pages.get(outline.path);
      if (isRepeated && page?.shown.some((file) => revised.has(file))) this.documentation.site.page(outline);
    }
    return revised;
  }
}

function placesOn(page: Page): Place[] {
  const places = [page, ...declarationsIn(page.blocks)].flatMap(({ place }) => place ?? []);
  return [...new Map(places.map((place) => [place.source, place])).values()];
}

function withoutRepeats(findings: Finding[]): Finding[] {
  const keyOf = ({ place, rule, message }: Finding): string => `${place.source.path} ${place.start} ${rule} ${message}`;
  return [...new Map(findings.map((finding) => [keyOf(finding), finding])).values()];
}
