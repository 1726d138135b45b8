import type { Span } from "../../source/source.js";
import { GENERATED } from "../../syntax/attributes.js";
import { Mapper, type Namespace } from "../../syntax/mapper.js";
import { extendPath, pathText } from "../../syntax/paths.js";
import type { Item, ModuleType, Path, Type } from "../../syntax/tree.js";
import type { Surroundings } from "../plugin.js";
import { innerScope, type Scope, Search, type Sort, scopeWithin } from "./scopes.js";

interface Changes {
  /** Types to put for others, by the path as written at the origin or as qualified. Arguments stay. */
  replacements: ReadonlyMap<string, Type>;
  variables: ReadonlyMap<string, Type>;
  /** Where the copy stands. Its comments keep their own place. */
  at: Span;
}

/** Copies a declaration out of its scope, and qualifies the names that meant something only there. */
export class Copier extends Mapper {
  constructor(
    private scope: Scope,
    private readonly changes: Changes,
    private readonly surroundings: Surroundings,
  ) {
    super();
  }

  override items(items: Item[]): Item[] {
    const inner = innerScope(items, this.scope);
    return items.map((item, at) =>
      this.from(scopeWithin({ item, scope: { ...inner, visible: at } }), () => this.item(item)),
    );
  }

  override moduleType(node: ModuleType): ModuleType {
    if (node.kind !== "functor") return super.moduleType(node);
    const { name, type } = node.parameter;
    const declarations = [{ name, type, module: undefined, ...GENERATED }];
    const withParameter = innerScope([{ kind: "module", recursive: false, declarations, ...GENERATED }], this.scope);
    const parameter = { name, type: type && this.moduleType(type) };
    return { ...node, ...this.span(), parameter, result: this.from(withParameter, () => this.moduleType(node.result)) };
  }

  override type(node: Type): Type {
    if (node.kind === "variable") return this.changes.variables.get(node.name) ?? super.type(node);
    const copy = super.type(node);
    if (node.kind !== "named" || copy.kind !== "named") return copy;
    const { replacements } = this.changes;
    const written = pathText(node.path);
    const other =
      replacements.get(written) ?? replacements.get(pathText(copy.path)) ?? replacements.get(`Stdlib.${written}`);
    if (!other) return copy;
    return other.kind === "named" && other.arguments.length === 0 ? { ...copy, path: other.path } : other;
  }

  override path(path: Path, namespace: Namespace): Path {
    if (namespace === "value" || namespace === "constructor" || namespace === "field") return path;
    return this.qualified(path, namespace === "class" || namespace === "class-type" ? "type" : namespace);
  }

  override span(): Span {
    return { start: this.changes.at.start, end: this.changes.at.end };
  }

  private qualified(path: Path, sort: Sort): Path {
    if (path.kind === "dot") return { ...path, parent: this.qualified(path.parent, "module") };
    if (path.kind === "apply") {
      return {
        ...path,
        functor: this.qualified(path.functor, "module"),
        argument: this.qualified(path.argument, "module"),
      };
    }
    const search = new Search(this.surroundings);
    const found = search.inScope(this.scope, sort, path.name);
    if (found) return extendPath(found.scope.path, path.name);
    return (sort === "module" ? search.sibling(path, this.scope)?.path : undefined) ?? { ...path };
  }

  private from<Result>(scope: Scope, go: () => Result): Result {
    const outer = this.scope;
    this.scope = scope;
    const result = go();
    this.scope = outer;
    return result;
  }
}
