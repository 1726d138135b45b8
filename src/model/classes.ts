import { lazy } from "../source/memo.js";
import { UNKNOWN } from "../syntax/attributes.js";
import type { ClassDeclaration, ClassField, ClassType, Type } from "../syntax/tree.js";
import { Declarer } from "./declare.js";
import { type Class, type Container, isClass, NAMESPACES } from "./entities.js";
import { signatureOf } from "./expansion.js";
import { classTypeOf } from "./inference/classes.js";
import { findEntity, findModule } from "./lookup.js";
import { type Scope, scopeOfPath } from "./scope.js";
import { type Signature, scopeOpening, signatureWithin } from "./signature.js";
import { closeType, someOf, substituteVariables } from "./types.js";
import { inferenceContext } from "./values.js";

type Variables = ReadonlyMap<string, Type>;

/** The nodes of a type argument, which can double with each class that passes it on. */
const MAX_ARGUMENT_SIZE = 500;

export function classSignature(entity: Class): Signature | undefined {
  if (entity.signature === undefined)
    entity.signature = copyClass(entity, entity, new Map(), entity.scope.signature.copied) ?? null;
  return entity.signature ?? undefined;
}

/** What a signature declares, or what a structure's class shows of itself. */
export function typeOfClass({ type, body, parameters }: ClassDeclaration, scope: Scope): ClassType | undefined {
  return type ?? (body && classTypeOf(body, inferenceContext(scope), parameters));
}

function copyClass(entity: Class, owner: Class, variables: Variables, copied: boolean): Signature | undefined {
  return entity.scope.signature.origin.guard.enter(entity, () => {
    const type = typeOfClass(entity.declaration, entity.scope);
    const signature = type && instantiateClass(type, entity.scope, owner, variables, copied);
    if (signature) signature.applied ||= comesOfApplication(entity);
    return signature;
  });
}

function comesOfApplication({ scope, parent }: Container): boolean {
  if (scope.signature.applied) return true;
  return parent !== undefined && (signatureOf(parent)?.applied || comesOfApplication(parent));
}

function instantiateClass(
  type: ClassType,
  scope: Scope,
  owner: Class,
  variables: Variables,
  copied: boolean,
): Signature | undefined {
  switch (type.kind) {
    case "object": {
      const signature = signatureWithin(scope, owner, copied);
      signature.variables = variables;
      const declarer = new Declarer(signature, owner);
      for (const field of type.fields) declareField(declarer, owner, field);
      return signature;
    }
    case "arrow":
      return instantiateClass(type.result, scope, owner, variables, copied);
    case "open": {
      const opened = lazy(() => {
        const module = findModule(type.path, scope);
        return module && signatureOf(module);
      });
      return instantiateClass(type.body, scopeOpening(scopeOfPath(type.path, scope), opened), owner, variables, copied);
    }
    case "named": {
      const named = findEntity("type", type.path, scope);
      if (!named || !isClass(named)) return undefined;
      const bound = new Map<string, Type>();
      named.declaration.parameters.forEach(({ name }, index) => {
        const argument = type.arguments[index];
        if (name && argument) bound.set(name, unlessLarge(substituteVariables(closeType(argument, scope), variables)));
      });
      return copyClass(named, owner, bound, true);
    }
    case "extension":
      return undefined;
  }
}

function unlessLarge(type: Type): Type {
  let size = 0;
  return someOf(type, () => ++size > MAX_ARGUMENT_SIZE) ? UNKNOWN : type;
}

function declareField(declarer: Declarer, owner: Class, field: ClassField): void {
  const { signature } = declarer;
  const scope = signature.here();
  switch (field.kind) {
    case "attribute":
      declarer.attribute(field);
      break;
    case "method":
    case "instance-variable":
      declarer.declare({ kind: field.kind, ...declarer.common(field.name, field, scope), field });
      break;
    case "inherit": {
      const content = signature.origin.guard.admitsInclude(owner)
        ? instantiateClass(field.type, scope, owner, signature.variables ?? new Map(), signature.copied)
        : undefined;
      // A member that the class has declared itself keeps its place, and with that its anchor.
      for (const member of content?.exports() ?? []) {
        if (signature.find(NAMESPACES[member.kind], member.name)?.scope.signature === signature)
          member.status = "shadowed";
      }
      declarer.absorb(content);
      declarer.show({ kind: "inherit", field, type: field.type, scope, content });
      break;
    }
    case "constraint":
    case "extension-node":
      declarer.show({ kind: "field", field, scope });
      break;
    case "inherit-class":
    case "initializer":
      break;
  }
}
