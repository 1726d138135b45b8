import { Mapper } from "./mapper.js";
import type { Attribute, Extension, Pattern } from "./tree.js";

class VariableFinder extends Mapper {
  readonly names = new Set<string>();

  override pattern(node: Pattern): Pattern {
    super.pattern(node);
    if (node.kind === "variable" || node.kind === "alias") this.names.add(node.name);
    return node;
  }

  override attribute(attribute: Attribute): Attribute {
    return attribute;
  }

  override extension(extension: Extension): Extension {
    return extension;
  }
}

/** The names that a pattern binds, from left to right. */
export function variablesIn(pattern: Pattern): string[] {
  if (pattern.kind === "variable") return [pattern.name];
  const finder = new VariableFinder();
  finder.pattern(pattern);
  return [...finder.names];
}

/** Those directly inside it, from left to right. */
export function subpatterns(pattern: Pattern): Pattern[] {
  switch (pattern.kind) {
    case "constructor":
    case "tag":
      return pattern.argument ? [pattern.argument] : [];
    case "tuple":
      return pattern.elements.map(({ value }) => value);
    case "record":
      return pattern.fields.map(({ value }) => value);
    case "list":
    case "array":
    case "or":
      return pattern.elements;
    case "effect":
      return [pattern.pattern, pattern.continuation];
    default:
      return "pattern" in pattern ? [pattern.pattern] : [];
  }
}

/** The pattern and all those inside it, from left to right. */
export function allPatternsIn(pattern: Pattern): Pattern[] {
  const all: Pattern[] = [];
  const pending = [pattern];
  for (let next = pending.pop(); next; next = pending.pop()) {
    all.push(next);
    for (const part of subpatterns(next).toReversed()) pending.push(part);
  }
  return all;
}
