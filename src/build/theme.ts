// Reads from disk what the HTML renderer takes as data.
import { existsSync, readFileSync, statSync } from "node:fs";
import { dirname, extname, isAbsolute, join, relative, sep } from "node:path";
import { Refusal } from "../diagnostics/finding.js";
import type { Project } from "../project/project.js";
import type { HtmlOptions, Theme } from "../render/html/options.js";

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

/** A user's file is appended to the default theme's, so that it costs a page no further request. */
const ADDITIONS = new Map([
  ["theme.css", "style.css"],
  ["theme.js", "main.js"],
]);

const IMAGE_TYPES = new Map([
  [".svg", "image/svg+xml"],
  [".png", "image/png"],
  [".jpg", "image/jpeg"],
  [".jpeg", "image/jpeg"],
  [".gif", "image/gif"],
  [".webp", "image/webp"],
]);

export function loadHtmlOptions(settings: HtmlSettings): HtmlOptions {
  const theme = defaultTheme();
  if (settings.logo) append(theme, "style.css", logoStyle(settings.logo));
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
  if (!statSync(folder, { throwIfNoEntry: false })?.isDirectory()) {
    throw new Refusal(`The theme ${folder} is not a folder.`);
  }
  const names = ["page.eta", ...ADDITIONS.keys()];
  const present = names.filter((name) => existsSync(join(folder, name)));
  if (present.length === 0) throw new Refusal(`The theme ${folder} has none of ${names.join(", ")}.`);
  for (const name of present) {
    const path = join(folder, name);
    const text = read(path).toString();
    const bundle = ADDITIONS.get(name);
    if (bundle) append(theme, bundle, text);
    else theme.override = { path, text };
  }
}

function append({ files }: Theme, name: string, text: string): void {
  files.set(name, `${files.get(name)}\n${text}`);
}

function logoStyle(path: string): string {
  const type = IMAGE_TYPES.get(extname(path).toLowerCase());
  if (!type) throw new Refusal(`The logo ${path} is not one of ${[...IMAGE_TYPES.keys()].join(", ")}.`);
  return `:root{--logo:url(data:${type};base64,${read(path).toString("base64")});--logo-size:1.75rem}`;
}

function read(path: string): Buffer {
  try {
    return readFileSync(path);
  } catch {
    throw new Refusal(`Cannot read ${path}.`);
  }
}

/** A pattern that the user gave comes first, then `--source`, and then the forge that a package names. */
function sourceLocator({ source, sourceUrl, project }: HtmlSettings): HtmlOptions["locateSource"] {
  const forge = project.packages.find((each) => each.sourceUrl)?.sourceUrl;
  const pattern = sourceUrl ?? (source ? undefined : forge);
  if (!source && pattern === undefined) return () => undefined;
  return (file) => {
    const path = relative(project.root, file.path);
    const segments = path.split(sep);
    return segments[0] === ".." || isAbsolute(path) ? undefined : { path: segments.join("/"), pattern };
  };
}
