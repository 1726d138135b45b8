// The rendered page, in a frame that runs no script and fetches no media. It has the playground's origin, so that
// its content can change in place and keep its scroll position.
import { hrefOf, relativeUrl } from "../../src/render/urls.js";
import { element } from "../../themes/default/scripts/dom.js";
import type { Analysis } from "./analysis.js";

const BLANK_PAGE = `<!DOCTYPE html>
<html lang="en">
<meta http-equiv="Content-Security-Policy" content="img-src data:; media-src 'none'">
<title>The rendered page</title>
<link rel="stylesheet" href="@mlidoc/style.css">
<style>body { padding: 0 } main { padding: 0.75rem 1.25rem 2rem }</style>
<body>`;

/** Left above a link's target, in pixels. */
const MARGIN = 16;

export class Preview {
  readonly view = element("iframe", {
    class: "pane",
    title: "The rendered page",
    sandbox: "allow-same-origin",
    srcdoc: BLANK_PAGE,
  });
  private readonly main = element("main");
  private analysis: Analysis | undefined;
  private path = "";

  constructor() {
    this.view.addEventListener("load", () => {
      this.view.contentDocument?.body.append(this.main);
      this.matchTheme();
    });
    this.main.addEventListener("click", (event) => this.follow(event));
    new MutationObserver(() => this.matchTheme()).observe(document.documentElement, { attributes: true });
  }

  /** Stays on the page that is open, if the file still has it. */
  async show(analysis: Analysis): Promise<void> {
    this.analysis = analysis;
    const outline = analysis.outlines.find(({ path }) => path === this.path) ?? analysis.outlines[0];
    this.path = outline?.path ?? "";
    const html = outline ? await analysis.html(outline) : "";
    if (this.analysis === analysis) this.main.innerHTML = html;
  }

  private follow(event: MouseEvent): void {
    // `instanceof` would fail on the nodes that the frame's own document has made.
    const link = event.composedPath().find((node): node is HTMLAnchorElement => "href" in node);
    const href = link?.getAttribute("href");
    if (!href) return;
    event.preventDefault();
    if (/^https?:/i.test(href)) open(href, "_blank", "noopener");
    else if (URL.canParse(href, addressOf(this.path))) this.visit(new URL(href, addressOf(this.path)));
  }

  private async visit({ href, hash }: URL): Promise<void> {
    const { analysis } = this;
    const outline = analysis?.outlines.find(({ path }) => addressOf(path) + hash === href);
    if (!analysis || !outline) return;
    this.path = outline.path;
    await this.show(analysis);
    const anchors = Array.from(this.main.querySelectorAll("[id]"));
    const target = anchors.find(({ id }) => hrefOf("", { page: "", anchor: id }) === hash) ?? this.main;
    this.view.contentWindow?.scrollBy(0, target.getBoundingClientRect().top - MARGIN);
  }

  private matchTheme(): void {
    const { theme = "" } = document.documentElement.dataset;
    this.view.contentDocument?.documentElement.setAttribute("data-theme", theme);
  }
}

/** A URL for a page that exists only here, against which its links can be resolved. */
function addressOf(path: string): string {
  return `preview:/${relativeUrl("", path)}`;
}
