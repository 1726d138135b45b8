// A `.cmi` keeps attributes as parse trees. Only those that a reader sees are read: comments and alerts.
import { Source } from "../source/source.js";
import { GENERATED } from "../syntax/attributes.js";
import { pathOf } from "../syntax/paths.js";
import type { Attribute, Expression, Node, Payload } from "../syntax/tree.js";
import type { Context } from "./context.js";
import { field, list, tagOf, text, type Value } from "./values.js";

const TEXT_ATTRIBUTE = /^(ocaml\.)?(doc|deprecated|deprecated_mutable)$/;
const ALERT_ATTRIBUTE = /^(ocaml\.)?alert$/;

const ExpressionTag = { name: 0, literal: 1 };
const STRING_LITERAL_TAG = 2;

/** The parts that every node has, for a declaration with these compiled attributes. */
export function nodeWith(attributes: Value, context: Context): Node {
  const all = list(attributes);
  context.budget.spend(all.length + 1);
  const kept = all.flatMap((attribute) => readAttribute(attribute, context) ?? []);
  return kept.length > 0 ? { ...GENERATED, attributes: kept } : GENERATED;
}

/** `[@alert name "message"]`, or `[@deprecated "message"]` for that name. */
export function alertAttribute(name: string, message: string, file: string): Attribute {
  if (name === "deprecated") return attributeOf("ocaml.deprecated", textPayload(message, file));
  const callee: Expression = { kind: "name", path: pathOf(name), ...GENERATED };
  const value: Expression = { kind: "literal", type: "string", value: message, ...GENERATED };
  const expression: Expression = message
    ? { kind: "apply", callee, arguments: [{ label: undefined, value }], ...GENERATED }
    : callee;
  return attributeOf("ocaml.alert", { kind: "structure", items: [{ kind: "expression", expression, ...GENERATED }] });
}

function attributeOf(name: string, payload: Payload): Attribute {
  return { start: 0, end: 0, name, payload, written: "" };
}

function textPayload(content: string, file: string): Payload {
  if (content === "") return { kind: "structure", items: [] };
  return { kind: "text", text: content, source: new Source(file, content), start: 0 };
}

function readAttribute(attribute: Value, context: Context): Attribute | undefined {
  const name = text(field(field(attribute, 0), 0));
  const isText = TEXT_ATTRIBUTE.test(name);
  if (!isText && !ALERT_ATTRIBUTE.test(name)) return undefined;
  const expression = soleExpression(field(attribute, 1));
  if (isText) return attributeOf(name, textPayload(stringIn(expression, context), context.file));
  return expression === undefined ? undefined : readAlert(expression, context);
}

/** What the payload's expression is, if it is a structure that starts with one. */
function soleExpression(payload: Value): Value | undefined {
  const [item] = tagOf(payload) === 0 ? list(field(payload, 0)) : [];
  return item && tagOf(field(item, 0)) === 0 ? field(field(field(item, 0), 0), 0) : undefined;
}

function stringIn(expression: Value | undefined, { layout }: Context): string {
  if (expression === undefined || tagOf(expression) !== ExpressionTag.literal) return "";
  const literal = layout.literalsAreLocated ? field(field(expression, 0), 0) : field(expression, 0);
  return tagOf(literal) === STRING_LITERAL_TAG ? text(field(literal, 0)) : "";
}

/** None for `[@alert "-name"]`, which only switches alerts off. */
function readAlert(expression: Value, context: Context): Attribute | undefined {
  const isApplied = tagOf(expression) === context.layout.applicationTag;
  const callee = isApplied ? field(field(expression, 0), 0) : expression;
  if (tagOf(callee) !== ExpressionTag.name) return undefined;
  const name = field(field(callee, 0), 0);
  if (tagOf(name) !== 0) return undefined;
  const [argument] = isApplied ? list(field(expression, 1)) : [];
  const message = stringIn(argument && field(field(argument, 1), 0), context);
  return alertAttribute(text(field(name, 0)), message, context.file);
}
