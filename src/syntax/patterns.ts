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
