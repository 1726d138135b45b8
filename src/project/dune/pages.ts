// Which package each page of a dune project goes to.
import { basename, join } from "node:path";
import type { Contents } from "../contents.js";
import { listsOf, textField } from "../formats/sexp.js";
import { GUIDE_FOLDERS, isPageFile, type PageOwner } from "../pages.js";
import { isWithin } from "../paths.js";
import { documentedBy } from "./documentation.js";
import type { DuneProject } from "./dune-project.js";
import type { DuneFolder } from "./folder.js";

const ROOT_PAGE = /^(readme|changes|changelog|history|news)\.(md|markdown)$/i;

export class DunePages {
  constructor(
    private readonly project: DuneProject,
    private readonly contents: Contents,
  ) {}

  /** Adds what a folder's `documentation` stanzas list, or `only` one file of it. Tells whether there was any. */
  addDocumentation(folder: DuneFolder, only?: string): boolean {
    let hasAny = false;
    for (const stanza of listsOf(folder.stanzas, "documentation")) {
      for (const [file, path] of documentedBy(folder, stanza, this.project.built)) {
        if (this.contents.isExcluded(file) || (only !== undefined && file !== only)) continue;
        this.contents.shelfOf(this.ownerFor(folder, textField(stanza, "package"))).add(file, path);
        hasAny = true;
      }
    }
    return hasAny;
  }

  /** Adds the Markdown pages around a `dune-project` file. A nested project keeps its own off the site's root. */
  addMarkdownOf(home: DuneFolder): void {
    const { tree, path } = home;
    const owner = this.ownerFor(home);
    const isOutermost = home === this.project.root;
    if (isOutermost) this.contents.listedPagesOwner ??= owner;
    if (this.contents.settings.pages || (owner === this.contents && !isOutermost)) return;
    for (const file of tree.filesIn(path)) if (ROOT_PAGE.test(basename(file))) this.addMarkdown(owner, path, file);
    const guideFolders = tree.foldersIn(path).filter((folder) => GUIDE_FOLDERS.includes(basename(folder)));
    for (const folder of guideFolders) this.addGuides(home, folder);
  }

  /** The package that is named, or the only one. Otherwise pages go to the site's root. */
  private ownerFor(folder: DuneFolder, name?: string): PageOwner {
    const packages = folder.scope.packages();
    const owner = packages.find((each) => each.name === name) ?? (packages.length === 1 ? packages[0] : undefined);
    return owner ? this.contents.addPackage(owner) : this.contents;
  }

  /** Guides in a subfolder that has a package's name go to that package. `changes/` holds scraps of a changelog. */
  private addGuides(home: DuneFolder, guides: string): void {
    const { tree } = home;
    const files = tree.filesBelow(
      guides,
      (folder) => basename(folder) !== "changes" && !tree.list(folder).files.has("dune-project"),
    );
    for (const file of files.filter((each) => isPageFile(each) && !each.endsWith(".mld"))) {
      const named = home.scope.packages().find(({ name }) => isWithin(join(guides, name), file));
      this.addMarkdown(this.ownerFor(home, named?.name), join(guides, named?.name ?? ""), file);
    }
  }

  private addMarkdown(owner: PageOwner, base: string, file: string): void {
    if (!this.contents.isExcluded(file)) this.contents.shelfOf(owner).addFrom(base, file, this.project.tree);
  }
}
