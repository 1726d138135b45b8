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

interface Binding {
  entity: Entity;
  position: number;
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
  /** What a class's type parameters stand for in this instance. */
  variables: ReadonlyMap<string, Type> | undefined = undefined;

  /** Each name's bindings in order, whatever their namespace. */
  private readonly bindings = new Map<string, Binding[]>();
  private readonly bound: Entity[] = [];
  private opens: Opens | undefined = undefined;
  private readonly gaps: { position: number }[] = [];
  private position = 0;
  /** The scope of a comment, which sees later items too. */
  readonly whole: Scope = { signature: this, position: Infinity, types: undefined };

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
    return { signature: this, position: ++this.position, types: undefined };
  }

  /** The scope of a recursive item, which also sees what is bound until the next call of `here`. */
  hereRecursively(): Scope {
    return { signature: this, position: ++this.position + 0.5, types: undefined };
  }

  bind(entity: Entity): void {
    const previous = this.bindings.get(entity.name);
    if (previous && isExported(entity) && !isMember(entity)) {
      const earlier = this.find(NAMESPACES[entity.kind], entity.name);
      if (earlier && !isMember(earlier)) earlier.status = "shadowed";
    }
    const binding = { entity, position: this.position };
    if (previous) previous.push(binding);
    else this.bindings.set(entity.name, [binding]);
    this.bound.push(entity);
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
    const since = this.meaningBefore(position, namespace, name)?.position ?? 0;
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
    return this.bindings.keys();
  }

  /** What it offers to others, hidden items included. */
  exports(): Entity[] {
    return this.bound.filter(isExported);
  }

  /** The member of that name, as seen from outside. */
  find(namespace: Namespace, name: string): Entity | undefined {
    const bindings = this.bindings.get(name);
    if (!bindings) return undefined;
    for (let i = bindings.length - 1; i >= 0; i--) {
      const entity = bindings[i]?.entity;
      if (entity && NAMESPACES[entity.kind] === namespace && isExported(entity)) return entity;
    }
    return undefined;
  }

  /** Every member of that name, the latest first. */
  findAll(name: string): Entity[] {
    const found: Entity[] = [];
    for (const { entity } of this.bindings.get(name) ?? []) if (isExported(entity)) found.push(entity);
    return found.reverse();
  }

  /** A member that a `:=` removed, which paths written before the removal still name. */
  findEvenRemoved(namespace: Namespace, name: string): Entity | undefined {
    return this.find(namespace, name) ?? this.bindingBefore(Infinity, namespace, name)?.entity;
  }

  /** What the name means at `position`, by a declaration or an `open`, whichever came later. */
  findBefore(position: number, namespace: Namespace, name: string): Entity | undefined {
    return (this.opens ? this.meaningBefore(position, namespace, name) : this.bindingBefore(position, namespace, name))
      ?.entity;
  }

  /** The modules that it opens, the latest first; none in place of one that is unknown. */
  opened(): readonly (Signature | undefined)[] {
    return this.opens?.signatures() ?? [];
  }

  private meaningBefore(position: number, namespace: Namespace, name: string): Binding | undefined {
    const binding = this.bindingBefore(position, namespace, name);
    if (!this.opens) return binding;
    const opens = this.opens.offering(name, position);
    for (let i = lastBefore(opens, position); i >= 0; i--) {
      const open = opens[i];
      if (!open || (binding && open.position < binding.position)) break;
      const entity = open.signature()?.find(namespace, name);
      if (entity) return { entity, position: open.position };
    }
    return binding;
  }

  private bindingBefore(position: number, namespace: Namespace, name: string): Binding | undefined {
    const bindings = this.bindings.get(name);
    if (!bindings) return undefined;
    for (let i = lastBefore(bindings, position); i >= 0; i--) {
      const binding = bindings[i];
      if (binding && NAMESPACES[binding.entity.kind] === namespace) return binding;
    }
    return undefined;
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
