// A class's type from its body. A method may be constrained by what the class inherits and by every other method, so
// nothing in a class is shown as polymorphic unless its annotation says so.
import { GENERATED, UNKNOWN } from "../../syntax/attributes.js";
import type { ClassExpression, ClassField, ClassType, Parameter, Type, TypeParameter } from "../../syntax/tree.js";
import { asPassed } from "./application.js";
import { Checker } from "./checker.js";
import type { InferenceContext } from "./context.js";
import { type Term, unlessTooLarge } from "./terms.js";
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

type Member = Extract<ClassField, { kind: "method" | "instance-variable" }>;

class ClassReader {
  private readonly checker: Checker;

  constructor(
    private readonly context: InferenceContext,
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
    const result = this.typeOf(body);
    return { kind: "arrow", label, argument: shown(argument), result, ...GENERATED };
  }

  /** As in the compiler, instance variables come first. Methods may then tell more of them. */
  private fields(fields: ClassField[]): ClassField[] {
    const { scope } = this.checker;
    const terms = new Map<ClassField, Term>();
    for (const field of fields) if (field.kind === "instance-variable") terms.set(field, this.member(field));
    for (const field of fields) {
      if (field.kind === "instance-variable") scope.bind("value", field.name, terms.get(field));
      if (field.kind !== "inherit-class") continue;
      for (const name of this.inheritedVariables(field.body)) scope.bind("value", name);
      if (field.alias) scope.bind("value", field.alias);
    }
    for (const field of fields) if (field.kind === "method") terms.set(field, this.member(field));
    return fields.flatMap((field): ClassField[] => {
      const { start, end, attributes } = field;
      if (field.kind === "initializer") return [];
      if (field.kind === "inherit-class") {
        return [{ start, end, attributes, kind: "inherit", type: this.typeOf(field.body) }];
      }
      if (field.kind !== "method" && field.kind !== "instance-variable") return [field];
      return [{ ...field, type: this.settledType(field) ?? shown(terms.get(field)), body: undefined }];
    });
  }

  /** They hide the values around the class. */
  private inheritedVariables(parent: ClassExpression): string[] {
    if (parent.kind === "apply") return this.inheritedVariables(parent.callee);
    const path = parent.kind === "named" ? this.checker.scope.outside("type", parent.path) : undefined;
    return path ? this.context.variablesOfClass(path) : [];
  }

  private settledType({ type }: Member): Type | undefined {
    return type && isSettled(type, this.variables) ? type : undefined;
  }

  private member(field: Member): Term {
    const { type, body } = field;
    return this.inferred((term) => {
      if (type) this.checker.solver.unify(term, this.checker.scope.annotation(type));
      if (body && !this.settledType(field)) this.checker.check(body, term);
    });
  }

  private inferred(constrain: (term: Term) => void): Term {
    const { solver } = this.checker;
    const term = solver.unknown();
    return unlessTooLarge(() => {
      constrain(term);
      return term;
    }, solver.unknown());
  }
}

function shown(term: Term | undefined): Type {
  return term ? unlessTooLarge(() => typeOf(term), UNKNOWN) : UNKNOWN;
}

function withoutParameters(type: ClassType, count: number): ClassType {
  return count > 0 && type.kind === "arrow" ? withoutParameters(type.result, count - 1) : type;
}
