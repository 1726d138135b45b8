import { basename, join } from "node:path";
import { lazy, memoised } from "../../source/memo.js";
import { type FileTree, isSkippedName, MAX_FOLDER_DEPTH, SITE_MANIFEST } from "../file-tree.js";
import { field, listsOf, type Sexp, textField, textsOf } from "../formats/sexp.js";
import { readStanzas } from "./dune-file.js";
import { selectNames } from "./predicate.js";
import { type Scope, scopeAt } from "./scope.js";

/** A folder as dune sees it. Its subfolders are read only when someone goes there. */
export class DuneFolder {
  readonly stanzas: Sexp[];
  readonly scope: Scope;
  private readonly depth: number;
  /** The subfolders that dune reads. */
  private readonly childNames = lazy(() => this.findChildNames());
  private readonly vendored = lazy(() => this.namedBy("vendored_dirs", [...this.childNames()]));
  private readonly openChild = memoised((name: string) => new DuneFolder(this.tree, join(this.path, name), this));
  /** What `subdir` stanzas say of each subfolder. */
  private readonly handedDown = lazy(() => stanzasBySubfolder(this.stanzas));

  constructor(
    readonly tree: FileTree,
    readonly path: string,
    readonly parent?: DuneFolder,
  ) {
    this.stanzas = readStanzas(tree, path).concat(parent?.handedDown().get(basename(path)) ?? []);
    this.scope = parent && !tree.list(path).files.has("dune-project") ? parent.scope : scopeAt(tree, path);
    this.depth = parent ? parent.depth + 1 : 0;
  }

  child(name: string): DuneFolder | undefined {
    return this.childNames().has(name) ? this.openChild(name) : undefined;
  }

  children(): DuneFolder[] {
    const names = [...this.childNames()].filter(
      (name) => !this.tree.list(join(this.path, name)).files.has(SITE_MANIFEST),
    );
    return names.map(this.openChild);
  }

  /** This folder and those below it, as far as `enters` lets. */
  descendants(enters: (folder: DuneFolder) => boolean = () => true): DuneFolder[] {
    return [this, ...this.children().flatMap((child) => (enters(child) ? child.descendants(enters) : []))];
  }

  get isVendored(): boolean {
    return this.parent?.vendored().has(basename(this.path)) ?? false;
  }

  /** `unqualified` or `qualified`, when this folder takes in the modules of its subfolders. */
  get subfolderMode(): string | undefined {
    const mode = textField({ items: this.stanzas }, "include_subdirs");
    return mode === "no" ? undefined : mode;
  }

  /** Whether this folder's modules belong to an ancestor, given that its parent's do or that its parent asks. */
  get joinsParent(): boolean {
    return this.scope === this.parent?.scope && listsOf(this.stanzas, "include_subdirs", "library").length === 0;
  }

  /** The folder whose stanzas own this folder's modules. */
  get owner(): DuneFolder {
    const above = this.joinsParent ? this.parent?.owner : undefined;
    return above?.subfolderMode ? above : this;
  }

  /** The folders whose modules this folder's stanzas own. */
  moduleFolders(): DuneFolder[] {
    return this.subfolderMode ? this.descendants((folder) => folder.joinsParent) : [this];
  }

  private findChildNames(): Set<string> {
    if (this.depth >= MAX_FOLDER_DEPTH) return new Set();
    const all = [...new Set([...this.tree.list(this.path).folders, ...this.handedDown().keys()])].sort();
    // A folder that ends in `.t` is a cram test, whose files are data.
    const usable = all.filter((name) => !/^(_build|_opam|node_modules)$|\.t$/.test(name));
    const standard = usable.filter((name) => !isSkippedName(name));
    const listed = field({ items: this.stanzas }, "dirs");
    const read = listed ? selectNames(listed, usable, standard) : new Set(standard);
    const data = new Set([...this.namedBy("data_only_dirs", usable), ...this.namedBy("ignored_subdirs", usable)]);
    return new Set(usable.filter((name) => read.has(name) && !data.has(name)));
  }

  private namedBy(head: string, names: string[]): Set<string> {
    return new Set(listsOf(this.stanzas, head).flatMap(({ items }) => [...selectNames(items.slice(1), names)]));
  }
}

/** `(subdir a/b ...)` is `(subdir b ...)` in `a`. */
function stanzasBySubfolder(stanzas: Sexp[]): Map<string, Sexp[]> {
  const byName = new Map<string, Sexp[]>();
  for (const stanza of listsOf(stanzas, "subdir")) {
    const [head, path, ...inner] = stanza.items;
    const [name, ...rest] = textsOf(path && [path]).flatMap((text) =>
      text.split(/[\\/]/).filter((part) => part !== "."),
    );
    if (!head || !path || !name || name === "..") continue;
    const below = rest.filter(Boolean).join("/");
    const handed = below ? [{ ...stanza, items: [head, { ...path, text: below }, ...inner] }] : inner;
    byName.set(name, (byName.get(name) ?? []).concat(handed));
  }
  return byName;
}
