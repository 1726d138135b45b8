// A structure's modules, said in the language of signatures, so that the rest of the model knows only that.
import { GENERATED } from "../syntax/attributes.js";
import { lastName } from "../syntax/paths.js";
import type { Constraint, Expression, ModuleExpression, ModuleType, PackageType, Path } from "../syntax/tree.js";

/** The type that a module expression declares. An application stays as `module type of` itself. */
export function typeOfExpression(module: ModuleExpression): ModuleType {
  const { start, end, attributes } = module;
  const node = { start, end, attributes };
  switch (module.kind) {
    case "named":
      return { ...node, kind: "alias", path: module.path };
    case "structure":
      return { ...node, kind: "signature", items: module.items };
    case "functor":
      return { ...node, kind: "functor", parameter: module.parameter, result: typeOfExpression(module.body) };
    case "constraint":
      return module.type;
    case "extension":
      return { ...node, kind: "extension", extension: module.extension };
    case "unpack":
      return annotatedType(module.expression) ?? { ...node, kind: "type-of", module };
    case "apply":
      return { ...node, kind: "type-of", module };
  }
}

function annotatedType(expression: Expression): ModuleType | undefined {
  const isAnnotated = expression.kind === "constraint" || expression.kind === "coerce";
  return isAnnotated && expression.type.kind === "package" ? typeOfPackage(expression.type.package) : undefined;
}

export function typeOfPackage({ path, constraints }: PackageType): ModuleType {
  const type: ModuleType = { kind: "named", path, ...GENERATED };
  if (constraints.length === 0) return type;
  const equations = constraints.map(
    ({ path, type: manifest }): Constraint => ({
      kind: "type",
      path,
      destructive: false,
      declaration: {
        name: lastName(path),
        parameters: [],
        manifest,
        private: false,
        representation: { kind: "abstract" },
        constraints: [],
        ...GENERATED,
      },
    }),
  );
  return { kind: "with", type, constraints: equations, ...GENERATED };
}

/** `M` or `F (M)` as a path; none if a part of it has no name. */
export function pathOfExpression(module: ModuleExpression): Path | undefined {
  if (module.kind === "named") return module.path;
  if (module.kind !== "apply" || !module.argument) return undefined;
  const functor = pathOfExpression(module.functor);
  const argument = pathOfExpression(module.argument);
  return functor && argument && { kind: "apply", functor, argument };
}

/** The `M` of `struct include M end`. */
export function soleInclude(module: ModuleExpression): ModuleExpression | undefined {
  const [item, ...others] = module.kind === "structure" ? module.items : [];
  return item?.kind === "include-module" && others.length === 0 ? item.module : undefined;
}

/** The `M` of `module type of M`, or of `module type of struct include M end`. */
export function subjectOfTypeOf(type: ModuleType): Path | undefined {
  const module = type.kind === "type-of" ? (soleInclude(type.module) ?? type.module) : undefined;
  return module?.kind === "named" ? module.path : undefined;
}
