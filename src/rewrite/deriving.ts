import { DERIVED, GENERATED } from "../syntax/attributes.js";
import { freshNames } from "../syntax/names.js";
import { pathOf, pathText } from "../syntax/paths.js";
import type { Attribute, Expression, Item, Node, Payload, TypeDeclaration } from "../syntax/tree.js";
import { variable } from "./builders.js";
import { declare, derive, payloads } from "./declarations.js";
import { PluginFailure } from "./file-run.js";
import type { Derivation, Deriver, FileContext, Plugin } from "./plugin.js";
import { checkedItems } from "./results.js";

/** `name`, `name { option = value }` or `name ~option` in a `[@@deriving]`. */
type Request = [name: string, options: Derivation["options"]];

// `[@@deriving_inline]` has another name, and so its block is not derived again.
const DERIVING = declare("ppxlib.deriving", "typeDeclaration", { expected: "names of derivers", match: requestsIn });

/** The plugin that answers `[@@deriving]` with the derivers of `plugins`. It passes over a name that none has. */
export function derivingWith(plugins: readonly Plugin[]): Plugin {
  const derivers = new Map<string, Deriver>();
  for (const plugin of plugins) {
    for (const [name, deriver] of Object.entries(plugin.derivers ?? {})) derivers.set(name, blaming(plugin, deriver));
  }
  const rule = derive(DERIVING, (requests, item, file) => {
    if (item.kind !== "type" || item.destructive) return [];
    return [...new Map(requests.flat())].flatMap(([name, options]) => {
      const deriver = derivers.get(name);
      if (!deriver) return [];
      return item.declarations.flatMap((declaration) => {
        const items = deriver(derivationOf(declaration, item.declarations, options), file);
        return marked(items, markOf(name, declaration, file));
      });
    });
  });
  return { name: "deriving", rules: [rule] };
}

function blaming(plugin: Plugin, deriver: Deriver): Deriver {
  return (derivation, file) => {
    try {
      return checkedItems(deriver(derivation, file));
    } catch (error) {
      throw new PluginFailure(plugin.name, error);
    }
  };
}

function requestsIn(payload: Payload): Request[] {
  const list = payloads.expression.match(payload);
  return list ? elementsOf(list).flatMap(requestOf) : [];
}

/** The parts of `a, b, c`, or the one expression. */
export function elementsOf(list: Expression): Expression[] {
  return list.kind === "tuple" ? list.elements.map(({ value }) => value) : [list];
}

function requestOf(expression: Expression): Request[] {
  const callee = expression.kind === "apply" ? expression.callee : expression;
  const options = new Map<string, Expression>();
  for (const { label, value } of expression.kind === "apply" ? expression.arguments : []) {
    if (label) options.set(label.name, value);
    else if (value.kind === "record") for (const field of value.fields) options.set(pathText(field.path), field.value);
  }
  return callee.kind === "name" ? [[pathText(callee.path), options]] : [];
}

function derivationOf(declaration: TypeDeclaration, group: TypeDeclaration[], options: Request[1]): Derivation {
  const fresh = freshNames(declaration.parameters.map(({ name }) => name));
  const parameters = declaration.parameters.map(({ name }) => variable(name ?? fresh()));
  const path = pathOf(declaration.name);
  return {
    declaration,
    group,
    options,
    parameters,
    self: { kind: "named", path, arguments: parameters, ...GENERATED },
  };
}

function markOf(deriver: string, { start, end }: TypeDeclaration, { source }: FileContext): Attribute {
  return { start, end, name: DERIVED, payload: { kind: "text", text: deriver, source, start }, written: "" };
}

/** Puts the mark on each declaration, which then stands where its type does. */
function marked(items: Item[], mark: Attribute): Item[] {
  const withMark = <Declared extends Node>(node: Declared): Declared => ({
    ...node,
    start: mark.start,
    end: mark.end,
    attributes: [...node.attributes, mark],
  });
  return items.map((item): Item => {
    switch (item.kind) {
      case "type":
        return { ...item, declarations: item.declarations.map(withMark) };
      case "module":
        return { ...item, declarations: item.declarations.map(withMark) };
      case "class":
      case "class-type":
        return { ...item, declarations: item.declarations.map(withMark) };
      default:
        return withMark(item);
    }
  });
}
