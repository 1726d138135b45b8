// What attributes say to a reader, apart from a declaration's own comment.

import { partsOf } from "../model/types.js";
import { DERIVED, docsOf, isBuiltin } from "../syntax/attributes.js";
import type { Attribute, Expression, TextPayload, Type } from "../syntax/tree.js";
import type { Layout } from "./layout.js";
import type { Alert } from "./page.js";
import type { Printer } from "./print/printer.js";

export function alertsIn(attributes: readonly Attribute[]): Alert[] {
  const alerts: Alert[] = [];
  for (const attribute of attributes) {
    if (attribute.name === "ocaml.doc") continue;
    const { payload } = attribute;
    if (isBuiltin(attribute, "deprecated")) {
      alerts.push({ name: "deprecated", message: payload.kind === "text" ? payload.text : undefined });
    } else if (isBuiltin(attribute, "alert") && payload.kind === "structure") {
      const [item] = payload.items;
      const alert = item?.kind === "expression" && alertOf(item.expression);
      if (alert) alerts.push(alert);
    }
  }
  return alerts;
}

/** `[@@alert name "message"]`. A lone string, such as `"-unstable"`, switches alerts instead. */
function alertOf(expression: Expression): Alert | undefined {
  const [name, message] =
    expression.kind === "apply" ? [expression.callee, expression.arguments[0]?.value] : [expression];
  if (name.kind !== "name" || name.path.kind !== "name") return undefined;
  return { name: name.path.name, message: message?.kind === "literal" ? message.value : undefined };
}

export function deriverIn(attributes: readonly Attribute[]): string | undefined {
  for (const { name, payload } of attributes) if (name === DERIVED && payload.kind === "text") return payload.text;
  return undefined;
}

interface InnerComment {
  subject: Layout;
  texts: TextPayload[];
}

/** Comments on the arguments, methods and tags inside `types`, in the order written. */
export function innerComments(types: readonly Type[], printer: Printer): InnerComment[] {
  const found: InnerComment[] = [];
  const note = (attributes: readonly Attribute[], subject: () => Layout): void => {
    const texts = docsOf(attributes);
    if (texts.length > 0) found.push({ subject: subject(), texts });
  };
  const search = (type: Type): void => {
    if (type.kind === "arrow") {
      const { label, argument, result } = type;
      note(argument.attributes, () => printer.argument(label, argument));
      search(argument);
      search(result);
      return;
    }
    if (type.kind === "object")
      for (const field of type.fields)
        note(field.attributes, () => (field.kind === "method" ? field.name : printer.type(field.type)));
    if (type.kind === "variant")
      for (const row of type.rows)
        note(row.attributes, () => (row.kind === "tag" ? `\`${row.name}` : printer.type(row.type)));
    for (const part of partsOf(type)) search(part);
  };
  types.forEach(search);
  return found;
}

/** Whether a type surely holds no comment and no unknown part, as most do. */
export function isPlainType(type: Type): boolean {
  if (type.attributes.length > 0) return false;
  const { kind } = type;
  if (kind === "arrow") return isPlainType(type.argument) && isPlainType(type.result);
  if (kind === "variable" || kind === "any") return true;
  if (kind !== "named" && kind !== "tuple") return false;
  for (const part of kind === "named" ? type.arguments : partsOf(type)) if (!isPlainType(part)) return false;
  return true;
}
