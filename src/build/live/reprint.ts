// After a rewording (see skeleton.ts), a module's page is made again only if it shows something of a reworded file.
// The other pages, and what the indexes and the findings owe to them, are taken from the build before.
import { type Finding, type Place, Refusal } from "../../diagnostics/finding.js";
import type { Outline, Page, Site } from "../../document/page.js";
import type { Markup } from "../../markup/nodes.js";
import type { Gatherings, HtmlRenderer } from "../../render/html/renderer.js";
import { declarationsIn, isApiPage } from "../../render/outlines.js";
import type { OutputFile } from "../../render/renderer.js";
import type { Tree } from "../../syntax/parse.js";
import type { Documentation } from "../documentation.js";
import type { Files } from "../files.js";
import type { Press } from "../press.js";
import { skeletonOf } from "./skeleton.js";

interface PrintedPage {
  files: OutputFile[];
  /** The files whose comments or declarations it shows. */
  shown: Set<string>;
  /** One in each file that its source links lead to. */
  places: Place[];
}

/** What a whole build leaves for the next. It holds nothing of the model. */
export interface Printing {
  /** The files that laying out the site reads, by path. Only these count as reworded. */
  contents: Map<string, Tree | Markup>;
  pages: Map<string, PrintedPage>;
  gatherings: Gatherings;
  assets: Site["assets"];
  findings: Finding[];
}

export interface Rewording {
  files: ReadonlySet<string>;
  earlier: Printing;
}

/** Call before any page is built. */
export function contentsOf({ trees, model }: Documentation): Printing["contents"] {
  const contents = [...trees.values(), ...model.pages.pages.map(({ markup }) => markup)];
  return new Map(contents.map((content) => [content.source.path, content]));
}

/** A plugin may make anything of any comment, so with one, no edit counts as a rewording. */
export function areReworded(paths: Iterable<string>, earlier: Printing, files: Files): boolean {
  const isReworded = (path: string): boolean => {
    const before = earlier.contents.get(path);
    if (!before) return false;
    return skeletonOf(before) === skeletonOf("root" in before ? files.page(path) : files.parsed(path).tree);
  };
  try {
    return !files.rewriting.hasPlugins && [...paths].every(isReworded);
  } catch (error) {
    // The file is gone, or cannot be read.
    if (error instanceof Refusal) return false;
    throw error;
  }
}

export class ReprintingPress implements Press {
  readonly outlines: Outline[];
  /** Set by `finish`, unless an expansion was cut short: where that happens depends on which pages are built. */
  printing: Printing | undefined;
  private readonly pages = new Map<string, PrintedPage>();

  constructor(
    private readonly documentation: Documentation,
    private readonly renderer: HtmlRenderer,
    private readonly contents: Printing["contents"],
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
    if (documentation.model.guard.findings.length === 0) {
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
