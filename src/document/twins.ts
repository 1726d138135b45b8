// Most of a large library's values are copies, made by includes and functors. A copy is recognised without being
// printed: it is the same syntax, and each name in it reads the same and leads the same way from its page.
import type { Place } from "../diagnostics/finding.js";
import { routeOf } from "../model/address.js";
import type { Value } from "../model/entities.js";
import { linkOfPath } from "../model/naming.js";
import type { Mention, TypePresenter } from "../model/present/types.js";
import type { Scope } from "../model/scope.js";
import { equationOf, someOf } from "../model/types.js";
import { appended, NONE } from "../source/lists.js";
import { pathText } from "../syntax/paths.js";
import type { Node, Path, Type } from "../syntax/tree.js";
import { NO_BINDINGS, NodeBindings, phraseOf } from "./bindings.js";
import type { Layout } from "./layout.js";
import type { Declaration, Phrase, Prose } from "./page.js";

/** What twins share that is cheap to keep. */
type Traits = Pick<Declaration, "name" | "anchor" | "alerts" | "partial" | "derivedBy" | "twin">;

/** The copies of one value that read alike. It has traits once the first of them has been built. */
interface Likeness {
  twin: number;
  traits: Traits | undefined;
}

interface Family {
  /** Each name in the type, once. None if they cannot be told apart from their surroundings. */
  names: { path: Path; written: string }[] | undefined;
  likenesses: Map<string, Likeness>;
}

/** The copies of each value that a site's pages have shown so far. */
export class Originals {
  private readonly families = new Map<Node, Family>();
  private readonly codes = new Map<string, string>();
  private count = 0;

  familyOf(value: Node & { type: Type }): Family {
    let family = this.families.get(value);
    if (!family) {
      family = { names: namesIn(value.type), likenesses: new Map() };
      this.families.set(value, family);
    }
    return family;
  }

  /** A short text for a long one, so that a row of them is quick to look up. */
  codeOf(description: string): string {
    let code = this.codes.get(description);
    if (code === undefined) {
      code = `${this.codes.size.toString(36)} `;
      this.codes.set(description, code);
    }
    return code;
  }

  likeness({ likenesses }: Family, codes: string): Likeness {
    let likeness = likenesses.get(codes);
    if (!likeness) {
      likeness = { twin: this.count++, traits: undefined };
      likenesses.set(codes, likeness);
    }
    return likeness;
  }
}

/** An abbreviation is described through those that it uses, but not without end. */
const MAX_DESCRIBED_DEPTH = 4;

export class Twins {
  /** Empty for a mention that cannot be described. */
  private readonly codes = new Map<Mention, string>();

  constructor(
    private readonly originals: Originals,
    private readonly presenter: TypePresenter,
    private readonly page: string,
  ) {}

  /** None if it cannot be told cheaply. */
  likenessOf({ item, scope }: Value, docs: Prose[]): Likeness | undefined {
    // An inferred type may be another in each copy.
    if (typeof item === "function") return undefined;
    const family = this.originals.familyOf(item);
    if (!family.names) return undefined;
    let codes = "";
    for (const { path, written } of family.names) {
      const code = this.codeOf(this.presenter.mention(path, scope, written), 0);
      if (code === "") return undefined;
      codes += code;
    }
    for (const { bindings } of docs) {
      if (bindings === NO_BINDINGS) continue;
      const routes = bindings instanceof NodeBindings ? bindings.routesFrom(this.page) : undefined;
      if (routes === undefined) return undefined;
      codes += this.originals.codeOf(routes);
    }
    return this.originals.likeness(family, codes);
  }

  private codeOf(mention: Mention, depth: number): string {
    let code = this.codes.get(mention);
    if (code === undefined) {
      const description = this.describe(mention, depth);
      code = description && this.originals.codeOf(description);
      this.codes.set(mention, code);
    }
    return code;
  }

  private describe({ shown, opaque }: Mention, depth: number): string {
    if (!opaque?.declaration.manifest) return `${pathText(shown)} ${routeOf(this.page, linkOfPath(shown))}`;
    const { parameters } = opaque.declaration;
    const manifest = equationOf(opaque.declaration);
    const body = manifest && depth < MAX_DESCRIBED_DEPTH ? this.sketch(manifest, opaque.scope, depth + 1) : "";
    return body && `${parameters.map(({ name }) => name).join()}=${body}`;
  }

  /** The plain kinds of type that a `:=` usually puts for a name, as text; empty for the others. */
  private sketch(type: Type, scope: Scope, depth: number): string {
    if (type.kind === "variable") return `'${type.name}`;
    if (type.kind !== "named") return "";
    const parts = [this.codeOf(this.presenter.mention(type.path, scope), depth)];
    for (const argument of type.arguments) parts.push(this.sketch(argument, scope, depth));
    return parts.includes("") ? "" : `(${parts.join("\n")})`;
  }
}

function namesIn(type: Type): Family["names"] {
  let names: NonNullable<Family["names"]> = NONE;
  const seen = new Set<string>();
  const hasOwnScope = someOf(type, (part) => {
    if (part.kind !== "named" && part.kind !== "class") {
      return part.kind === "open" || part.kind === "package" || part.kind === "dependent-arrow";
    }
    const written = pathText(part.path);
    if (seen.size < seen.add(written).size) names = appended(names, { path: part.path, written });
    return false;
  });
  return hasOwnScope ? undefined : names;
}

/** Makes `declaration` the first of its likeness. */
export function adopt(likeness: Likeness, declaration: Declaration): void {
  const { name, anchor, alerts, partial, derivedBy } = declaration;
  declaration.twin = likeness.twin;
  likeness.traits = { name, anchor, alerts, partial, derivedBy, twin: likeness.twin };
}

/** A value that has an earlier twin. Its signature is printed only for a renderer that asks. */
export class Repetition implements Declaration {
  readonly kind = "value";
  readonly name: string;
  readonly anchor: string | undefined;
  readonly members = NONE;
  readonly closing = undefined;
  readonly continues = false;
  readonly annotations = NONE;
  readonly alerts: Declaration["alerts"];
  readonly partial: boolean;
  readonly derivedBy: string | undefined;
  readonly copied = true;
  readonly twin: number | undefined;
  readonly expansion = undefined;

  constructor(
    traits: Traits,
    readonly docs: Prose[],
    public place: Place | undefined,
    private readonly value: Value,
    private readonly writer: { inFull(value: Value, docs: Prose[]): Declaration },
  ) {
    this.name = traits.name;
    this.anchor = traits.anchor;
    this.alerts = traits.alerts;
    this.partial = traits.partial;
    this.derivedBy = traits.derivedBy;
    this.twin = traits.twin;
  }

  get signature(): Layout {
    return this.writer.inFull(this.value, this.docs).signature;
  }

  get type(): Type | undefined {
    return this.writer.inFull(this.value, this.docs).type;
  }

  get synopsis(): Phrase | undefined {
    return phraseOf(this.docs[0]);
  }
}
