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
  /** The binding of the same name before it, in any namespace. */
  previous: Binding | undefined;
}

interface Open {
  position: number;
  signature(): Signature | undefined;
}

/** One instance of a `sig`, `struct` or `object`: its entries, and a table of the names that it binds. */
export class Signature {
  readonly kind = "signature";
  readonly entries: Entry[] = [];
  /** The first comment, if it comes before any declaration. */
  top: TextPayload | undefined;
  /** Floating attributes, such as `[@@@deprecated]`. */
  readonly attributes: ItemOf<"attribute">["attribute"][] = [];
  /** The module that this is an instance of, if it was made by naming one. */
  copyOf: Module | undefined;
  /** What a class's type parameters stand for in this instance. */
  variables: ReadonlyMap<string, Type> | undefined;

  private readonly bindings = new Map<string, Binding>();
  private readonly bound: Entity[] = [];
  private readonly opens: Open[] = [];
  private readonly gaps: number[] = [];
  private position = 0;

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

  /** The scope of a comment, which sees later items too. */
  get whole(): Scope {
    return { signature: this, position: Infinity };
  }

  /** The scope of the next item, which sees all that is bound so far. */
  here(): Scope {
    return { signature: this, position: ++this.position };
  }

  /** The scope of a recursive item, which also sees what is bound until the next call of `here`. */
  hereRecursively(): Scope {
    return { signature: this, position: ++this.position + 0.5 };
  }

  bind(entity: Entity): void {
    const previous = this.bindings.get(entity.name);
    if (previous && isExported(entity) && !isMember(entity)) {
      const earlier = this.find(NAMESPACES[entity.kind], entity.name);
      if (earlier && !isMember(earlier)) earlier.status = "shadowed";
    }
    this.bindings.set(entity.name, { entity, position: this.position, previous });
    this.bound.push(entity);
  }

  /** Here it may bind names that the source does not show: an include is unknown, or a rewriter would add to it. */
  leaveGap(): void {
    this.gaps.push(this.position);
  }

  get incomplete(): boolean {
    return this.gaps.length > 0;
  }

  /** Whether a gap or an unknown `open` before `position` may have taken the name from what `findBefore` gives. */
  mayShadow(position: number, namespace: Namespace, name: string): boolean {
    let since = this.bindingBefore(position, namespace, name)?.position ?? 0;
    for (const open of this.opens.toReversed()) {
      if (open.position >= position || open.position < since) continue;
      const opened = open.signature();
      if (opened?.find(namespace, name)) since = open.position;
      else if (!opened || opened.incomplete) return true;
    }
    return this.gaps.some((gap) => gap > since && gap < position);
  }

  open(signature: Open["signature"]): void {
    this.opens.push({ position: this.position, signature });
  }

  /** What it offers to others, hidden items included. */
  exports(): Entity[] {
    return this.bound.filter(isExported);
  }

  /** The member of that name, as seen from outside. */
  find(namespace: Namespace, name: string): Entity | undefined {
    for (let binding = this.bindings.get(name); binding; binding = binding.previous) {
      const { entity } = binding;
      if (NAMESPACES[entity.kind] === namespace && isExported(entity)) return entity;
    }
    return undefined;
  }

  /** Every member of that name, the latest first. */
  findAll(name: string): Entity[] {
    const found: Entity[] = [];
    for (let binding = this.bindings.get(name); binding; binding = binding.previous) {
      if (isExported(binding.entity)) found.push(binding.entity);
    }
    return found;
  }

  /** A member that a `:=` removed, which paths written before the removal still name. */
  findEvenRemoved(namespace: Namespace, name: string): Entity | undefined {
    return this.find(namespace, name) ?? this.bindingBefore(Infinity, namespace, name)?.entity;
  }

  /** What the name means at `position`, by a declaration or an `open`, whichever came later. */
  findBefore(position: number, namespace: Namespace, name: string): Entity | undefined {
    const binding = this.bindingBefore(position, namespace, name);
    for (let i = this.opens.length - 1; i >= 0; i--) {
      const open = this.opens[i];
      if (!open || (binding && open.position < binding.position)) break;
      const found = open.position < position ? open.signature()?.find(namespace, name) : undefined;
      if (found) return found;
    }
    return binding?.entity;
  }

  /** The modules that it opens, the latest first; none in place of one that is unknown. */
  opened(): (Signature | undefined)[] {
    return this.opens.map((open) => open.signature()).reverse();
  }

  private bindingBefore(position: number, namespace: Namespace, name: string): Binding | undefined {
    let binding = this.bindings.get(name);
    while (binding && (binding.position >= position || NAMESPACES[binding.entity.kind] !== namespace)) {
      binding = binding.previous;
    }
    return binding;
  }
}

function isExported(entity: Entity): boolean {
  const { status } = isMember(entity) ? entity.parent : entity;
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
