// The type of `(val e)`, where no annotation gives it.
import { GENERATED } from "../syntax/attributes.js";
import type { Binding, Expression, ModuleType, PackageType, Type } from "../syntax/tree.js";
import { isPartial, isSettled, valuesOf } from "./inference/values.js";
import { findEntity } from "./lookup.js";
import { typeOfPackage } from "./module-expressions.js";
import type { Scope } from "./scope.js";
import { closeType, substituteVariables } from "./types.js";
import { inferenceContext } from "./values.js";

/** None unless inference is certain of all of it. */
export function typeOfUnpacked(value: Expression, scope: Scope): ModuleType | undefined {
  const pattern = { kind: "variable" as const, name: "it", ...GENERATED };
  const binding: Binding = { pattern, type: undefined, value, ...GENERATED };
  const item = { kind: "let" as const, recursive: false, bindings: [binding], ...GENERATED };
  const [inferred] = valuesOf(item, inferenceContext(scope));
  const found = inferred && packageBehind(inferred.type, scope);
  return found?.constraints.every(({ type }) => isSettled(type, []) && !isPartial(type))
    ? typeOfPackage(found)
    : undefined;
}

function packageBehind(type: Type, scope: Scope): PackageType | undefined {
  if (type.kind === "package") return type.package;
  if (type.kind !== "named") return undefined;
  const entity = findEntity("type", type.path, scope);
  if (entity?.kind !== "type") return undefined;
  const { manifest, parameters } = entity.declaration;
  if (!manifest || parameters.length !== type.arguments.length) return undefined;
  const replacements = new Map(type.arguments.map((argument, i) => [parameters[i]?.name ?? "", argument]));
  const unfolded = substituteVariables(closeType(manifest, entity.scope), replacements);
  return scope.signature.origin.guard.attempt(entity, () => packageBehind(unfolded, scope));
}
