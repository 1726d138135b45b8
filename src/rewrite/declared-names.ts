import { Mapper } from "../syntax/mapper.js";
import type { Binding, Expression, Item, ModuleDeclaration, Payload, TypeDeclaration } from "../syntax/tree.js";

/** The types and modules that a file declares at any depth, but for those inside code or a payload. */
export function namesDeclaredIn(items: Item[]): ReadonlySet<string> {
  const finder = new NameFinder();
  finder.items(items);
  return finder.names;
}

class NameFinder extends Mapper {
  readonly names = new Set<string>();

  override typeDeclaration(node: TypeDeclaration): TypeDeclaration {
    this.names.add(node.name);
    return node;
  }

  override moduleDeclaration(node: ModuleDeclaration): ModuleDeclaration {
    if (node.name) this.names.add(node.name);
    return super.moduleDeclaration(node);
  }

  override binding(node: Binding): Binding {
    return node;
  }

  override expression(node: Expression): Expression {
    return node;
  }

  override payload(payload: Payload): Payload {
    return payload;
  }
}
