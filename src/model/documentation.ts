// Which comments belong to a page, and where each was written.
import { docsOf } from "../syntax/attributes.js";
import type { Attribute, ModuleType, TextPayload } from "../syntax/tree.js";
import { findTag } from "./comments.js";
import { type Container, type Entity, isContainer } from "./entities.js";
import { signatureOf } from "./expansion.js";
import { aliasOf, finalTarget, findEntity } from "./lookup.js";
import { soleInclude, typeOfExpression } from "./module-expressions.js";
import type { Scope } from "./scope.js";
import type { Inclusion, Signature } from "./signature.js";
import { isHiddenBy, isHiddenPath } from "./visibility.js";

export interface Comment {
  text: TextPayload;
  scope: Scope;
}

/** A quick test that spares parsing the many comments that have none. */
export function mayHaveHeading({ text }: Comment): boolean {
  return /\{\d/.test(text.text);
}

export function commentsIn(attributes: readonly Attribute[], scope: Scope): Comment[] {
  return docsOf(attributes).map((text) => ({ text, scope }));
}

export function commentsOn(entity: Entity): Comment[] {
  return commentsIn(entity.node.attributes, entity.scope);
}

/** What opens a container's page: the comments on its declaration, and then those that its content brings. */
export function preambleOf(container: Container): Comment[] {
  const target = finalTarget(container);
  const signature = signatureOf(container);
  const top = signature && topComment(signature);
  return [...commentsOn(container), ...(target === container ? [] : commentsOn(target)), ...(top ? [top] : [])];
}

/** A signature that starts with an inline include takes that one's first comment for its own. */
export function topComment(signature: Signature): Comment | undefined {
  if (signature.top) return { text: signature.top, scope: signature.whole };
  const [first] = signature.entries;
  return first?.kind === "include" && first.content && displayOf(first) === "inline"
    ? topComment(first.content)
    : undefined;
}

export function displayOf({ item, type, scope }: Inclusion): "inline" | "open" | "closed" {
  if (findTag(item.attributes, "inline") || isAnonymous(type, scope)) return "inline";
  return findTag(item.attributes, "closed") ? "closed" : "open";
}

/** It has no name that a reader could follow, so an `include` line would tell them nothing. */
function isAnonymous(type: ModuleType, scope: Scope): boolean {
  switch (type.kind) {
    case "signature":
      return true;
    case "named": {
      const named = findEntity("module-type", type.path, scope);
      return named !== undefined && named.status !== "substituted" && isHiddenBy(type.path, scope, named);
    }
    case "alias":
      return isHiddenPath("module", type.path, scope);
    case "with":
      return isAnonymous(type.type, scope);
    case "type-of": {
      const { module } = type;
      if (module.kind === "apply") return isAnonymous({ ...type, module: module.functor }, scope);
      const inner = soleInclude(module) ?? module;
      return inner.kind !== "unpack" && isAnonymous(typeOfExpression(inner), scope);
    }
    default:
      return false;
  }
}

/** A page shows its comments whole, its own or that of what it is a copy of. Its parent's has only a synopsis. */
export function isShownBriefly(entity: Entity): boolean {
  if (!isContainer(entity)) return false;
  return entity.page !== undefined || (entity.scope.signature.copied && aliasOf(entity) !== undefined);
}

/** Every comment that a container's page shows whole. */
export function commentsOnPage(container: Container): Comment[] {
  const comments = preambleOf(container);
  const collect = (signature: Signature | undefined): void => {
    for (const entry of signature?.entries ?? []) {
      if (entry.kind === "text") comments.push(entry);
      else if (entry.kind === "declaration" && entry.entity.address && !isShownBriefly(entry.entity)) {
        comments.push(...commentsOn(entry.entity));
      } else if (entry.kind === "include") {
        comments.push(...commentsIn(entry.item.attributes, entry.scope));
        const top = entry.content && topComment(entry.content);
        if (top) comments.push(top);
        collect(entry.content);
      }
    }
  };
  collect(signatureOf(container));
  return comments;
}
