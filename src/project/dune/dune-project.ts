import { join, relative } from "node:path";
import { lazy, memoised, remember } from "../../source/memo.js";
import type { FileTree } from "../file-tree.js";
import { listsOf, textField } from "../formats/sexp.js";
import { ancestorsOf, holds, segmentsFrom } from "../paths.js";
import { documentedBy } from "./documentation.js";
import { isDisabled } from "./enabled.js";
import { DuneFolder } from "./folder.js";
import { type DuneLibrary, librariesOf } from "./library.js";
import type { Scope } from "./scope.js";
import type { BuiltFolder } from "./sources.js";

export function isProjectRoot(folder: string): boolean {
  return holds(folder, "dune-project") || holds(folder, "dune-workspace");
}

/** A tree of dune files, read as far as it is asked about: one file's library costs only the folders above it. */
export class DuneProject {
  readonly root: DuneFolder;
  readonly librariesIn = memoised((folder: DuneFolder) => librariesOf(folder, this.built));
  /** Vendored libraries and those of tests too. */
  readonly libraries = lazy(() => this.root.descendants().flatMap(this.librariesIn));
  private readonly byName = lazy(() => this.indexLibraries());
  /** The project's root, or that of a workspace around it, if it has been built. */
  private readonly builtRoot = lazy(() => {
    const isBuilt = (folder: string): boolean => holds(folder, "_build/default");
    return ancestorsOf(this.tree.root).find(
      (folder) => isBuilt(folder) && (folder === this.tree.root || isProjectRoot(folder)),
    );
  });

  readonly built: BuiltFolder = (folder) => {
    const root = this.builtRoot();
    const copy = root && join(root, "_build", "default", relative(root, folder));
    return root === this.tree.root && copy && !this.tree.allows(copy) ? undefined : copy;
  };

  constructor(readonly tree: FileTree) {
    this.root = new DuneFolder(tree, tree.root);
  }

  /** Nothing for a folder that dune does not read. */
  readonly folderAt = memoised((path: string): DuneFolder | undefined => {
    const names = segmentsFrom(this.tree.root, path);
    return names.reduce<DuneFolder | undefined>((folder, name) => folder?.child(name), this.root);
  });

  /** The pages and assets of every `documentation` stanza. */
  readonly documents = lazy(() =>
    this.root
      .descendants()
      .flatMap((folder) =>
        listsOf(folder.stanzas, "documentation").flatMap((stanza) => documentedBy(folder, stanza, this.built)),
      ),
  );

  /** A private name means something only inside its own scope. */
  find(name: string, scope: Scope | undefined): DuneLibrary | undefined {
    const candidates = this.byName().get(name) ?? [];
    return (
      candidates.find(({ folder }) => folder.scope === scope) ??
      candidates.find(({ isPublic, library }) => isPublic && library.name === name)
    );
  }

  /** The present name of a library that `deprecated_library_name` keeps an old name for. */
  readonly renamed = lazy(() => {
    const stanzas = this.root.descendants().flatMap((folder) => listsOf(folder.stanzas, "deprecated_library_name"));
    return new Map(
      stanzas.map((stanza) => [textField(stanza, "old_public_name"), textField(stanza, "new_public_name")]),
    );
  });

  private indexLibraries(): Map<string, DuneLibrary[]> {
    const byName = new Map<string, DuneLibrary[]>();
    const enabledFirst = this.libraries().toSorted(
      (a, b) => Number(isDisabled(a.stanza)) - Number(isDisabled(b.stanza)),
    );
    for (const entry of enabledFirst) {
      for (const name of new Set([entry.localName, entry.library.name])) remember(byName, name, () => []).push(entry);
    }
    return byName;
  }
}
