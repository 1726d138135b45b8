import { resolve, sep } from "node:path";
import { memoised, remember } from "../source/memo.js";
import { globMatcher } from "./formats/glob.js";
import { type PageOwner, Shelf } from "./pages.js";
import { ancestorsOf } from "./paths.js";
import type { Library, Package, PageFile } from "./project.js";
import type { Settings } from "./settings.js";

/** What the paths of one command add up to. */
export class Contents implements PageOwner {
  readonly libraries = new Set<Library>();
  readonly packages = new Map<string, Package>();
  readonly pages: PageFile[] = [];
  readonly assets: PageFile[] = [];
  readonly sourceFiles = new Set<string>();
  readonly shelfOf = memoised((owner: PageOwner) => new Shelf(owner));
  /** Where the pages that the settings list go, once a path has asked for a whole project. */
  listedPagesOwner: PageOwner | undefined;
  private readonly exclusions: ((path: string) => boolean)[];

  constructor(readonly settings: Settings) {
    this.exclusions = settings.exclude.map(pathMatcher);
  }

  /** The first package of a name stands for any other. */
  addPackage(described: Package): Package {
    return remember(this.packages, described.name, () => described);
  }

  isExcluded(path: string): boolean {
    return this.exclusions.some((matches) => ancestorsOf(path).some(matches));
  }

  addSourceFiles(files: string[]): void {
    for (const file of files) if (!this.isExcluded(file)) this.sourceFiles.add(file);
  }
}

/** The folders above a project may have any name, so the path itself matches too. */
export function pathMatcher(pattern: string): (path: string) => boolean {
  const slashed = (path: string): string => path.replaceAll(sep, "/");
  const matches = globMatcher(slashed(pattern));
  return (path) => path === resolve(pattern) || matches(slashed(path));
}
