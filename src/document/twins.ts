// Most of a large library's values are copies, made by includes and functors. A copy is recognised without being
// printed: it is the same syntax, and each name in it reads the same and leads the same way from its page.
import type { Place } from "../diagnostics/finding.js";
import { routeOf } from "../model/address.js";
import type { Value } from "../model/entities.js";
import { linkOfPath } from "../model/naming.js";
import type { Mention, TypePresenter } from "../model/present/types.js";
import type { Scope } from "../model/scope.js";
import { someOf } from "../model/types.js";
import { remember } from "../source/memo.js";
import { pathText } from "../syntax/paths.js";
import type { Node, Path, Type } from "../syntax/tree.js";
import { NodeBindings, phraseOf } from "./bindings.js";
import type { Layout } from "./layout.js";
import type { Declaration, Phrase, Prose } from "./page.js";

/** A tree with a step for each name in a value. Copies that take the same steps end at the same node. */
interface Likeness {
  original: Declaration | undefined;
  next: Map<string, Likeness> | undefined;
}

interface Family extends Likeness {
  /** None for a type whose names cannot be told apart from their surroundings. */
  paths: Path[] | undefined;
}

/** The copies of each value that a site's pages have shown so far. */
export type Originals = Map<Node, Family>;

/** An abbreviation is described through those that it uses, but not without end. */
const MAX_DESCRIBED_DEPTH = 4;

export class Twins {
  private readonly descriptions = new Map<Mention, string | undefined>();

  constructor(
    private readonly originals: Originals,
    private readonly presenter: TypePresenter,
    private readonly page: string,
  ) {}

  /** Where the first copy that looks like this one is kept; none if that cannot be told cheaply. */
  likenessOf({ item, node, scope }: Value, docs: Prose[]): Likeness | undefined {
    // An inferred type may be another in each copy.
    if (item() !== node) return undefined;
    let family = this.originals.get(node);
    if (!family) {
      family = { original: undefined, next: undefined, paths: pathsIn(item().type) };
      this.originals.set(node, family);
    }
    if (!family.paths) return undefined;
    let likeness: Likeness = family;
    for (const path of family.paths) {
      const description = this.describe(this.presenter.mention(path, scope), 0);
      if (description === undefined) return undefined;
      likeness = step(likeness, description);
    }
    for (const { bindings } of docs) {
      const routes = bindings instanceof NodeBindings ? bindings.routesFrom(this.page) : undefined;
      if (routes === undefined) return undefined;
      if (routes) likeness = step(likeness, routes);
    }
    return likeness;
  }

  private describe(mention: Mention, depth: number): string | undefined {
    return remember(this.descriptions, mention, () => {
      const { shown, opaque } = mention;
      if (!opaque?.declaration.manifest) return `${pathText(shown)} ${routeOf(this.page, linkOfPath(shown))}`;
      const { manifest, parameters, private: isPrivate } = opaque.declaration;
      const body =
        depth < MAX_DESCRIBED_DEPTH && !isPrivate ? this.sketch(manifest, opaque.scope, depth + 1) : undefined;
      return body && `${parameters.map(({ name }) => name).join()}=${body}`;
    });
  }

  /** The plain kinds of type that a `:=` usually puts for a name, as text. */
  private sketch(type: Type, scope: Scope, depth: number): string | undefined {
    if (type.kind === "variable") return `'${type.name}`;
    if (type.kind !== "named") return undefined;
    const parts = [this.describe(this.presenter.mention(type.path, scope), depth)];
    for (const argument of type.arguments) parts.push(this.sketch(argument, scope, depth));
    return parts.includes(undefined) ? undefined : `(${parts.join("\n")})`;
  }
}

function step(from: Likeness, description: string): Likeness {
  from.next ??= new Map();
  let next = from.next.get(description);
  if (!next) {
    next = { original: undefined, next: undefined };
    from.next.set(description, next);
  }
  return next;
}

function pathsIn(type: Type): Path[] | undefined {
  const paths = new Map<string, Path>();
  const hasOwnScope = someOf(type, (part) => {
    if (part.kind === "named" || part.kind === "class") paths.set(pathText(part.path), part.path);
    return part.kind === "open" || part.kind === "package" || part.kind === "dependent-arrow";
  });
  return hasOwnScope ? undefined : [...paths.values()];
}

/** A value that has a twin. Its own signature is printed only for a renderer that asks. */
export class Repetition implements Declaration {
  readonly kind = "value";
  readonly name: string;
  readonly anchor: string | undefined;
  readonly members: Declaration["members"];
  readonly closing: Layout | undefined;
  readonly continues = false;
  readonly annotations: Declaration["annotations"];
  readonly alerts: Declaration["alerts"];
  readonly partial: boolean;
  readonly derivedBy: string | undefined;
  readonly copied = true;
  readonly expansion = undefined;
  readonly type: Type | undefined;

  constructor(
    readonly twin: Declaration,
    readonly docs: Prose[],
    public place: Place | undefined,
    private readonly print: () => Layout,
  ) {
    this.name = twin.name;
    this.anchor = twin.anchor;
    this.members = twin.members;
    this.closing = twin.closing;
    this.annotations = twin.annotations;
    this.alerts = twin.alerts;
    this.partial = twin.partial;
    this.derivedBy = twin.derivedBy;
    this.type = twin.type;
  }

  get signature(): Layout {
    return this.print();
  }

  get synopsis(): Phrase | undefined {
    return phraseOf(this.docs[0]);
  }
}
