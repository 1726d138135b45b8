import { appended, countWhile } from "../source/lists.js";
import type { ClassField, ClassType, Item, ItemOf, ModuleType, TextPayload, Type } from "../syntax/tree.js";
import {
  type Container,
  type Entity,
  type Exception,
  isMember,
  type MemberEntity,
  type Module,
  NAMESPACES,
  type Namespace,
} from "./entities.js";
import { lastBefore, type Open, Opens } from "./opens.js";
import type { Origin, Scope } from "./scope.js";

/** What a signature shows, in order. Items behind a stop comment have no entry, though their names are bound. */
export type Entry =
  | { kind: "declaration"; entity: Exclude<Entity, MemberEntity>; continues: boolean }
  | { kind: "extension"; item: ItemOf<"extension">; scope: Scope; constructors: Exception[] }
  | { kind: "text"; text: TextPayload; scope: Scope }
  | Inclusion
  | { kind: "inherit"; field: ClassField; type: ClassType; scope: Scope; content: Signature | undefined }
  /** An extension node, or a class's constraint: shown as written. */
  | { kind: "item"; item: Item; scope: Scope }
  | { kind: "field"; field: ClassField; scope: Scope };

export interface Inclusion {
  kind: "include";
  item: Item;
  type: ModuleType;
  scope: Scope;
  content: Signature | undefined;
}

/** One instance of a `sig`, `struct` or `object`: its entries, and a table of the names that it binds. */
export class Signature {
  readonly kind = "signature";
  readonly entries: Entry[] = [];
  /** The first comment, if it comes before any declaration. */
  top: TextPayload | undefined = undefined;
  /** Floating attributes, such as `[@@@deprecated]`. */
  readonly attributes: ItemOf<"attribute">["attribute"][] = [];
  /** The module that this is an instance of, if it was made by naming one. */
  copyOf: Module | undefined = undefined;
  /** It is what a functor gave for an argument, or a class from there. */
  applied = false;
  /** What a class's type parameters stand for in this instance. */
  variables: ReadonlyMap<string, Type> | undefined = undefined;

  /** What it binds, in order, and at which positions. A site has very many bindings, so none is an object. */
  private readonly bound: Entity[] = [];
  private readonly positions: number[] = [];
  /** Each name's indices in those two, whatever their namespace. Most have only one. */
  private readonly indices = new Map<string, number | number[]>();
  private opens: Opens | undefined = undefined;
  private readonly gaps: { position: number }[] = [];
  private position = 0;
  /** The scope of a comment, which sees later items too. */
  readonly whole: Scope = { signature: this, position: Infinity, asked: undefined };

  /** `copied` says that its syntax was written for another place: it came by an include, a name or a functor. */
  constructor(
    readonly outer: Scope | undefined,
    readonly origin: Origin,
    readonly owner: Container | undefined,
    readonly copied: boolean,
  ) {}

  /** It is all that a file holds. */
  get isFile(): boolean {
    return this.outer !== undefined && this.outer.signature.outer === undefined;
  }

  /** The scope of the next item, which sees all that is bound so far. */
  here(): Scope {
    return { signature: this, position: ++this.position, asked: undefined };
  }

  /** The scope of a recursive item, which also sees what is bound until the next call of `here`. */
  hereRecursively(): Scope {
    return { signature: this, position: ++this.position + 0.5, asked: undefined };
  }

  bind(entity: Entity): void {
    const { name } = entity;
    const previous = this.indices.get(name);
    const index = this.bound.length;
    if (previous === undefined) this.indices.set(name, index);
    else {
      const earlier = isExported(entity) && !isMember(entity) && this.find(NAMESPACES[entity.kind], name);
      if (earlier && !isMember(earlier)) earlier.status = "shadowed";
      if (typeof previous === "number") this.indices.set(name, [previous, index]);
      else previous.push(index);
    }
    this.bound.push(entity);
    this.positions.push(this.position);
  }

  /** Here it may bind names that the source does not show: an include is unknown, or a rewriter would add to it. */
  leaveGap(): void {
    this.gaps.push({ position: this.position });
  }

  get incomplete(): boolean {
    return this.gaps.length > 0;
  }

  /** Whether a gap or an unknown `open` before `position` may have taken the name from what `findBefore` gives. */
  mayShadow(position: number, namespace: Namespace, name: string): boolean {
    if (!this.opens && !this.incomplete) return false;
    const index = this.indexBefore(position, namespace, name);
    const declared = index < 0 ? 0 : (this.positions[index] ?? 0);
    const since = this.openBetween(declared, position, namespace, name)?.position ?? declared;
    const opens = this.opens?.doubtful(position) ?? [];
    for (let i = lastBefore(opens, position); (opens[i]?.position ?? 0) > since; i--) {
      if (opens[i]?.signature()?.incomplete !== false) return true;
    }
    return (this.gaps[lastBefore(this.gaps, position)]?.position ?? 0) > since;
  }

  open(signature: Open["signature"]): void {
    this.opens ??= new Opens();
    this.opens.all.push({ position: this.position, signature });
  }

  /** Every name that it binds, in any way. */
  names(): Iterable<string> {
    return this.indices.keys();
  }

  /** What it offers to others, hidden items included. */
  exports(): Entity[] {
    return this.bound.filter(isExported);
  }

  /** The member of that name, as seen from outside. */
  find(namespace: Namespace, name: string): Entity | undefined {
    const indices = this.indices.get(name);
    if (typeof indices !== "object") return indices === undefined ? undefined : this.exportAt(indices, namespace);
    for (let i = indices.length - 1; i >= 0; i--) {
      const entity = this.exportAt(indices[i] ?? 0, namespace);
      if (entity) return entity;
    }
    return undefined;
  }

  /** Every member of that name, the latest first. */
  findAll(name: string): Entity[] {
    const indices = this.indices.get(name);
    if (indices === undefined) return [];
    let found: Entity[] = [];
    for (const index of typeof indices === "number" ? [indices] : indices) {
      const entity = this.bound[index];
      if (entity && isExported(entity)) found = appended(found, entity);
    }
    return found.reverse();
  }

  /** A member that a `:=` removed, which paths written before the removal still name. */
  findEvenRemoved(namespace: Namespace, name: string): Entity | undefined {
    return this.find(namespace, name) ?? this.entityAt(this.indexBefore(Infinity, namespace, name));
  }

  /** What the name means at `position`, by a declaration or an `open`, whichever came later. */
  findBefore(position: number, namespace: Namespace, name: string): Entity | undefined {
    const index = this.indexBefore(position, namespace, name);
    const open =
      this.opens && this.openBetween(index < 0 ? 0 : (this.positions[index] ?? 0), position, namespace, name);
    return open ? open.signature()?.find(namespace, name) : this.entityAt(index);
  }

  /** The modules that it opens, the latest first; none in place of one that is unknown. */
  opened(): readonly (Signature | undefined)[] {
    return this.opens?.signatures() ?? [];
  }

  private entityAt(index: number): Entity | undefined {
    return index < 0 ? undefined : this.bound[index];
  }

  private exportAt(index: number, namespace: Namespace): Entity | undefined {
    const entity = this.bound[index];
    return entity && NAMESPACES[entity.kind] === namespace && isExported(entity) ? entity : undefined;
  }

  /** The latest open that brings the name, from `start` on and before `end`. */
  private openBetween(start: number, end: number, namespace: Namespace, name: string): Open | undefined {
    const opens = this.opens?.offering(name, end) ?? [];
    for (let i = lastBefore(opens, end); i >= 0; i--) {
      const open = opens[i];
      if (!open || open.position < start) break;
      if (open.signature()?.find(namespace, name)) return open;
    }
    return undefined;
  }

  /** That of the name's latest binding before `position`, or -1. */
  private indexBefore(position: number, namespace: Namespace, name: string): number {
    const indices = this.indices.get(name);
    if (indices === undefined) return -1;
    if (typeof indices === "number") return this.isSeenFrom(position, namespace, indices) ? indices : -1;
    for (let i = this.countBefore(position, indices) - 1; i >= 0; i--) {
      const index = indices[i] ?? 0;
      if (this.isSeenFrom(position, namespace, index)) return index;
    }
    return -1;
  }

  private countBefore(position: number, indices: number[]): number {
    return countWhile(indices.length, (i) => (this.positions[indices[i] ?? 0] ?? 0) < position);
  }

  private isSeenFrom(position: number, namespace: Namespace, index: number): boolean {
    const entity = this.bound[index];
    return entity !== undefined && (this.positions[index] ?? 0) < position && NAMESPACES[entity.kind] === namespace;
  }
}

function isExported(entity: Entity): boolean {
  const { status } = entity.kind !== "value" && isMember(entity) ? entity.parent : entity;
  return status === "shown" || status === "hidden";
}

/** An empty signature inside `scope`. */
export function signatureWithin(scope: Scope, owner: Container | undefined, copied: boolean): Signature {
  return new Signature(scope, scope.signature.origin, owner, copied);
}

/** `scope` with one more name in it. */
export function scopeWith(scope: Scope, entity: Entity): Scope {
  const signature = signatureWithin(scope, scope.signature.owner, scope.signature.copied);
  signature.bind(entity);
  return signature.here();
}

/** `scope` as it is inside `M.( ... )`. */
export function scopeOpening(scope: Scope, opened: () => Signature | undefined): Scope {
  const signature = signatureWithin(scope, scope.signature.owner, scope.signature.copied);
  signature.variables = scope.signature.variables;
  signature.open(opened);
  return signature.here();
}
