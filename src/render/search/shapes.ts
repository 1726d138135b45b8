// Types as search sees them: no labels, no qualifiers, and variables numbered in order.
import { memoised } from "../../source/memo.js";
import { lastName } from "../../syntax/paths.js";
import type { Path, Type } from "../../syntax/tree.js";

/** A variable's number, or a name with its arguments. An arrow's are its parameters, then its result. */
export type Shape = number | [string, ...Shape[]];

export const ARROW = "->";
/** Around an optional parameter. */
export const OPTIONAL = "?";
/** `_`, or a part that the source does not give. */
export const ANYTHING = "_";

/** Modules whose `t` is named after the module around them: `Map.Make.t` is a map. */
const UNTELLING_MODULE = /^(Make\w*|\w*S\d*|Infix|Syntax|O|Poly)$/;

/**
 * The shape as JSON, written directly because every value of a site needs one. A type named `t` takes its module's
 * name, so that `'a t` in `List` is `'a list`; `own` is that name for the module in which the type is written.
 */
export function encodeShape(type: Type, own: string, variables: string[] = []): string {
  switch (type.kind) {
    case "variable": {
      const index = variables.indexOf(type.name);
      return `${index < 0 ? variables.push(type.name) - 1 : index}`;
    }
    case "named":
    case "class":
      return encodeNode(nameOf(type.path, own), type.arguments, own, variables);
    case "arrow": {
      let text = `["${ARROW}",`;
      let rest: Type = type;
      for (; rest.kind === "arrow"; rest = rest.result) {
        const argument = encodeShape(rest.argument, own, variables);
        text += rest.label?.optional ? `["${OPTIONAL}",${argument}],` : `${argument},`;
      }
      return `${text}${encodeShape(rest, own, variables)}]`;
    }
    case "tuple":
      return encodeNode(
        "*",
        type.elements.map((element) => element.type),
        own,
        variables,
      );
    case "alias":
    case "open":
      return encodeShape(type.type, own, variables);
    case "poly":
      return encodeShape(type.body, own, variables);
    case "any":
    case "unknown":
      return `["${ANYTHING}"]`;
    default:
      return `["(${type.kind})"]`;
  }
}

/** Stands in the index for what `t` is called, so that the copies of a value share one shape. */
export const OWN_TYPE = "@";

/** A shape from the index, as it is in the module with that title. */
export function inModule(encoded: string, title: string): string {
  return encoded.includes(OWN_TYPE) ? encoded.split(OWN_TYPE).join(nameOfMainType(title.split("."))) : encoded;
}

export function decodeShape(encoded: string): Shape {
  return JSON.parse(encoded);
}

/** The names of the types that an encoded shape mentions. */
export function namesInEncoded(encoded: string): string[] {
  return encoded.match(/(?<=\[")(?!(?:->|[?_t])")[^"]+/g) ?? [];
}

/** What the `t` of the innermost of these modules is called. */
export function nameOfMainType(modules: string[]): string {
  const module = modules.findLast((each) => !UNTELLING_MODULE.test(each)) ?? modules.at(-1);
  // A file, and so a module, may be named with characters that JSON would need escaped.
  return module?.replace(/Labels$|["\\\p{Cc}]/gu, "").toLowerCase() || "t";
}

function encodeNode(name: string, parts: Type[], own: string, variables: string[]): string {
  let text = `["${name}"`;
  for (const part of parts) text += `,${encodeShape(part, own, variables)}`;
  return `${text}]`;
}

function nameOf(path: Path, own: string): string {
  const name = lastName(path);
  if (name !== "t") return name === "lazy_t" ? "lazy" : name;
  return path.kind === "dot" ? nameOfMainTypeIn(modulesOf(path.parent)) : own;
}

const nameOfMainTypeIn = memoised((modules: string) => nameOfMainType(modules.split(".")));

function modulesOf(path: Path): string {
  if (path.kind === "name") return path.name;
  return path.kind === "dot" ? `${modulesOf(path.parent)}.${path.name}` : modulesOf(path.functor);
}
