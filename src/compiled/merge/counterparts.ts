import type {
  ClassDeclaration,
  Constructor,
  Item,
  ItemOf,
  ModuleDeclaration,
  TypeDeclaration,
} from "../../syntax/tree.js";

/** One compiled signature's declarations, by name. */
export class Counterparts {
  readonly values = new Map<string, ItemOf<"value">>();
  readonly types = new Map<string, TypeDeclaration>();
  readonly constructors = new Map<string, Constructor>();
  readonly modules = new Map<string | undefined, ModuleDeclaration>();
  readonly moduleTypes = new Map<string, ItemOf<"module-type">>();
  /** With class types: a signature cannot have one of each under one name. */
  readonly classes = new Map<string, ClassDeclaration>();

  constructor(compiled: Item[]) {
    for (const item of compiled) this.add(item);
  }

  private add(item: Item): void {
    if (item.kind === "value") this.values.set(item.name, item);
    else if (item.kind === "module-type") this.moduleTypes.set(item.name, item);
    else if (item.kind === "exception") this.constructors.set(item.declaration.name, item.declaration);
    else if (item.kind === "extension") for (const one of item.constructors) this.constructors.set(one.name, one);
    else if (item.kind === "type") for (const one of item.declarations) this.types.set(one.name, one);
    else if (item.kind === "module") for (const one of item.declarations) this.modules.set(one.name, one);
    else if ("declarations" in item) for (const one of item.declarations) this.classes.set(one.name, one);
  }
}
