// Which names are fit for readers, by odoc's rules: they decide the site's addresses.

import { remember } from "../source/memo.js";
import { firstName, pathOf } from "../syntax/paths.js";
import type { Path } from "../syntax/tree.js";
import { findTag, tagIn } from "./comments.js";
import { isEquated } from "./constraints.js";
import { type Entity, isContainer, isMember, NAMESPACES, type Namespace } from "./entities.js";
import { signatureOf } from "./expansion.js";
import { aliasChain, aliasOf, findEntity, findModule } from "./lookup.js";
import { type Scope, scopeOfPath } from "./scope.js";

const canonicalPaths = new WeakMap<Entity, string[] | undefined>();

/** The entity that `@canonical` or a library's wrapping names as the public face of this one, if there is one. */
export function canonicalOf(entity: Entity): Entity | undefined {
  // A module's or a module type's tag may also be in the first comment inside it.
  if (entity.kind !== "module" && entity.kind !== "module-type" && entity.node.attributes.length === 0)
    return undefined;
  const isUnit = entity.kind === "module" && entity.role === "unit";
  const path = remember(canonicalPaths, entity, () => writtenCanonicalPath(entity));
  const { origin } = entity.scope.signature;
  return follow(path, entity) ?? (isUnit ? follow(origin.publicPath, entity) : undefined);
}

function follow(path: string[] | undefined, entity: Entity): Entity | undefined {
  if (!path) return undefined;
  let found: Entity | undefined = entity.scope.signature.origin.root(path[0] ?? "");
  for (let i = 1; found && i < path.length; i++) {
    const namespace = i === path.length - 1 ? NAMESPACES[entity.kind] : "module";
    found = isContainer(found) ? signatureOf(found)?.find(namespace, path[i] ?? "") : undefined;
  }
  return found !== entity && found?.kind === entity.kind && found.status === "shown" ? found : undefined;
}

function writtenCanonicalPath(entity: Entity): string[] | undefined {
  if (entity.kind !== "module" && entity.kind !== "module-type" && entity.kind !== "type") return undefined;
  const isUnit = entity.kind === "module" && entity.role === "unit";
  if (isUnit && !entity.scope.signature.origin.mayHold("@canonical")) return undefined;
  let tag = findTag(entity.node.attributes, "canonical");
  if (!tag && entity.kind !== "type" && entity.definition()?.type.kind === "signature") {
    const top = signatureOf(entity)?.top;
    tag = top && tagIn(top, "canonical");
  }
  return tag?.argument?.trim().split(".");
}

/** A path is hidden when it passes through something hidden that has no canonical name to stand for it. */
export function isHiddenPath(namespace: Namespace, path: Path, within: Scope): boolean {
  const scope = scopeOfPath(path, within);
  if (path.kind === "apply")
    return isHiddenPath("module", path.functor, scope) || isHiddenPath("module", path.argument, scope);
  const entity = findEntity(namespace, path, scope);
  return entity !== undefined && isHiddenBy(path, scope, entity);
}

/** The same, for a caller that has found the `entity` that `path` names. */
export function isHiddenBy(path: Path, scope: Scope, entity: Entity): boolean {
  if (path.kind === "apply") return isHiddenPath("module", path, scope);
  if (path.kind === "name") return isHidden(entity);
  return isHiddenUnder(entity, isHiddenPath("module", path.parent, scopeOfPath(path, scope)));
}

export function isHidden(entity: Entity): boolean {
  // What has a place in the site is in plain view, and most names do.
  if (entity.address) return false;
  return isHiddenUnder(entity, entity.parent !== undefined && isHidden(entity.parent));
}

function isHiddenUnder(entity: Entity, isParentHidden: boolean): boolean {
  if (!isParentHidden && (entity.status === "shown" || isMember(entity))) return false;
  if (canonicalOf(entity)) return false;
  const alias = aliasOf(entity);
  if (!alias) return true;
  const { guard } = entity.scope.signature.origin;
  return guard.enter(entity, () => isHiddenPath(NAMESPACES[entity.kind], alias.path, alias.scope)) ?? false;
}

/** Anything but an alias shows its content. An alias does when readers would find that nowhere else. */
export function showsContent(entity: Entity): boolean {
  const alias = aliasOf(entity);
  if (!alias) return true;
  // dune's aliases are to mangled names, and only the originals have a canonical name to stand for those.
  if (alias.scope.signature.origin.isGenerated && alias.scope.signature.copied) return true;
  const chain = aliasChain(entity);
  if (chain.some((link) => canonicalOf(link) === entity) || isKnownAs(chain.at(-1), entity)) return true;
  if (isEquated(entity) && isApplication(entity.parent)) return true;
  return (
    isPartOfArgument(entity, alias.path, alias.scope) || isHiddenPath(NAMESPACES[entity.kind], alias.path, alias.scope)
  );
}

/** Whether `face` stands at the canonical path of `entity`, or at the same place below that of a module around it. */
function isKnownAs(entity: Entity | undefined, face: Entity | undefined): boolean {
  if (!entity || !face) return false;
  return (
    canonicalOf(entity) === face ||
    (entity !== face && entity.name === face.name && isKnownAs(entity.parent, face.parent))
  );
}

/** odoc has only the compiler's signature for one, where `with module` has left a copy and not an alias. */
function isApplication(entity: Entity | undefined): boolean {
  const type = entity?.kind === "module" && entity.role !== "unit" ? entity.definition()?.type : undefined;
  return type?.kind === "type-of" && type.module.kind === "apply";
}

/** In a structure, `module E = X.E` is no alias once the functor is applied: the compiler copies the signature. */
function isPartOfArgument({ node, kind }: Entity, path: Path, scope: Scope): boolean {
  if (kind !== "module" || !("module" in node && node.module)) return false;
  return findModule(pathOf(firstName(path)), scopeOfPath(path, scope))?.role === "argument";
}
