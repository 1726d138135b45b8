import { isBuiltin } from "../syntax/attributes.js";
import { Mapper } from "../syntax/mapper.js";
import type { Attribute, Extension, Item, Payload } from "../syntax/tree.js";
import type { FileRun } from "./file-run.js";

/** Reports what was left in the tree for the compiler to report: `[%ocaml.error]` and `[@ocaml.ppwarning]`. */
export class EmbeddedFindings extends Mapper {
  constructor(private readonly run: FileRun) {
    super();
  }

  /** An error in an item's place declares nothing, so no page shows it. */
  override items(items: Item[]): Item[] {
    return super.items(items).filter((item) => item.kind !== "extension-node" || item.extension.name !== "ocaml.error");
  }

  override extension(extension: Extension): Extension {
    if (extension.name === "ocaml.error") this.run.report("rewrite-error", messageIn(extension.payload), extension);
    return extension;
  }

  override attribute(attribute: Attribute): Attribute {
    if (isBuiltin(attribute, "ppwarning")) this.run.report("rewrite-warning", messageIn(attribute.payload), attribute);
    return attribute;
  }
}

/** The message comes first, and further errors may follow it. */
function messageIn(payload: Payload): string {
  if (payload.kind === "text") return payload.text;
  const [first] = payload.kind === "structure" ? payload.items : [];
  const expression = first?.kind === "expression" ? first.expression : undefined;
  return expression?.kind === "literal"
    ? expression.value
    : "A preprocessor reports a fault here, and does not say which.";
}
