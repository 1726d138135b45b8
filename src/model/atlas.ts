// Gives every shown declaration its address, in one walk before any page is built. A link is made only to an
// address given here, which is why none is dead.
import type { Node } from "../syntax/tree.js";
import { anchorOf, folderOf } from "./anchors.js";
import { type Container, type Entity, type Expandable, isClass, isContainer, type Module } from "./entities.js";
import { bodyOf, copy, shapeOf, signatureOf } from "./expansion.js";
import { aliasChain, aliasOf, finalTarget } from "./lookup.js";
import type { Origin } from "./scope.js";
import type { Signature } from "./signature.js";
import { showsContent } from "./visibility.js";

/** How many pages one module at the top of a file may get from copies of the same declaration. */
const MAX_COPIES = 64;

/** The same, in a file where a module has already overspent: a tower's every level would. */
const MAX_COPIES_AFTER_OVERSPENDING = 16;

/** How many such second and later copies all the modules of one file may get: a tower may have any height. */
const MAX_REPEATS = 10_000;

/** Folders nest as modules do, and file systems limit a path's length. */
const MAX_PAGE_DEPTH = 32;

/** A declaration found inside itself this often is taken to go on for ever. */
const MAX_SELF_NESTING = 3;

/** Shared by all the pages below one module at the top of a file. */
interface Budget {
  root: Container;
  copies: Map<Node, number>;
  spent: boolean;
}

/** A container that has a page. */
export interface Territory {
  container: Container;
  page: string;
  depth: number;
  anchors: Set<string>;
  children: Territory[];
  budget: Budget;
}

export class Atlas {
  private readonly aliasesShowing = new Map<Entity, Expandable>();
  private readonly includesShowing = new Map<Entity, Signature>();
  private readonly overspent = new Set<Origin>();
  private readonly repeats = new Map<Origin, number>();
  private readonly queue: Territory[] = [];

  /** Claims `folder` for a top-level module. Its content is placed by `survey`. */
  addRoot(module: Module, folder: string): Territory {
    const territory = this.claim(module, `${folder}/index.html`, 0, newBudget(module));
    module.address = { page: territory.page, anchor: undefined };
    return territory;
  }

  /** Breadth first, so that a budget cuts off the deepest pages, and the shortest address stands for a module. */
  survey(): void {
    for (const territory of this.queue) {
      const { container } = territory;
      if (!isClass(container)) for (const parameter of bodyOf(container).parameters) this.place(parameter, territory);
      const signature = signatureOf(container);
      if (!signature) continue;
      this.placeEntries(signature, territory);
      // A local substitution is shown where it was written, if its name is free, and never inside an include.
      for (const entry of signature.entries) {
        if (entry.kind === "declaration" && entry.entity.status === "local") this.give(entry.entity, territory);
      }
    }
    this.queue.length = 0;
  }

  /** The first alias whose page shows a hidden module. */
  aliasShowing(module: Entity): Expandable | undefined {
    return this.aliasesShowing.get(module);
  }

  /** The first shown `include` of a module. */
  includeShowing(module: Module): Signature | undefined {
    return this.includesShowing.get(module);
  }

  /** Each file that has a module shown elsewhere, with the files that declare the place where it is shown. */
  *showings(): Generator<[string, string[]]> {
    const includes = Array.from(this.includesShowing, ([module, { owner }]) => [module, owner] as const);
    for (const [module, container] of [...this.aliasesShowing, ...includes]) {
      const file = module.scope.signature.origin.source()?.path;
      if (file !== undefined) yield [file, filesAround(container)];
    }
  }

  private claim(container: Container, page: string, depth: number, budget: Budget): Territory {
    const territory: Territory = { container, page, depth, anchors: new Set(), children: [], budget };
    container.page = page;
    this.queue.push(territory);
    return territory;
  }

  private placeEntries(signature: Signature, territory: Territory): void {
    for (const module of signature.copyOf ? aliasChain(signature.copyOf) : []) {
      if (!this.includesShowing.has(module)) this.includesShowing.set(module, signature);
    }
    for (const entry of signature.entries) {
      if (entry.kind === "declaration") this.place(entry.entity, territory);
      else if (entry.kind === "extension") for (const entity of entry.constructors) this.place(entity, territory);
      else if (entry.kind === "include" && entry.content) this.placeEntries(entry.content, territory);
      else if (entry.kind === "inherit" && entry.content && ownsWhatItInherits(territory.container))
        this.placeEntries(entry.content, territory);
    }
  }

  private place(entity: Entity, territory: Territory): void {
    if (entity.status === "shown") this.give(entity, territory);
  }

  private give(entity: Entity, territory: Territory): void {
    const anchor = anchorOf(entity);
    if (territory.anchors.has(anchor)) return;
    territory.anchors.add(anchor);
    entity.address = { page: territory.page, anchor };
    if (entity.kind === "type") for (const member of entity.members) this.place(member, territory);
    else if (isContainer(entity)) this.placeContent(entity, territory);
  }

  private placeContent(container: Container, parent: Territory): void {
    if (!isClass(container) && !showsContent(container)) {
      // Only its shape tells a cycle of aliases from one that ends in an absent library.
      if (aliasOf(finalTarget(container))) shapeOf(container);
      return;
    }
    const around = signatureOf(parent.container);
    const budget = around?.isFile && !around.copied ? newBudget(container) : parent.budget;
    if (!this.affords(container, parent, budget)) return;
    if (!isClass(container) && aliasOf(container)) this.expandAlias(container);
    if (!(isClass(container) ? signatureOf(container) : shapeOf(container))) return;
    const page = `${parent.page.slice(0, -"index.html".length)}${folderOf(container)}/index.html`;
    parent.children.push(this.claim(container, page, parent.depth + 1, budget));
  }

  private expandAlias(alias: Expandable): void {
    for (const module of aliasChain(alias).slice(1)) {
      if (!this.aliasesShowing.has(module)) this.aliasesShowing.set(module, alias);
    }
    alias.shape = copy(alias, alias, alias.scope.signature.copied) ?? null;
    alias.body = undefined;
  }

  private affords(container: Container, parent: Territory, budget: Budget): boolean {
    const { guard } = container.scope.signature.origin;
    if (budget.spent) return false;
    if (selfNesting(container) >= MAX_SELF_NESTING) return guard.cycle(container) ?? false;
    const copies = (budget.copies.get(container.node) ?? 0) + 1;
    budget.copies.set(container.node, copies);
    const { name, node, scope } = budget.root;
    const { origin } = scope.signature;
    const limit = this.overspent.has(origin) ? MAX_COPIES_AFTER_OVERSPENDING : MAX_COPIES;
    const repeats = copies > 1 ? (this.repeats.get(origin) ?? 0) + 1 : 0;
    if (repeats > 0) this.repeats.set(origin, repeats);
    if (copies <= limit && repeats <= MAX_REPEATS && parent.depth < MAX_PAGE_DEPTH) return true;
    budget.spent = true;
    this.overspent.add(origin);
    const message = `\`${name}\` expands to too many pages, so its deepest modules link to their module types' pages.`;
    return guard.report("expansion-limit", message, node, scope) ?? false;
  }
}

/** The files that declare a container and those around it, or whose content they are. */
export function filesAround(container: Container | undefined): string[] {
  if (!container) return [];
  const origins = [container, finalTarget(container)].map(({ scope }) => scope.signature.origin);
  return [...origins.flatMap((origin) => origin.source()?.path ?? []), ...filesAround(container.parent)];
}

/** For a class that a functor made, odoc has only the compiler's signature, which lists every member. */
function ownsWhatItInherits(container: Container): boolean {
  return signatureOf(container)?.applied === true;
}

function newBudget(root: Container): Budget {
  return { root, copies: new Map(), spent: false };
}

function selfNesting(container: Container): number {
  let count = 0;
  for (let outer = container.parent; outer; outer = outer.parent) if (outer.node === container.node) count++;
  return count;
}
