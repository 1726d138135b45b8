// The compiler tells identifiers apart by stamp, and the syntax tree only by name. So where an inner declaration
// hides the one that a path means, the path needs another spelling.

import { remember } from "../source/memo.js";
import { STDLIB } from "../syntax/names.js";
import { pathOf } from "../syntax/paths.js";
import type { Path } from "../syntax/tree.js";
import { type Budget, damaged } from "./limits.js";
import { field, integer, tagOf, text, type Value } from "./values.js";

/** Nothing is bound as a class: a path to one may carry the stamp of its class type instead, so it goes by name. */
type Namespace = "type" | "module" | "module-type" | "class";

const PathTag = { identifier: 0, dot: 1, apply: 2 };
const IdentifierTag = { unit: 2, predefined: 3 };

/** Whether something that the `.cmi` does not show, such as an `open`, could hide this member of `Stdlib`. */
export type MayBeHidden = (name: string) => boolean;

interface Binding {
  identity: string;
  /** The path that it merely renames, as in `type nonrec t = t`. */
  target: Value | undefined;
  /** The module that holds it, from the unit down. None inside a functor or a module type. */
  home: Path | undefined;
}

export function nameOf(identifier: Value): string {
  return text(field(identifier, 0));
}

function identityOf(identifier: Value): string {
  const tag = tagOf(identifier);
  const isGlobal = tag === IdentifierTag.unit || tag === IdentifierTag.predefined;
  return isGlobal ? nameOf(identifier) : String(integer(field(identifier, 1)));
}

function isStandardLibrary(path: Value): boolean {
  const identifier = field(path, 0);
  return (
    tagOf(path) === PathTag.identifier && tagOf(identifier) === IdentifierTag.unit && nameOf(identifier) === STDLIB
  );
}

/** Also true of `type int = Int.t` and the predefined `int`, which is how a standard library restates it. */
function renames({ target }: Binding, identifier: Value): boolean {
  if (target === undefined) return false;
  if (tagOf(target) === PathTag.identifier) return identityOf(field(target, 0)) === identityOf(identifier);
  if (tagOf(identifier) !== IdentifierTag.predefined || tagOf(target) !== PathTag.dot) return false;
  return ["t", nameOf(identifier)].includes(text(field(target, 1)));
}

export class Scope {
  /** For each namespace and name, its bindings from the outermost in. */
  private readonly visible = new Map<string, Binding[]>();
  private readonly bound: Binding[][] = [];
  private home: Path | undefined;

  constructor(
    unit: string,
    private readonly budget: Budget,
    private readonly mayBeHidden: MayBeHidden,
  ) {
    this.home = pathOf(unit);
  }

  /** `target` is the path that the declaration is equal to, if any. */
  bind(namespace: Namespace, identifier: Value, target?: Value): void {
    const key = `${namespace} ${nameOf(identifier)}`;
    const bindings = remember(this.visible, key, () => []);
    bindings.push({ identity: identityOf(identifier), target, home: this.home });
    this.bound.push(bindings);
  }

  /** Runs `read` inside the module `name`, or with none in a place that no path leads to. Its bindings end with it. */
  inside<Result>(name: string | undefined, read: () => Result): Result {
    const { home } = this;
    const count = this.bound.length;
    this.home = home && name !== undefined ? { kind: "dot", parent: home, name } : undefined;
    const result = this.budget.nested(read);
    for (const bindings of this.bound.splice(count)) bindings.pop();
    this.home = home;
    return result;
  }

  /** A spelling of `path` that means the same here, if there is one. */
  exactPath(namespace: Namespace, path: Value): Path | undefined {
    let exact = true;
    const spelling = this.spell(namespace, path, () => {
      exact = false;
    });
    return exact ? spelling : undefined;
  }

  /** For where the tree has no way to say "unknown": a hidden name with no other spelling stays as it is. */
  path(namespace: Namespace, path: Value): Path {
    return this.spell(namespace, path, () => {});
  }

  private nearest(namespace: Namespace, name: string): Binding | undefined {
    return this.visible.get(`${namespace} ${name}`)?.at(-1);
  }

  private spell(namespace: Namespace, path: Value, onHidden: () => void): Path {
    const module = (index: number): Path =>
      this.budget.nested(() => this.spell("module", field(path, index), onHidden));
    switch (tagOf(path)) {
      case PathTag.identifier:
        return this.spellIdentifier(namespace, field(path, 0), onHidden);
      case PathTag.dot: {
        const name = text(field(path, 1));
        const isInScope =
          isStandardLibrary(field(path, 0)) && !this.nearest(namespace, name) && !this.mayBeHidden(name);
        return isInScope ? { kind: "name", name } : { kind: "dot", parent: module(0), name };
      }
      case PathTag.apply:
        return { kind: "apply", functor: module(0), argument: module(1) };
      default:
        return damaged();
    }
  }

  private spellIdentifier(namespace: Namespace, identifier: Value, onHidden: () => void): Path {
    const name = nameOf(identifier);
    const nearest = this.nearest(namespace, name);
    const identity = identityOf(identifier);
    // A unit has no other name, and reads as itself even beside a submodule that is called the same.
    const isPlain = !nearest || tagOf(identifier) === IdentifierTag.unit;
    if (isPlain || nearest.identity === identity || renames(nearest, identifier)) return { kind: "name", name };
    const home = this.visible.get(`${namespace} ${name}`)?.find((binding) => binding.identity === identity)?.home;
    if (home) return { kind: "dot", parent: home, name };
    onHidden();
    return { kind: "name", name };
  }
}
