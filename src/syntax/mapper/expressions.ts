import type { Mapper } from "../mapper.js";
import type {
  Argument,
  Binding,
  Case,
  ClassField,
  Expression,
  Labelled,
  Parameter,
  Pattern,
  RecordField,
} from "../tree.js";
import { descend } from "./chains.js";
import { each, rebuild, update } from "./sharing.js";
import { mapPackage } from "./types.js";

export function mapExpression(m: Mapper, node: Expression): Expression {
  const map = (child: Expression): Expression => mapOperand(m, child);
  switch (node.kind) {
    case "literal":
    case "unreachable":
      return rebuild(m, node, {});
    case "name":
      return rebuild(m, node, { path: m.path(node.path, "value") });
    case "constructor":
      return rebuild(m, node, {
        path: m.path(node.path, "constructor"),
        argument: node.argument && map(node.argument),
      });
    case "tag":
      return rebuild(m, node, { argument: node.argument && map(node.argument) });
    case "tuple":
      return rebuild(m, node, { elements: mapLabelled(node.elements, map) });
    case "list":
    case "array":
    case "sequence":
      return rebuild(m, node, { elements: each(node.elements, map) });
    case "record":
      return rebuild(m, node, { base: node.base && map(node.base), fields: mapRecordFields(m, node.fields, map) });
    case "override":
      return rebuild(m, node, { fields: mapRecordFields(m, node.fields, map) });
    case "field":
      return rebuild(m, node, { record: map(node.record), path: m.path(node.path, "field") });
    case "apply":
      return rebuild(m, node, { callee: map(node.callee), arguments: mapArguments(m, node.arguments) });
    case "function":
      return rebuild(m, node, {
        parameters: each(node.parameters, (parameter) => mapParameter(m, parameter)),
        result: node.result && m.type(node.result),
        body: map(node.body),
      });
    case "cases":
      return rebuild(m, node, { cases: mapCases(m, node.cases) });
    case "match":
    case "try":
      return rebuild(m, node, { subject: map(node.subject), cases: mapCases(m, node.cases) });
    case "let":
      return rebuild(m, node, { items: m.items(node.items), body: map(node.body) });
    case "let-operator":
      return rebuild(m, node, { bindings: mapBindings(m, node.bindings), body: map(node.body) });
    case "if":
      return rebuild(m, node, {
        condition: map(node.condition),
        consequent: map(node.consequent),
        alternative: node.alternative && map(node.alternative),
      });
    case "while":
      return rebuild(m, node, { condition: map(node.condition), body: map(node.body) });
    case "for":
      return rebuild(m, node, {
        pattern: m.pattern(node.pattern),
        from: map(node.from),
        to: map(node.to),
        body: map(node.body),
      });
    case "constraint":
      return rebuild(m, node, { expression: map(node.expression), type: m.type(node.type) });
    case "coerce":
      return rebuild(m, node, {
        expression: map(node.expression),
        from: node.from && m.type(node.from),
        type: m.type(node.type),
      });
    case "assert":
    case "lazy":
      return rebuild(m, node, { expression: map(node.expression) });
    case "send":
      return rebuild(m, node, { receiver: map(node.receiver) });
    case "new":
      return rebuild(m, node, { path: m.path(node.path, "class") });
    case "object":
      return rebuild(m, node, { self: node.self && m.pattern(node.self), fields: mapClassFields(m, node.fields) });
    case "pack":
      return rebuild(m, node, {
        module: m.moduleExpression(node.module),
        package: node.package && mapPackage(m, node.package),
      });
    case "extension":
      return rebuild(m, node, { extension: m.extension(node.extension) });
  }
}

function mapOperand(m: Mapper, node: Expression): Expression {
  return descend(m, node, (link) => m.expression(link));
}

export function mapPattern(m: Mapper, node: Pattern): Pattern {
  const map = (child: Pattern): Pattern => descend(m, child, (link) => m.pattern(link));
  switch (node.kind) {
    case "literal":
    case "any":
    case "variable":
    case "range":
      return rebuild(m, node, {});
    case "alias":
    case "lazy":
    case "exception":
      return rebuild(m, node, { pattern: map(node.pattern) });
    case "constructor":
      return rebuild(m, node, {
        path: m.path(node.path, "constructor"),
        argument: node.argument && map(node.argument),
      });
    case "tag":
      return rebuild(m, node, { argument: node.argument && map(node.argument) });
    case "tuple":
      return rebuild(m, node, { elements: mapLabelled(node.elements, map) });
    case "list":
    case "array":
    case "or":
      return rebuild(m, node, { elements: each(node.elements, map) });
    case "record":
      return rebuild(m, node, { fields: mapRecordFields(m, node.fields, map) });
    case "constraint":
      return rebuild(m, node, { pattern: map(node.pattern), type: m.type(node.type) });
    case "tags-of":
      return rebuild(m, node, { path: m.path(node.path, "type") });
    case "effect":
      return rebuild(m, node, { pattern: map(node.pattern), continuation: map(node.continuation) });
    case "unpack":
      return rebuild(m, node, { package: node.package && mapPackage(m, node.package) });
    case "open":
      return rebuild(m, node, { path: m.path(node.path, "module"), pattern: map(node.pattern) });
    case "extension":
      return rebuild(m, node, { extension: m.extension(node.extension) });
  }
}

export function mapBinding(m: Mapper, node: Binding): Binding {
  return rebuild(m, node, {
    pattern: m.pattern(node.pattern),
    type: node.type && m.type(node.type),
    value: m.expression(node.value),
  });
}

export function mapBindings(m: Mapper, bindings: Binding[]): Binding[] {
  return each(bindings, (binding) => m.binding(binding));
}

export function mapClassFields(m: Mapper, fields: ClassField[]): ClassField[] {
  return each(fields, (field) => m.classField(field));
}

export function mapArguments(m: Mapper, given: Argument[]): Argument[] {
  return each(given, (argument) => update(argument, { value: mapOperand(m, argument.value) }));
}

export function mapParameter(m: Mapper, parameter: Parameter): Parameter {
  if (parameter.kind === "types") return parameter;
  return update(parameter, {
    pattern: m.pattern(parameter.pattern),
    default: parameter.default && m.expression(parameter.default),
  });
}

function mapCases(m: Mapper, cases: Case[]): Case[] {
  return each(cases, (arm) =>
    update(arm, {
      pattern: m.pattern(arm.pattern),
      guard: arm.guard && m.expression(arm.guard),
      body: m.expression(arm.body),
    }),
  );
}

function mapLabelled<Value>(elements: Labelled<Value>[], map: (value: Value) => Value): Labelled<Value>[] {
  return each(elements, (element) => update(element, { value: map(element.value) }));
}

function mapRecordFields<Value>(
  m: Mapper,
  fields: RecordField<Value>[],
  map: (value: Value) => Value,
): RecordField<Value>[] {
  return each(fields, (field) => update(field, { path: m.path(field.path, "field"), value: map(field.value) }));
}
