// Types as search sees them: no labels, no qualifiers, and variables numbered in order.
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
 * name, so that `'a t` in `List` is `'a list`; `parent` is the module in which the type is written.
 */
export function encodeShape(type: Type, parent: string): string {
  const variables: string[] = [];
  const node = (name: string, parts: string[]): string => `["${name}"${parts.map((part) => `,${part}`).join("")}]`;
  const encode = (part: Type): string => {
    switch (part.kind) {
      case "variable":
        if (!variables.includes(part.name)) variables.push(part.name);
        return String(variables.indexOf(part.name));
      case "named":
      case "class":
        return node(nameOf(part.path, parent), part.arguments.map(encode));
      case "arrow": {
        const parts: string[] = [];
        let rest: Type = part;
        for (; rest.kind === "arrow"; rest = rest.result) {
          parts.push(rest.label?.optional ? node(OPTIONAL, [encode(rest.argument)]) : encode(rest.argument));
        }
        return node(ARROW, [...parts, encode(rest)]);
      }
      case "tuple":
        return node(
          "*",
          part.elements.map((element) => encode(element.type)),
        );
      case "alias":
      case "open":
        return encode(part.type);
      case "poly":
        return encode(part.body);
      case "any":
      case "unknown":
        return node(ANYTHING, []);
      default:
        return node(`(${part.kind})`, []);
    }
  };
  return encode(type);
}

export function decodeShape(encoded: string): Shape {
  return JSON.parse(encoded);
}

function nameOf(path: Path, parent: string): string {
  const name = lastName(path);
  if (name !== "t") return plain(name === "lazy_t" ? "lazy" : name);
  const modules = path.kind === "dot" ? modulesOf(path.parent) : parent.split(".");
  const module = modules.findLast((each) => !UNTELLING_MODULE.test(each)) ?? modules.at(-1);
  return module ? plain(module.replace(/Labels$/, "")).toLowerCase() : name;
}

function modulesOf(path: Path): string[] {
  if (path.kind === "name") return [path.name];
  return path.kind === "dot" ? [...modulesOf(path.parent), path.name] : modulesOf(path.functor);
}

/** A file, and so a module, may be named with characters that JSON would need escaped. */
function plain(name: string): string {
  return name.replace(/["\\\p{Cc}]/gu, "");
}
