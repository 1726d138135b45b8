// A class's type from its body. A method may be constrained by what the class inherits and by every other method, so
// nothing in a class is shown as polymorphic unless its annotation says so.
import { GENERATED, UNKNOWN } from "../../syntax/attributes.js";
import type {
  ClassExpression,
  ClassField,
  ClassType,
  Expression,
  Parameter,
  Type,
  TypeParameter,
} from "../../syntax/tree.js";
import { asPassed } from "./application.js";
import { Checker } from "./checker.js";
import type { InferenceContext } from "./context.js";
import { type Term, TooLarge } from "./terms.js";
import { isSettled } from "./values.js";
import { typeOf } from "./writing.js";

export function classTypeOf(
  body: ClassExpression,
  context: InferenceContext,
  parameters: TypeParameter[] = [],
): ClassType {
  const variables = parameters.flatMap(({ name }) => name ?? []);
  return new ClassReader(context, variables).typeOf(body);
}

class ClassReader {
  private readonly checker: Checker;

  constructor(
    context: InferenceContext,
    private readonly variables: string[],
  ) {
    this.checker = new Checker(context);
    for (const name of variables) this.checker.scope.fix(name);
    this.checker.scope.skip();
  }

  typeOf(body: ClassExpression): ClassType {
    const { scope, patterns } = this.checker;
    switch (body.kind) {
      case "named":
      case "extension":
        return body;
      case "constraint":
        return body.type;
      case "apply":
        return withoutParameters(this.typeOf(body.callee), body.arguments.length);
      case "function":
        return this.function(body.parameter, body.body);
      case "let":
        for (const { pattern } of body.bindings) patterns.enter(patterns.opaque(pattern));
        return this.typeOf(body.body);
      case "open":
        scope.open(body.path);
        return { kind: "open", path: body.path, body: this.typeOf(body.body), ...GENERATED };
      case "object":
        return scope.within(() => {
          if (body.self) patterns.enter(patterns.opaque(body.self));
          return { ...body, self: undefined, fields: this.fields(body.fields) };
        });
    }
  }

  private function(parameter: Parameter, body: ClassExpression): ClassType {
    if (parameter.kind === "types") return this.typeOf(body);
    const { label, pattern } = parameter;
    const { patterns } = this.checker;
    patterns.enter(patterns.opaque(pattern));
    const argument = this.inferred((term) => {
      patterns.enter(patterns.check(pattern, parameter.default ? term : asPassed(label, term)));
      if (parameter.default) this.checker.check(parameter.default, term);
    });
    return { kind: "arrow", label, argument, result: this.typeOf(body), ...GENERATED };
  }

  private fields(fields: ClassField[]): ClassField[] {
    for (const field of fields) {
      const name = field.kind === "instance-variable" ? field.name : field.kind === "inherit-class" && field.alias;
      if (name) this.checker.scope.bind("value", name);
    }
    return fields.flatMap((field): ClassField[] => {
      const { start, end, attributes } = field;
      if (field.kind === "initializer") return [];
      if (field.kind === "inherit-class") {
        return [{ start, end, attributes, kind: "inherit", type: this.typeOf(field.body) }];
      }
      if (field.kind !== "method" && field.kind !== "instance-variable") return [field];
      return [{ ...field, type: this.memberType(field.type, field.body), body: undefined }];
    });
  }

  private memberType(written: Type | undefined, body: Expression | undefined): Type {
    if (written && isSettled(written, this.variables)) return written;
    return this.inferred((term) => {
      if (written) this.checker.solver.unify(term, this.checker.scope.annotation(written));
      if (body) this.checker.check(body, term);
    });
  }

  private inferred(constrain: (term: Term) => void): Type {
    const term = this.checker.solver.unknown();
    try {
      constrain(term);
      return typeOf(term);
    } catch (error) {
      if (error instanceof TooLarge) return UNKNOWN;
      throw error;
    }
  }
}

function withoutParameters(type: ClassType, count: number): ClassType {
  return count > 0 && type.kind === "arrow" ? withoutParameters(type.result, count - 1) : type;
}
