import { Mapper } from "../syntax/mapper.js";
import type { Attribute, Binding, Expression, Extension } from "../syntax/tree.js";

/** A mapper that stays out of what no page shows: code, and the payloads of attributes and extension nodes. */
export class OutlineMapper extends Mapper {
  override binding(node: Binding): Binding {
    return node;
  }

  override expression(node: Expression): Expression {
    return node;
  }

  override attribute(attribute: Attribute): Attribute {
    return attribute;
  }

  override extension(extension: Extension): Extension {
    return extension;
  }
}
