// Libraries as modules: what dune's wrapping makes of their units, and what each unit sees beyond its own text.

import { compareText } from "../diagnostics/report.js";
import type { Library, Project, Unit } from "../project/project.js";
import { lazy, remember } from "../source/memo.js";
import type { Source } from "../source/source.js";
import { capitalised } from "../source/words.js";
import { GENERATED } from "../syntax/attributes.js";
import { STDLIB } from "../syntax/names.js";
import { pathOf } from "../syntax/paths.js";
import type { Item, ModuleType } from "../syntax/tree.js";
import { createModule, type Entity, type Module, type Namespace } from "./entities.js";
import { signatureOf } from "./expansion.js";
import type { Guard } from "./guard.js";
import type { Origin } from "./scope.js";
import { Signature } from "./signature.js";

export interface UnitContent {
  source: Source | undefined;
  items: Item[];
}

export interface UnitReader {
  /** Called at most once for a unit, and only when a name leads there. */
  readUnit(unit: Unit, library: Library): UnitContent | undefined;
  readImplementation(unit: Unit): UnitContent | undefined;
  /** False only if `readUnit` would give nothing that holds `word`. It parses nothing. */
  mayHold(unit: Unit, library: Library, word: string): boolean;
}

export class Libraries {
  private readonly opened = new Map<Library, LibraryModules>();

  constructor(
    readonly project: Project,
    readonly reader: UnitReader,
    readonly guard: Guard,
  ) {}

  modulesOf(library: Library): LibraryModules {
    return remember(this.opened, library, () => new LibraryModules(library, this));
  }

  /** The libraries in which a module's name has led nowhere. */
  withUnknownNames(): Library[] {
    return [...this.opened].filter(([, modules]) => modules.hasUnknownNames).map(([library]) => library);
  }

  /** A top-level module of one of `libraries`. */
  rootIn(libraries: readonly Library[], name: string): Module | undefined {
    for (const library of libraries) {
      const root = this.modulesOf(library).root(name);
      if (root) return root;
    }
    return undefined;
  }

  readonly standard = lazy((): Module | undefined => {
    const library = this.project.standardLibrary();
    return library && this.modulesOf(library).root(STDLIB);
  });

  /** What is in scope with no declared dependency: the standard library, and an installed library by its name. */
  ambient(namespace: Namespace, name: string): Entity | undefined {
    const standard = this.standard();
    const member = standard && signatureOf(standard)?.find(namespace, name);
    if (member || namespace !== "module") return member;
    const root = standard && this.modulesOf(standard.scope.signature.origin.library).root(name);
    const provider = root ? undefined : this.project.libraryProviding(name);
    return provider ? this.modulesOf(provider).root(name) : root;
  }
}

export function isStandard(entity: Entity): boolean {
  return entity.scope.signature.origin.library.wrapper === STDLIB;
}

class LibraryModules {
  hasUnknownNames = false;
  /** Units and generated modules, by their dotted path inside the library. */
  private readonly modules = new Map<string, Module>();
  private readonly wrapper: Module | undefined;
  /** Aliases to all units: dune's `Lib__`, and the main module where the author wrote none. */
  private readonly aliases: Module;
  private readonly outside = new Map<string, Module | undefined>();

  constructor(
    private readonly library: Library,
    private readonly libraries: Libraries,
  ) {
    const members = new Map<string, Set<string>>();
    for (const unit of library.units) {
      const path = pathOfUnit(unit);
      const key = path.join(".");
      if (this.modules.has(key)) continue;
      this.modules.set(key, this.createUnit(path, unit.group, unit));
      for (const [depth, name] of unit.private ? [] : path.entries()) {
        remember(members, path.slice(0, depth).join("."), () => new Set<string>()).add(name);
      }
    }
    for (const [key, names] of members) {
      const group = key.split(".");
      if (key && !this.modules.has(key)) this.modules.set(key, this.createUnit(group, group, names));
    }
    const { wrapper = "" } = library;
    const written = this.modules.get(wrapper);
    this.aliases = this.createUnit([written ? `${wrapper}__` : wrapper], [], members.get("") ?? new Set());
    this.wrapper = wrapper ? (written ?? this.aliases) : undefined;
  }

  /** The modules that get a page at the top of the library's folder. */
  publicRoots(): Module[] {
    if (this.wrapper) return this.library.units.length > 0 && this.wrapper.status === "shown" ? [this.wrapper] : [];
    const roots = [...this.modules].filter(([key, module]) => !key.includes(".") && module.status === "shown");
    return roots.sort(([a], [b]) => compareText(a, b)).map(([, module]) => module);
  }

  unit(unit: Unit): Module | undefined {
    return this.modules.get(pathOfUnit(unit).join("."));
  }

  /** The module that other libraries know by this name, mangled names such as `Lib__Sub` included. */
  root(name: string): Module | undefined {
    const { wrapper } = this;
    if (!wrapper || this.isUnwrapped(name)) return this.modules.get(name);
    if (name === wrapper.name) return wrapper;
    if (!name.startsWith(`${wrapper.name}__`)) return undefined;
    const inner = name.slice(wrapper.name.length + 2);
    return inner ? this.modules.get(inner.split("__").map(capitalised).join(".")) : this.aliases;
  }

  /** The standard library keeps the compiler's own support modules outside its wrapper. */
  private isUnwrapped(name: string): boolean {
    return !this.library.wrapper || (this.library.wrapper === STDLIB && name.startsWith("Camlinternal"));
  }

  /** A module for a file, or one that only has aliases to the modules named. */
  private createUnit(path: string[], group: string[], from: Unit | Set<string>): Module {
    const { library, libraries } = this;
    const unit = from instanceof Set ? undefined : from;
    const content = lazy(() => (from instanceof Set ? aliasesTo(from) : libraries.reader.readUnit(from, library)));
    const name = path.at(-1) ?? "";
    const isRoot = path.length === 1 && (name === library.wrapper || this.isUnwrapped(name));
    const opens = lazy(() => this.openedBy(module, group));
    const origin: Origin = {
      library,
      guard: libraries.guard,
      publicPath: isRoot ? undefined : [...(library.wrapper ? [library.wrapper] : []), ...path],
      isGenerated: !unit,
      source: () => content()?.source,
      implementation: lazy(() => unit && libraries.reader.readImplementation(unit)),
      mayHold: (word) => unit !== undefined && libraries.reader.mayHold(unit, library, word),
      root: (root) => this.root(root) ?? this.foreign(root) ?? libraries.rootIn(libraries.project.libraries, root),
      sibling: (sibling) => this.sibling(sibling, group),
      opens,
      find: (namespace, sought) => {
        for (const opened of opens()) {
          const found = opened?.find(namespace, sought);
          if (found) return found;
        }
        return this.global(namespace, sought, group, module);
      },
    };
    const scope = new Signature(undefined, origin, undefined, false).here();
    const definition = lazy(() => {
      const items = content()?.items;
      return items && { type: { kind: "signature", items, ...GENERATED } satisfies ModuleType, scope };
    });
    const module = createModule("unit", { name, node: { ...GENERATED }, scope, parent: undefined, definition });
    if (!isRoot || unit?.private || name.includes("__")) module.status = "hidden";
    return module;
  }

  /** The `-open` flags, last first. A unit that they name is compiled without them. */
  private openedBy(unit: Module, group: string[]): (Signature | undefined)[] {
    const opened: (Signature | undefined)[] = [];
    for (const dotted of this.library.opens) {
      const [first = "", ...rest] = dotted.split(".");
      let module =
        opened.map((open) => open?.find("module", first)).find(Boolean) ?? this.global("module", first, group);
      if (module === unit) return [];
      for (const name of rest)
        module = module?.kind === "module" ? signatureOf(module)?.find("module", name) : undefined;
      if (module !== this.wrapper) opened.unshift(module?.kind === "module" ? signatureOf(module) : undefined);
    }
    return opened;
  }

  private global(namespace: Namespace, name: string, group: string[], self?: Module): Entity | undefined {
    const isBelowStandard = self !== undefined && self.name === STDLIB && isStandard(self);
    if (namespace !== "module") return isBelowStandard ? undefined : this.ambient(namespace, name);
    const own = this.sibling(name, group, self) ?? this.root(name);
    if (own && own !== self) return own;
    const found = this.foreign(name) ?? (isBelowStandard ? undefined : this.ambient(namespace, name));
    this.hasUnknownNames ||= !found;
    return found;
  }

  private sibling(name: string, group: string[], except?: Module): Module | undefined {
    for (let depth = group.length; depth >= 0; depth--) {
      const sibling = this.modules.get(depth === 0 ? name : [...group.slice(0, depth), name].join("."));
      if (sibling && sibling !== except) return sibling;
    }
    return undefined;
  }

  /** The standard library's own units open its main module, whether or not another one is installed. */
  private ambient(namespace: Namespace, name: string): Entity | undefined {
    if (this.wrapper?.name === STDLIB) return signatureOf(this.wrapper)?.find(namespace, name);
    return this.libraries.ambient(namespace, name);
  }

  private foreign(name: string): Module | undefined {
    const { libraries, library } = this;
    return remember(this.outside, name, () => libraries.rootIn(libraries.project.dependenciesOf(library).found, name));
  }
}

/** A unit named as its folder is that folder's module. */
function pathOfUnit({ group, name }: Unit): string[] {
  return group.at(-1) === name ? group : [...group, name];
}

function aliasesTo(names: Iterable<string>): UnitContent {
  const items = [...names].sort().map((name): Item => {
    const type: ModuleType = { kind: "alias", path: pathOf(name), ...GENERATED };
    return {
      kind: "module",
      recursive: false,
      declarations: [{ name, type, module: undefined, ...GENERATED }],
      ...GENERATED,
    };
  });
  return { source: undefined, items };
}
