import { GENERATED } from "../syntax/attributes.js";
import type { ClassDeclaration, ClassField, ClassType, Type } from "../syntax/tree.js";
import { nodeWith } from "./attributes.js";
import type { Context } from "./context.js";
import { damaged } from "./limits.js";
import { applicationOf, labelOf, methodsOf, nodeOf } from "./shapes.js";
import { TypeReader } from "./types.js";
import { block, field, list, tagOf, treeNodes, type Value } from "./values.js";

const Tag = { named: 0, object: 1, arrow: 2 };
const Declaration = { parameters: 0, type: 1, constructorType: 3 };
const VIRTUAL = 0;

interface Member {
  kind: "instance-variable" | "method";
  name: string;
  type: Value;
  virtual: boolean;
  /** Mutable for a variable, and private for a method. */
  marked: boolean;
}

export function readClass(
  kind: "class" | "class-type",
  name: string,
  compiled: Value,
  context: Context,
): ClassDeclaration {
  const parameterTypes = list(field(compiled, Declaration.parameters));
  const classType = field(compiled, Declaration.type);
  const reader = new ClassReader(new TypeReader(context).survey(parameterTypes), context);
  reader.survey(classType);
  const { parameters, constraints } = reader.types.parameters(parameterTypes);
  const virtual =
    kind === "class"
      ? field(compiled, Declaration.constructorType) === 0
      : membersOf(signatureOf(classType, context), context).some((member) => member.virtual);
  // The fields before the attributes vary between versions; only a unique identifier comes after them.
  const attributes = field(compiled, block(compiled).fields.length - 2);
  const type = reader.read(classType, constraints);
  return { name, virtual, parameters, type, body: undefined, ...nodeWith(attributes, context) };
}

/** The `object ... end` that a class type comes to, past its arguments and names. */
function signatureOf(classType: Value, context: Context): Value {
  let rest = classType;
  for (; tagOf(rest) !== Tag.object; rest = field(rest, 2)) context.budget.spend(1);
  return field(rest, 0);
}

function membersOf(signature: Value, context: Context): Member[] {
  if (context.layout.hasMethodTable) {
    return [...tableOf("instance-variable", field(signature, 2)), ...tableOf("method", field(signature, 3))];
  }
  const concrete = new Set(treeNodes(field(signature, 2)).map(([name]) => name));
  const methods = methodsOf(field(nodeOf(field(signature, 0), context), 0), context).methods.map(
    ({ name, type, public: isPublic }): Member => {
      return { kind: "method", name, type, virtual: !concrete.has(name), marked: !isPublic };
    },
  );
  return [...tableOf("instance-variable", field(signature, 1)), ...methods];
}

function tableOf(kind: Member["kind"], table: Value): Member[] {
  return treeNodes(table).map(([name, node]) => {
    const entry = field(node, 2);
    return { kind, name, marked: field(entry, 0) !== 0, virtual: field(entry, 1) === VIRTUAL, type: field(entry, 2) };
  });
}

class ClassReader {
  constructor(
    readonly types: TypeReader,
    private readonly context: Context,
  ) {}

  survey(classType: Value): void {
    let rest = classType;
    for (; tagOf(rest) === Tag.arrow; rest = field(rest, 2)) this.types.survey([field(rest, 1)]);
    const signature = signatureOf(rest, this.context);
    this.types.surveySelf(field(signature, 0));
    const isNamed = tagOf(rest) === Tag.named;
    this.types.survey(isNamed ? list(field(rest, 1)) : membersOf(signature, this.context).map(({ type }) => type));
  }

  read(classType: Value, constraints: () => [Type, Type][]): ClassType {
    const { types, context } = this;
    switch (tagOf(classType)) {
      case Tag.arrow: {
        const label = labelOf(field(classType, 0));
        const argument = types.argument(label, field(classType, 1));
        const result = context.budget.nested(() => this.read(field(classType, 2), constraints));
        return { kind: "arrow", label, argument, result, ...GENERATED };
      }
      case Tag.named:
        return this.named(classType, constraints);
      case Tag.object:
        return this.object(field(classType, 0), constraints);
      default:
        return damaged();
    }
  }

  /** A name has no room for constraints or for the type of self. Where those matter, the object is written out. */
  private named(classType: Value, constraints: () => [Type, Type][]): ClassType {
    const signature = signatureOf(classType, this.context);
    const application = applicationOf(classType);
    const path = this.context.scope.path("class", application.path);
    const equations = constraints();
    if (equations.length === 0 && !this.types.mentionsSelf(field(signature, 0))) {
      const types = application.arguments.map((type) => this.types.read(type));
      return { kind: "named", path, arguments: types, ...GENERATED };
    }
    this.types.survey(membersOf(signature, this.context).map(({ type }) => type));
    return this.object(signature, () => equations);
  }

  private object(signature: Value, constraints: () => [Type, Type][]): ClassType {
    const self = this.types.self(field(signature, 0));
    const equations = constraints().map(
      ([left, right]): ClassField => ({ kind: "constraint", left, right, ...GENERATED }),
    );
    const members = membersOf(signature, this.context).map((member) => this.member(member));
    return { kind: "object", self, fields: [...equations, ...members], ...GENERATED };
  }

  private member({ kind, name, type, virtual, marked }: Member): ClassField {
    const member = { name, virtual, type: this.types.read(type), body: undefined, ...GENERATED };
    return kind === "method" ? { kind, private: marked, ...member } : { kind, mutable: marked, ...member };
  }
}
