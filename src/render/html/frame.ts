import { Eta, type TemplateFunction } from "eta/core";
import { Refusal } from "../../diagnostics/finding.js";
import { memoised } from "../../source/memo.js";
import type { OutputFile } from "../renderer.js";
import { relativeUrl } from "../urls.js";
import { OWN_FOLDER } from "./addresses.js";
import { escapeHtml } from "./escape.js";
import { indexLinks } from "./indexes.js";
import type { Theme } from "./options.js";

/** A page before it is framed. `title` and `description` are text, and the last four are HTML. */
export interface PageParts {
  path: string;
  kind: string;
  title: string;
  description: string;
  breadcrumbs: string;
  contents: string;
  header: string;
  content: string;
}

/** A page that mlidoc adds to the site: an index, or a source file. `heading` and `content` are HTML. */
export interface OwnPage {
  path: string;
  kind: "index" | "source";
  title: string;
  heading: string;
  content: string;
}

/** Puts the theme's template around each page. */
export class Frame {
  private readonly eta = new Eta({ escapeFunction: (value) => escapeHtml(String(value)) });
  private readonly template: TemplateFunction;
  private readonly indexLinks = memoised(indexLinks);

  constructor(
    private readonly theme: Theme,
    private readonly siteTitle: string,
  ) {
    const standard = this.eta.compile(theme.template);
    const { override } = theme;
    this.eta.loadTemplate("default", standard);
    this.template = override ? this.blamingTheme(() => this.eta.compile(override.text)) : standard;
  }

  around(parts: PageParts): OutputFile {
    const { siteTitle } = this;
    const { path, kind, description, breadcrumbs, contents, header, content } = parts;
    const [root, own] = [relativeUrl(path, ""), relativeUrl(path, OWN_FOLDER)];
    const title = parts.title === siteTitle ? siteTitle : `${parts.title} · ${siteTitle}`;
    const indexes = this.indexLinks(own);
    const data = {
      siteTitle,
      root,
      own,
      indexes,
      path,
      kind,
      title,
      description,
      breadcrumbs,
      contents,
      header,
      content,
    };
    return { path: parts.path, content: this.blamingTheme(() => this.eta.render(this.template, data)) };
  }

  aroundOwn({ heading, ...page }: OwnPage): OutputFile {
    const header = `<header><h1>${heading}</h1></header>`;
    return this.around({ ...page, header, description: "", breadcrumbs: "", contents: "" });
  }

  private blamingTheme<Result>(run: () => Result): Result {
    try {
      return run();
    } catch (error) {
      if (!this.theme.override) throw error;
      const lines = (error instanceof Error ? error.message : String(error)).split("\n", 3).filter(Boolean);
      throw new Refusal(`${this.theme.override.path}: ${lines.join(": ").replace(/:+\s+/g, ": ")}`);
    }
  }
}
