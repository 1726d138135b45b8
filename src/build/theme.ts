// Reads from disk what the HTML renderer takes as data.
import { existsSync, readFileSync } from "node:fs";
import { dirname, extname, isAbsolute, join, relative, sep } from "node:path";
import { Refusal } from "../diagnostics/finding.js";
import type { Project } from "../project/project.js";
import { reasonOf } from "../project/read.js";
import type { HtmlOptions, Theme } from "../render/html/options.js";
import { decode } from "../source/encoding.js";

export interface HtmlSettings {
  /** A folder with any of `page.eta`, `theme.css` and `theme.js`. */
  theme?: string | undefined;
  logo?: string | undefined;
  /** Write source pages, unless `sourceUrl` is given. */
  source: boolean;
  sourceUrl?: string | undefined;
  safe: boolean;
  project: Pick<Project, "root" | "packages">;
}

const DEFAULT_THEME = join("themes", "default");
const BUNDLES = ["style.css", "main.js", "search.js"];
const THEME_FILES = ["page.eta", "theme.css", "theme.js"];

const MEDIA_TYPES = new Map([
  [".svg", "image/svg+xml"],
  [".png", "image/png"],
  [".jpg", "image/jpeg"],
  [".jpeg", "image/jpeg"],
  [".gif", "image/gif"],
  [".webp", "image/webp"],
  [".woff2", "font/woff2"],
  [".woff", "font/woff"],
  [".ttf", "font/ttf"],
]);

/** `url(...)` with a relative path. */
const LOCAL_URL = /url\(\s*["']?([^"'():#/\s][^"'():]*?)["']?\)/g;

export function loadHtmlOptions(settings: HtmlSettings): HtmlOptions {
  const theme = defaultTheme();
  if (settings.logo) append(theme, "style.css", `:root{--logo:${embedded(settings.logo)};--logo-size:1.75rem}`);
  if (settings.theme && !settings.safe) applyUserTheme(theme, settings.theme);
  return { theme, safe: settings.safe, locateSource: sourceLocator(settings) };
}

function defaultTheme(): Theme {
  const files = new Map(BUNDLES.map((name) => [name, defaultThemeFile("dist", name)]));
  return { template: defaultThemeFile("page.eta"), override: undefined, files };
}

export function defaultThemeFile(...path: string[]): string {
  let root = import.meta.dirname;
  // This module runs both from the bundle and from src/build.
  while (!existsSync(join(root, DEFAULT_THEME)) && dirname(root) !== root) root = dirname(root);
  return read(join(root, DEFAULT_THEME, ...path)).toString();
}

function applyUserTheme(theme: Theme, folder: string): void {
  if (!existsSync(folder)) throw new Refusal(`the theme ${folder} does not exist.`);
  const present = THEME_FILES.filter((name) => existsSync(join(folder, name)));
  if (present.length === 0) throw new Refusal(`the theme folder ${folder} has none of ${THEME_FILES.join(", ")}.`);
  for (const name of present) {
    const path = join(folder, name);
    const { text } = decode(read(path));
    if (name === "page.eta") theme.override = { path, text };
    else if (name === "theme.js") append(theme, "main.js", text);
    else append(theme, "style.css", withFilesEmbedded(text, folder));
  }
}

function withFilesEmbedded(css: string, folder: string): string {
  return css.replace(LOCAL_URL, (_, file: string) => embedded(join(folder, file)));
}

/** A user's file joins the default theme's, so that it costs a page no further request. */
function append({ files }: Theme, name: string, text: string): void {
  files.set(name, `${files.get(name)}\n${text}`);
}

/** A CSS `url(...)` that holds the file itself. */
function embedded(path: string): string {
  const type = MEDIA_TYPES.get(extname(path).toLowerCase());
  if (!type) throw new Refusal(`cannot use ${path}, which is not one of ${[...MEDIA_TYPES.keys()].join(", ")}.`);
  return `url(data:${type};base64,${read(path).toString("base64")})`;
}

function read(path: string): Buffer {
  try {
    return readFileSync(path);
  } catch (error) {
    throw new Refusal(`cannot read ${path}: ${reasonOf(error)}.`);
  }
}

/** A pattern that the user gave comes first, then `--source`, and then the packages' forge if they share one. */
function sourceLocator({ source, sourceUrl, project }: HtmlSettings): HtmlOptions["locateSource"] {
  const forges = new Set(project.packages.flatMap((each) => each.sourceUrl ?? []));
  const [forge] = forges.size === 1 ? forges : [];
  const pattern = sourceUrl ?? (source ? undefined : forge);
  if (!source && pattern === undefined) return undefined;
  return (file) => {
    const path = relative(project.root, file.path);
    const segments = path.split(sep);
    return segments[0] === ".." || isAbsolute(path) ? undefined : { path: segments.join("/"), pattern };
  };
}
