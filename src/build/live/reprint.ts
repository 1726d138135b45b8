// After a rewording (see rewording.ts), a module's page is made again only if it shows something of a reworded file.
// The other pages, and what the indexes and the findings owe to them, are taken from the build before.
import type { Finding, Place } from "../../diagnostics/finding.js";
import type { Outline, Page, Site } from "../../document/page.js";
import type { Gatherings, HtmlRenderer } from "../../render/html/renderer.js";
import { declarationsIn, isApiPage } from "../../render/outlines.js";
import type { OutputFile } from "../../render/renderer.js";
import type { Documentation } from "../documentation.js";
import type { Press } from "../press.js";
import type { Contents } from "./rewording.js";

interface PrintedPage {
  files: OutputFile[];
  /** The files whose comments or declarations it shows. */
  shown: Set<string>;
  /** One in each file that its source links lead to. */
  places: Place[];
}

/** What a whole build leaves for the next. It holds nothing of the model. */
export interface Printing {
  contents: Contents;
  pages: Map<string, PrintedPage>;
  gatherings: Gatherings;
  assets: Site["assets"];
  findings: Finding[];
}

export interface Rewording {
  files: ReadonlySet<string>;
  earlier: Printing;
}

export class ReprintingPress implements Press {
  readonly outlines: Outline[];
  /** Set by `finish`, unless an expansion of the project's was cut short: which one depends on the pages built. */
  printing: Printing | undefined;
  private readonly pages = new Map<string, PrintedPage>();

  constructor(
    private readonly documentation: Documentation,
    private readonly renderer: HtmlRenderer,
    private readonly contents: Contents,
    private readonly rewording: Rewording | undefined,
  ) {
    this.outlines = documentation.site.outlines;
  }

  async page(outline: Outline): ReturnType<Press["page"]> {
    const printed = this.repeat(outline) ?? (await this.print(outline));
    this.pages.set(outline.path, printed);
    return [["html", printed.files]];
  }

  async finish(): ReturnType<Press["finish"]> {
    const { documentation, renderer, contents, pages } = this;
    const files = await renderer.finish();
    const assets = this.rewording?.earlier.assets ?? documentation.site.assets;
    const findings = this.findings();
    const cuts = new Set(documentation.model.guard.findings);
    if (!findings.some((finding) => cuts.has(finding))) {
      this.printing = { contents, pages, gatherings: renderer.gatherings, assets, findings };
    }
    return { files: [["html", files]], assets, findings };
  }

  private repeat(outline: Outline): PrintedPage | undefined {
    if (!this.rewording || !isApiPage(outline)) return undefined;
    const { files, earlier } = this.rewording;
    const printed = earlier.pages.get(outline.path);
    if (!printed || [...files].some((file) => printed.shown.has(file))) return undefined;
    this.renderer.repeat(outline, printed.places, earlier.gatherings);
    return printed;
  }

  private async print(outline: Outline): Promise<PrintedPage> {
    const { page, commented } = this.documentation.tracedPage(outline);
    const places = placesOn(page);
    const shown = new Set([...commented, ...places.map(({ source }) => source.path)]);
    return { files: await this.renderer.page(page), shown, places };
  }

  private findings(): Finding[] {
    const found = this.documentation.findings();
    if (!this.rewording) return found;
    const { files, earlier } = this.rewording;
    const isInReworded = ({ place }: Finding): boolean => files.has(place.source.path);
    return [...earlier.findings.filter((finding) => !isInReworded(finding)), ...found.filter(isInReworded)];
  }
}

function placesOn(page: Page): Place[] {
  const places = [page, ...declarationsIn(page.blocks)].flatMap(({ place }) => place ?? []);
  return [...new Map(places.map((place) => [place.source, place])).values()];
}
