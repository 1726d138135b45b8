import { dirname, join, resolve } from "node:path";
import { parse, TomlError } from "smol-toml";
import { CATALOGUE } from "../diagnostics/catalogue.js";
import { Refusal } from "../diagnostics/finding.js";
import { alternatives, didYouMean, nearMisses } from "../diagnostics/spelling.js";
import type { Source } from "../source/source.js";
import { FileTree } from "./file-tree.js";
import { ancestorsOf, holds, isWithin, statOf } from "./paths.js";
import { readSource } from "./read.js";

const SETTINGS_FILE = "mlidoc.toml";

const LEVELS = ["off", "warning", "error"] as const;

/** Paths are absolute. */
export interface Settings {
  file?: string;
  title?: string;
  logo?: string;
  /** Paths or globs of the pages to show, in order. */
  pages?: string[];
  /** Paths or globs of files and folders to leave out. */
  exclude: string[];
  /** A URL pattern for each package's published docs. */
  links: Map<string, string>;
  sourceUrl?: string;
  theme?: string;
  lint: Map<string, (typeof LEVELS)[number]>;
  baseline?: string;
  plugins: string[];
  cookies: Map<string, string>;
}

function defaultSettings(): Settings {
  return { exclude: [], links: new Map(), lint: new Map(), plugins: [], cookies: new Map() };
}

/** The settings of the project that the first of `paths` belongs to. */
export function loadSettings(paths: string[]): Settings {
  const folder = searchedFolders(resolve(paths[0] ?? ".")).find((candidate) => holds(candidate, SETTINGS_FILE));
  return folder === undefined ? defaultSettings() : parseSettings(readSource(join(folder, SETTINGS_FILE)));
}

/** Settings can name plugins, so the search never climbs above the project, or else above the current folder. */
function searchedFolders(path: string): string[] {
  const folders = ancestorsOf(statOf(path)?.isDirectory() ? path : dirname(path));
  const top = folders.findIndex((folder) => holds(folder, "dune-project") || holds(folder, ".git"));
  return folders.filter((folder, index) => index <= Math.max(top, 0) || isWithin(process.cwd(), folder));
}

const READERS: Record<string, (entry: Entry) => Partial<Settings>> = {
  title: (entry) => ({ title: entry.text() }),
  logo: (entry) => ({ logo: entry.pathInside() }),
  pages: (entry) => ({ pages: entry.list().map((item) => item.pathInside()) }),
  exclude: (entry) => ({ exclude: entry.list().map((item) => item.path()) }),
  links: (entry) => ({ links: entry.table((item) => item.text()) }),
  "source-url": (entry) => ({ sourceUrl: entry.text() }),
  theme: (entry) => ({ theme: entry.path() }),
  lint: (entry) => ({ lint: entry.table(readLevel) }),
  baseline: (entry) => ({ baseline: entry.pathInside() }),
  plugins: (entry) => ({ plugins: entry.list().map((item) => item.path()) }),
  cookies: (entry) => ({ cookies: entry.table((item) => item.text()) }),
};

/** Plugins add rules of their own, so only a near miss of a built-in one is refused here. */
function readLevel(entry: Entry): (typeof LEVELS)[number] {
  const near = CATALOGUE.has(entry.key) ? [] : nearMisses(entry.key, CATALOGUE.keys());
  return near.length > 0 ? entry.refuse(`is not a rule.${didYouMean(near)}`) : entry.choice(LEVELS);
}

function parseSettings(source: Source): Settings {
  const settings = { ...defaultSettings(), file: source.path };
  for (const [key, value] of Object.entries(parseToml(source))) {
    const entry: Entry = new Entry(source, [key], value);
    const read = Object.hasOwn(READERS, key) ? READERS[key] : undefined;
    if (!read) entry.refuse(`is not a setting.${didYouMean(nearMisses(key, Object.keys(READERS)))}`);
    Object.assign(settings, read(entry));
  }
  return settings;
}

function parseToml(source: Source): Record<string, unknown> {
  try {
    return parse(source.text);
  } catch (error) {
    if (!(error instanceof TomlError)) throw error;
    const [reason] = error.message.replace("Invalid TOML document: ", "").split("\n");
    throw new Refusal(`${source.path}, line ${error.line}: ${reason}.`);
  }
}

/** A value of the file, which refuses with its key's line when it is not of the kind asked for. */
class Entry {
  constructor(
    private readonly source: Source,
    private readonly keys: string[],
    private readonly value: unknown,
  ) {}

  get key(): string {
    return this.keys.at(-1) ?? "";
  }

  refuse(fault: string): never {
    throw new Refusal(`${this.source.path}, line ${this.line()}: \`${this.keys.join(".")}\` ${fault}`);
  }

  text(): string {
    return typeof this.value === "string" ? this.value : this.refuse("takes a string.");
  }

  choice<Choice extends string>(allowed: readonly Choice[]): Choice {
    return allowed.find((choice) => choice === this.value) ?? this.refuse(`takes ${alternatives(allowed)}.`);
  }

  path(): string {
    return resolve(dirname(this.source.path), this.text());
  }

  /** For files that are copied into the site, or written. */
  pathInside(): string {
    const isInside = new FileTree(dirname(this.source.path), [], "none").allows(this.path());
    return isInside ? this.path() : this.refuse("leads out of the project.");
  }

  list(): Entry[] {
    const { value } = this;
    if (!Array.isArray(value) || value.some((item) => typeof item !== "string")) {
      this.refuse("takes a list of strings.");
    }
    return value.map((item) => new Entry(this.source, this.keys, item));
  }

  table<Value>(read: (entry: Entry) => Value): Map<string, Value> {
    const { value } = this;
    if (typeof value !== "object" || value === null || Array.isArray(value)) this.refuse("takes a table.");
    return new Map(
      Object.entries(value).map(([key, item]) => [key, read(new Entry(this.source, [...this.keys, key], item))]),
    );
  }

  /** The TOML reader keeps no places, so each key is looked for from the line of the one before. */
  private line(): number {
    const keysByLine = this.source.text
      .split("\n")
      .map((line) => line.replace(/#.*|=\s*["'[].*/, "").split(/[\s"'[\]{}.,=]+/));
    const find = (from: number, key: string): number =>
      keysByLine.findIndex((words, index) => index >= from && words.includes(key));
    return this.keys.reduce((from, key) => Math.max(from, find(from, key)), 0) + 1;
  }
}
