// A class's body becomes a class type: the source gives the order, the comments and the `inherit`s.
import type { ClassDeclaration, ClassExpression, ClassField, ClassType } from "../../syntax/tree.js";
import { hasExtension, respelled, respelledArgument, respelledExpression } from "./spelling.js";

type ObjectType = Extract<ClassType, { kind: "object" }>;
type Member = Extract<ClassField, { kind: "method" | "instance-variable" }>;

export function completeClass(source: ClassDeclaration, compiled: ClassDeclaration | undefined): ClassDeclaration {
  const { type, body } = source;
  if (!compiled?.type || (type && !hasExtension((mapper) => mapper.classType(type)))) return source;
  const completed = type ? withComments(type, compiled.type) : body && typeOfBody(body, compiled.type);
  return { ...source, parameters: compiled.parameters, type: completed, body: undefined };
}

function withComments(written: ClassType, compiled: ClassType): ClassType {
  if (written.kind === "arrow" && compiled.kind === "arrow") {
    return { ...compiled, result: withComments(written.result, compiled.result) };
  }
  return written.kind === "object" && compiled.kind === "object" ? inSourceOrder(written.fields, compiled) : compiled;
}

function typeOfBody(body: ClassExpression, compiled: ClassType): ClassType {
  switch (body.kind) {
    case "function": {
      if (compiled.kind !== "arrow") return compiled;
      const argument = respelledArgument(compiled.argument, body.parameter);
      return { ...compiled, argument, result: typeOfBody(body.body, compiled.result) };
    }
    case "let":
    case "open":
      return typeOfBody(body.body, compiled);
    case "constraint":
      return withComments(body.type, compiled);
    case "object":
      return compiled.kind === "object" ? inSourceOrder(body.fields, compiled) : compiled;
    default:
      return compiled;
  }
}

function isMember(field: ClassField): field is Member {
  return field.kind === "method" || field.kind === "instance-variable";
}

function memberKey({ kind, name }: Member): string {
  return `${kind} ${name}`;
}

function inSourceOrder(written: ClassField[], compiled: ObjectType): ClassType {
  const members = new Map(compiled.fields.filter(isMember).map((member) => [memberKey(member), member]));
  const lastWritten = new Map(written.filter(isMember).map((member) => [memberKey(member), member]));
  const fields = written.flatMap((field): ClassField | ClassField[] => {
    if (!isMember(field)) return field.kind === "attribute" ? field : (namedInherit(field) ?? []);
    const member = members.get(memberKey(field));
    return member && lastWritten.get(memberKey(field)) === field ? completeMember(field, member) : [];
  });
  const hidesMembers = written.some((field) => /^(inherit|extension)/.test(field.kind) && !namedInherit(field));
  const unwritten = hidesMembers
    ? [...members].filter(([key]) => !lastWritten.has(key)).map(([, member]) => member)
    : [];
  const constraints = compiled.fields.filter((field) => !isMember(field));
  return { ...compiled, fields: [...constraints, ...fields, ...unwritten] };
}

function completeMember({ start, end, attributes, type: written, body }: Member, compiled: Member): Member {
  const type =
    compiled.type && (body && !written ? respelledExpression(compiled.type, body) : respelled(compiled.type, written));
  return { ...compiled, start, end, attributes, type };
}

/** An `inherit` of a class that has a name, as a class type would say it. */
function namedInherit(field: ClassField): ClassField | undefined {
  if (field.kind === "inherit") return field.type.kind === "named" ? field : undefined;
  if (field.kind !== "inherit-class") return undefined;
  const parent = field.body.kind === "apply" ? field.body.callee : field.body;
  const { start, end, attributes } = field;
  return parent.kind === "named" ? { start, end, attributes, kind: "inherit", type: parent } : undefined;
}
