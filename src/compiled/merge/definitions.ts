// A definition that a ppx had a hand in takes its compiled form, and keeps the source's place and comments.
import type { Constructor, Field, Node, Representation, TypeDeclaration } from "../../syntax/tree.js";

export function placedAs<Compiled extends Node>(compiled: Compiled, { start, end, attributes }: Node): Compiled {
  return { ...compiled, start, end, attributes };
}

export function completeTypeDeclaration(source: TypeDeclaration, compiled: TypeDeclaration): TypeDeclaration {
  const representation = completeRepresentation(source.representation, compiled.representation);
  return { ...placedAs(compiled, source), representation };
}

export function completeConstructor(source: Constructor, compiled: Constructor): Constructor {
  const placed = placedAs(compiled, source);
  if (source.arguments.kind !== "record" || compiled.arguments.kind !== "record") return placed;
  return {
    ...placed,
    arguments: { kind: "record", fields: completeFields(source.arguments.fields, compiled.arguments.fields) },
  };
}

function completeRepresentation(source: Representation, compiled: Representation): Representation {
  if (source.kind === "record" && compiled.kind === "record") {
    return { kind: "record", fields: completeFields(source.fields, compiled.fields) };
  }
  if (source.kind !== "variant" || compiled.kind !== "variant") return compiled;
  return { kind: "variant", constructors: paired(source.constructors, compiled.constructors, completeConstructor) };
}

function completeFields(source: Field[], compiled: Field[]): Field[] {
  return paired(source, compiled, (written, field) => placedAs(field, written));
}

function paired<Member extends { name: string }>(
  source: Member[],
  compiled: Member[],
  complete: (source: Member, compiled: Member) => Member,
): Member[] {
  const written = new Map(source.map((member) => [member.name, member]));
  return compiled.map((member) => {
    const counterpart = written.get(member.name);
    return counterpart ? complete(counterpart, member) : member;
  });
}
