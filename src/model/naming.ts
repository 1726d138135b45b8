// How a path reads on a page. It reads as its author wrote it, unless it has travelled to where that would be wrong.
import { STDLIB } from "../syntax/names.js";
import { firstName, pathOf } from "../syntax/paths.js";
import type { Path } from "../syntax/tree.js";
import type { Link } from "./address.js";
import {
  type Container,
  type Entity,
  isClass,
  NAMESPACES,
  type Namespace,
  readsAsDefinition,
  type TypeEntity,
} from "./entities.js";
import { bodyOf, signatureOf } from "./expansion.js";
import { isStandard } from "./libraries.js";
import type { Links } from "./links.js";
import { aliasOf, finalTarget, findEntity } from "./lookup.js";
import { isPredefinedPath } from "./predefined.js";
import { findInScope, type Scope, scopeOfPath } from "./scope.js";
import { equationOf } from "./types.js";
import { isHiddenBy } from "./visibility.js";

type LinkedPath = Path & { link?: Link | undefined };

/** Where a path that a `Namer` made leads. */
export function linkOfPath(path: LinkedPath): Link | undefined {
  return path.link;
}

export function linkedPath(path: Path, link: Link | undefined): Path {
  if (path.kind === "name") return { kind: "name", name: path.name, link } as LinkedPath;
  return (
    path.kind === "dot" ? { kind: "dot", parent: path.parent, name: path.name, link } : { ...path, link }
  ) as LinkedPath;
}

export class Namer {
  private trail: Entity[] | undefined;

  constructor(
    private readonly links: Links,
    private readonly page: Container,
  ) {}

  /** `path` as this page shows it, with its link. */
  path(namespace: Namespace, path: Path, scope: Scope): Path {
    if (isPredefinedPath(path)) return path;
    const entity = findEntity(namespace, path, scope);
    return this.pathTo(entity, namespace, path, scope, entity !== undefined && isHiddenBy(path, scope, entity));
  }

  /** The same, for a caller that has looked the path up. */
  pathTo(entity: Entity | undefined, namespace: Namespace, path: Path, scope: Scope, isHidden: boolean): Path {
    const isUnfit = isHidden || (path.kind === "dot" && this.startsOutOfSight(path, scope));
    const spelt = (entity && isUnfit && this.publicPath(entity)) || this.spell(namespace, path, scope, entity);
    return linkedPath(spelt, entity && this.links.linkTo(entity, this.page));
  }

  /** Its first module is mangled, or is one that readers cannot find, though an alias leads on to public ground. */
  private startsOutOfSight(path: Path, scope: Scope): boolean {
    const name = firstName(path);
    if (name.includes("__")) return true;
    const first = findInScope(scopeOfPath(path, scope), "module", name);
    return first?.parent !== undefined && first.status === "shown" && !this.links.faceOf(first);
  }

  private spell(namespace: Namespace, path: Path, within: Scope, entity = findEntity(namespace, path, within)): Path {
    const scope = scopeOfPath(path, within);
    const alias = entity?.kind === "module" && readsAsDefinition(entity) && aliasOf(entity);
    if (alias) {
      const spelt = scope.signature.origin.guard.enter(entity, () => this.path("module", alias.path, alias.scope));
      if (spelt) return spelt;
    }
    if (path.kind === "dot") {
      // dune's `Lib__` only holds aliases to the library's units.
      const isOfAliases = namespace === "module" && path.parent.kind === "name" && path.parent.name.endsWith("__");
      if (isOfAliases) return pathOf(path.name);
      return { kind: "dot", parent: this.spell("module", path.parent, scope), name: path.name };
    }
    if (path.kind === "apply") {
      return {
        kind: "apply",
        functor: this.spell("module", path.functor, scope),
        argument: this.path("module", path.argument, scope),
      };
    }
    const qualified =
      entity && this.needsQualifier(entity, path.name, scope) && (this.publicPath(entity) ?? this.privatePath(entity));
    return qualified || (namespace === "module" ? unmangled(path.name) : path);
  }

  private needsQualifier(entity: Entity, name: string, { signature }: Scope): boolean {
    if (entity.kind === "module" && entity.role === "unit") {
      const isForeign = signature.origin.library !== this.page.scope.signature.origin.library;
      if (name.includes("__")) return true;
      return isForeign && (isStandard(entity) ? this.isEclipsed(entity) : entity.status === "hidden");
    }
    if (entity.parent === this.page || (!signature.copied && signature.owner === this.page)) return false;
    const meant = this.meaningHere(entity);
    if (meant) return meant !== entity && this.links.faceOf(meant) !== this.links.faceOf(entity);
    return !(isStandard(entity) && entity.parent?.name === STDLIB) || this.isEclipsed(entity);
  }

  /** A module of the standard library whose name means another here, as `Queue` does after `open Base`. */
  private isEclipsed(entity: Entity): boolean {
    if (entity.kind !== "module") return false;
    const meant =
      this.meaningHere(entity) ?? findInScope(signatureOf(this.page)?.whole ?? this.page.scope, "module", entity.name);
    return meant !== undefined && meant !== entity && finalTarget(meant) !== finalTarget(entity);
  }

  /** What a reader of this page would take the entity's bare name for. */
  private meaningHere({ kind, name }: Entity): Entity | undefined {
    for (let outer: Container | undefined = this.page; outer; outer = outer.parent) {
      const member = signatureOf(outer)?.find(NAMESPACES[kind], name);
      const parameters = kind === "module" && !isClass(outer) ? bodyOf(outer).parameters : [];
      const found = member ?? parameters.find((parameter) => parameter.name === name);
      if (found) return found;
    }
    return undefined;
  }

  /** The entity's public name, less the modules that it shares with this page. */
  private publicPath(entity: Entity): Path | undefined {
    const face = this.links.faceOf(entity);
    if (!face || hasApplication(entity)) return undefined;
    const trail = this.links.trailOf(face);
    this.trail ??= this.links.trailOf(this.page);
    const here = this.trail;
    let start = 0;
    while (start < trail.length - 2 && trail[start] === here[start]) start++;
    const [root, member, inner] = trail;
    if (start === 0 && root?.name === STDLIB && member && inner && !this.isEclipsed(member)) start++;
    const parameter = trail.findLastIndex((step) => step.kind === "module" && step.role === "parameter");
    const [first, ...rest] =
      face.parent === this.page ? [face.name] : trail.slice(Math.max(start, parameter)).map(({ name }) => name);
    return first === undefined ? undefined : pathOf(first, ...rest);
  }

  /** What has no public name still says whose it is, lest a private module's `t` be taken for this page's. */
  private privatePath(entity: Entity): Path | undefined {
    const meant = this.meaningHere(entity);
    // A module's own name says enough, unless this page gives it to another.
    const isClear =
      entity.kind === "type" ? meant?.kind === "type" && restates(meant, entity) : !meant || aliasOf(entity);
    return isClear ? undefined : declaredPath(entity);
  }
}

/** `F(X).t` links to `F.t`, but is another type. */
function hasApplication(entity: Entity | undefined): boolean {
  return (
    entity !== undefined &&
    ((entity.kind === "module" && entity.applies !== undefined) || hasApplication(entity.parent))
  );
}

function declaredPath({ name, parent }: Entity): Path | undefined {
  if (parent?.kind !== "module" || parent.role === "anonymous") return undefined;
  const outer = parent.role === "declared" ? declaredPath(parent) : undefined;
  return { kind: "dot", parent: outer ?? unmangled(parent.name), name };
}

/** `type 'a t = 'a Original.t`. */
function restates({ declaration, scope }: TypeEntity, original: Entity): boolean {
  const { parameters } = declaration;
  const manifest = equationOf(declaration);
  return (
    manifest?.kind === "named" &&
    manifest.arguments.length === parameters.length &&
    manifest.arguments.every((argument, i) => argument.kind === "variable" && argument.name === parameters[i]?.name) &&
    findEntity("type", manifest.path, scope) === original
  );
}

/** `Lib__Sub` is `Sub` to its author, whether or not it has a public name. */
function unmangled(name: string): Path {
  const [, first, rest] = (name.includes("__") && /^\w+?__([A-Za-z])(.*)/.exec(name)) || [];
  return pathOf(first ? first.toUpperCase() + rest : name);
}
