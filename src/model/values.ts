// The values of a structure, and what inference may ask of the scope around them.
import { lazy, remember } from "../source/memo.js";
import { UNKNOWN } from "../syntax/attributes.js";
import { firstName, pathOf } from "../syntax/paths.js";
import { variablesIn } from "../syntax/patterns.js";
import type { ItemOf, Node, Path, Type, TypeDeclaration } from "../syntax/tree.js";
import { type Entity, isClass, itemOf, type Namespace, type TypeEntity } from "./entities.js";
import { signatureOf } from "./expansion.js";
import type { InferenceContext } from "./inference/context.js";
import { valuesOf } from "./inference/values.js";
import { findEntity } from "./lookup.js";
import { closePath, type Scope, scopeOfPath } from "./scope.js";
import { signatureWithin } from "./signature.js";
import { closeType, mapConstructor, mapDeclaration } from "./types.js";

interface LetValue {
  name: string;
  node: Node;
  item(): ItemOf<"value">;
}

/** Types are inferred only when a page or another value asks. */
export function letValues(item: ItemOf<"let">, scope: Scope): LetValue[] {
  const types = inOrder(
    scope.signature,
    lazy(() => typesOf(item, scope)),
  );
  const values: LetValue[] = [];
  for (const node of item.bindings) {
    for (const name of variablesIn(node.pattern)) {
      const item = lazy((): ItemOf<"value"> => {
        const { start, end, attributes } = node;
        return { kind: "value", name, type: types().get(name) ?? UNKNOWN, primitives: [], start, end, attributes };
      });
      values.push({ name, node, item });
    }
  }
  return values;
}

function typesOf(item: ItemOf<"let">, scope: Scope): Map<string, Type> {
  const types = new Map<string, Type>();
  for (const { name, type } of valuesOf(item, inferenceContext(scope))) types.set(name, type);
  return types;
}

const queues = new WeakMap<object, { tasks: (() => unknown)[]; started: number }>();

/** Runs a structure's earlier tasks first, so that a chain of values, each using the last, does not nest. */
function inOrder<Result>(structure: object, task: () => Result): () => Result {
  const queue = remember(queues, structure, () => ({ tasks: [], started: 0 }));
  const position = queue.tasks.push(task) - 1;
  return () => {
    while (queue.started < position) queue.tasks[queue.started++]?.();
    return task();
  };
}

export function inferenceContext(scope: Scope): InferenceContext {
  const memberOfType = (namespace: "constructor" | "field", path: Path): TypeEntity | undefined => {
    const member = findForCertain(namespace, path, scope);
    return member?.kind === namespace ? member.parent : undefined;
  };
  return {
    typeOfValue(path) {
      const value = findForCertain("value", path, scope);
      if (value?.kind !== "value") return undefined;
      return scope.signature.origin.guard.attempt(value, () => closeType(itemOf(value).type, value.scope));
    },
    typeOfConstructor(path) {
      const type = memberOfType("constructor", path);
      const declaration = type && closedDeclaration(type);
      if (!type || declaration?.representation.kind !== "variant" || path.kind === "apply") return undefined;
      const found = declaration.representation.constructors.find(({ name }) => name === path.name);
      return found && { declaration, path: pathToType(type, path, scope), constructor: found };
    },
    typeOfField(path) {
      const type = memberOfType("field", path);
      const declaration = type && closedDeclaration(type);
      if (!type || declaration?.representation.kind !== "record" || path.kind === "apply") return undefined;
      const field = declaration.representation.fields.find(({ name }) => name === path.name);
      return field && { declaration, path: pathToType(type, path, scope), field };
    },
    exceptionNamed(path) {
      const found = findForCertain("constructor", path, scope);
      if (found?.kind !== "exception" || found.declaration.rebinds) return undefined;
      return mapConstructor(found.declaration, (type) => closeType(type, found.scope));
    },
    declarationOfType(path) {
      const type = findEntity("type", path, scope);
      return type?.kind === "type" ? closedDeclaration(type) : undefined;
    },
    variablesOfClass(path) {
      const found = findEntity("type", path, scope);
      const members = (found && isClass(found) && signatureOf(found)?.exports()) || [];
      return members.flatMap(({ kind, name }) => (kind === "instance-variable" ? name : []));
    },
    declares(path, kind, name) {
      const module = findForCertain("module", path, scope);
      const signature = module?.kind === "module" ? signatureOf(module) : undefined;
      return signature?.find(kind, name) ? true : signature && !signature.incomplete ? false : undefined;
    },
  };
}

/** What `path` names, unless something that the source does not show may have shadowed it. */
function findForCertain(namespace: Namespace, path: Path, within: Scope): Entity | undefined {
  const scope = scopeOfPath(path, within);
  const [space, name] = [path.kind === "name" ? namespace : "module", firstName(path)] as const;
  for (let at: Scope | undefined = scope; at; at = at.signature.outer) {
    if (at.signature.mayShadow(at.position, space, name)) return undefined;
    const first = at.signature.findBefore(at.position, space, name);
    if (first) return path.kind === "name" ? first : findEntity(namespace, path, scope);
  }
  return scope.signature.origin.opens().includes(undefined) ? undefined : findEntity(namespace, path, scope);
}

/** The type of `M.A` is named through `M`. That of a bare `A` gets a scope of its own, since its name may be taken. */
function pathToType(type: TypeEntity, member: Path, scope: Scope): Path {
  if (member.kind === "dot" && type.status === "shown") {
    return closePath({ kind: "dot", parent: member.parent, name: type.name }, scope);
  }
  const signature = signatureWithin(scope, undefined, true);
  signature.bind(type);
  return closePath(pathOf(type.name), signature.here());
}

const closedDeclarations = new WeakMap<TypeEntity, TypeDeclaration>();

function closedDeclaration(entity: TypeEntity): TypeDeclaration {
  return remember(closedDeclarations, entity, () =>
    mapDeclaration(entity.declaration, (type) => closeType(type, entity.scope)),
  );
}
