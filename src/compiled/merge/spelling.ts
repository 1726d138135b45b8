// The compiler knows what a type is, and the source knows how its author writes it.
import { Mapper } from "../../syntax/mapper.js";
import { pathText } from "../../syntax/paths.js";
import type { Attribute, Binding, Expression, Extension, Parameter, Pattern, Type } from "../../syntax/tree.js";

/** Looks through a tree, apart from its attributes, for what leaves a type unsaid. */
class GapFinder extends Mapper {
  hasExtension = false;
  /** A variable in an annotation may stand for anything, and so may `_` and the rest of an open object or variant. */
  hasVariable = false;

  override attributes(attributes: readonly Attribute[]): readonly Attribute[] {
    return attributes;
  }

  override extension(extension: Extension): Extension {
    this.hasExtension = true;
    return extension;
  }

  override type(node: Type): Type {
    const isOpen = node.kind === "object" ? node.open : node.kind === "variant" && node.bound !== "exact";
    this.hasVariable ||= isOpen || ["any", "variable", "alias", "class"].includes(node.kind);
    return super.type(node);
  }
}

function gapsIn(visit: (mapper: Mapper) => unknown): GapFinder {
  const finder = new GapFinder();
  visit(finder);
  return finder;
}

/** Whether the node that `visit` hands to the mapper has an extension node in it. */
export function hasExtension(visit: (mapper: Mapper) => unknown): boolean {
  return gapsIn(visit).hasExtension;
}

function isFixed(type: Type): boolean {
  const gaps = gapsIn((mapper) => mapper.type(type));
  return !gaps.hasExtension && !gaps.hasVariable;
}

/** `compiled`, in the words of `written` wherever the two are sure to mean the same. */
export function respelled(compiled: Type, written: Type | undefined): Type {
  if (!written) return compiled;
  if (written.kind === "poly" && compiled.kind !== "poly") return respelled(compiled, written.body);
  if (compiled.kind === "arrow" && written.kind === "arrow") {
    const argument = respelled(compiled.argument, written.argument);
    return { ...written, argument, result: respelled(compiled.result, written.result) };
  }
  if (isFixed(written) && isFixed(compiled)) return written;
  if (compiled.kind === "named" && written.kind === "named" && isSameConstructor(compiled, written)) {
    return {
      ...written,
      arguments: compiled.arguments.map((type, index) => respelled(type, written.arguments[index])),
    };
  }
  if (compiled.kind === "tuple" && written.kind === "tuple") {
    const elements = compiled.elements.map(({ label, type }, index) => {
      return { label, type: respelled(type, written.elements[index]?.type) };
    });
    return { ...written, elements };
  }
  return compiled;
}

type Named = Extract<Type, { kind: "named" }>;

/** The compiler may have added a prefix, for an `open`; any other difference could be another type. */
function isSameConstructor(compiled: Named, written: Named): boolean {
  const isSuffix = `.${pathText(compiled.path).replaceAll("__", ".")}`.endsWith(`.${pathText(written.path)}`);
  return isSuffix && compiled.arguments.length === written.arguments.length;
}

/** The type of a name that `binding` defines. */
export function respelledBinding(compiled: Type, { pattern, type, value }: Binding): Type {
  if ((pattern.kind === "constraint" ? pattern.pattern : pattern).kind !== "variable") return compiled;
  const written = type ?? annotationOf(pattern);
  return written ? respelled(compiled, written) : respelledExpression(compiled, value);
}

export function respelledExpression(compiled: Type, expression: Expression): Type {
  if (expression.kind === "constraint" || expression.kind === "coerce") return respelled(compiled, expression.type);
  if (expression.kind !== "function") return compiled;
  const parameters = expression.parameters.filter((parameter) => parameter.kind === "value");
  const fromParameter = (type: Type, index: number): Type => {
    const parameter = parameters[index];
    if (!parameter) {
      return expression.result ? respelled(type, expression.result) : respelledExpression(type, expression.body);
    }
    // Annotations after `(module M : S)` may name `M`, which means nothing outside the function.
    if (type.kind !== "arrow" || type.argument.kind === "package" || parameter.pattern.kind === "unpack") return type;
    return {
      ...type,
      argument: respelledArgument(type.argument, parameter),
      result: fromParameter(type.result, index + 1),
    };
  };
  return fromParameter(compiled, 0);
}

export function respelledArgument(compiled: Type, parameter: Parameter): Type {
  // With no default, the annotation of an optional parameter is that of the whole `option`.
  if (parameter.kind !== "value" || (parameter.label?.optional && !parameter.default)) return compiled;
  return respelled(compiled, annotationOf(parameter.pattern));
}

function annotationOf(pattern: Pattern): Type | undefined {
  return pattern.kind === "constraint" ? pattern.type : undefined;
}
