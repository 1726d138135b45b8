// Which constructor or field a name means. As in the compiler, a type that is already known decides, and else the
// last definition in scope does. Where the compiler may know a type that we do not, there is no answer.
import { remember } from "../../source/memo.js";
import { lastName } from "../../syntax/paths.js";
import type { Constructor, Field, Path, Pattern } from "../../syntax/tree.js";
import { builtin, builtinDeclaration, builtinWithConstructor } from "./builtins.js";
import type { InferenceContext } from "./context.js";
import type { Scope } from "./scope.js";
import type { Solver } from "./solver.js";
import { doubt, generalize, isDoubtful, isFree, type Named, type Term } from "./terms.js";

interface RecordType {
  type: Named;
  fields: Field[];
}

const indexes = new WeakMap<object, unknown>();

/** A generated type may have thousands of members, and a match on it as many cases. */
function byName<Member extends Constructor | Field>(members: Member[]): Map<string, Member> {
  return remember(indexes, members, () => new Map(members.map((each) => [each.name, each]))) as Map<string, Member>;
}

/** Whether it says more of its type's parameters than that each is a type. */
function refines({ result }: Constructor): boolean {
  if (!result) return false;
  if (result.kind !== "named") return true;
  const named = result.arguments.filter(({ kind }) => kind !== "any");
  return new Set(named.flatMap((each) => (each.kind === "variable" ? each.name : []))).size < named.length;
}

export class Members {
  /** How many patterns have opened a constructor that may hide a type. */
  unpacked = 0;

  constructor(
    private readonly context: InferenceContext,
    private readonly solver: Solver,
    private readonly scope: Scope,
  ) {}

  /** Makes `expected` the constructor's type, and gives the types of its arguments. */
  construct(path: Path, expected: Term, use: "pattern" | "expression"): Term[] | undefined {
    const head = this.solver.head(expected);
    const thrown = this.exceptionArguments(path, head);
    if (thrown) {
      this.solver.unify(expected, builtin("exn"));
      return thrown;
    }
    const found = this.findConstructor(path, head);
    // Matching on a GADT proves equations that hold in one branch only.
    if (!found || (use === "pattern" && refines(found.constructor))) {
      doubt(expected);
      return undefined;
    }
    const { owner } = found;
    const { result, arguments: parts } = found.constructor;
    if (result && use === "pattern") this.unpacked++;
    const variables = new Map<string, Term>();
    this.solver.unify(expected, result ? this.solver.instance(result, variables) : owner);
    if (parts.kind === "tuple") {
      return parts.types.map((type) =>
        result ? this.solver.instance(type, variables) : this.solver.inside(owner, type),
      );
    }
    const declaration = this.solver.declarationOf(owner);
    if (declaration && !result) {
      return [{ ...owner, declaration: { ...declaration, manifest: undefined, representation: parts } }];
    }
    doubt(expected);
    return undefined;
  }

  /** The record type with these fields, at new variables. `hints` are types that it is known to share a name with. */
  record(paths: Path[], hints: Term[], isWhole = false): RecordType | undefined {
    const heads = hints.map((hint) => this.solver.head(hint));
    const known = heads.find((head) => head.kind === "named");
    const owner = known ?? (heads.every(isFree) ? this.recordInScope(paths) : undefined);
    const declaration = owner && this.solver.declarationOf(owner);
    if (!owner || declaration?.representation.kind !== "record") return undefined;
    const { fields } = declaration.representation;
    const names = byName(fields);
    if (!paths.every((path) => names.has(lastName(path))) || (isWhole && paths.length !== fields.length)) {
      return undefined;
    }
    return { type: { ...owner, parts: this.solver.applied(owner.path, declaration).parts }, fields };
  }

  /** Of a polymorphic field, a new instance. */
  fieldType({ type, fields }: RecordType, name: string): Term | undefined {
    const field = byName(fields).get(name);
    return field && this.solver.inside(type, field.type);
  }

  /** A polymorphic field stays so if the pattern only names it, and is otherwise unknown. */
  matchedField(record: RecordType, name: string, pattern: Pattern): Term | undefined {
    if (byName(record.fields).get(name)?.type.kind !== "poly") return this.fieldType(record, name);
    const isWhole = pattern.kind === "variable" || pattern.kind === "any";
    const scheme = isWhole ? this.solver.deeper(() => this.fieldType(record, name)) : undefined;
    if (scheme) generalize(scheme, this.solver.level);
    else doubt(record.type);
    return scheme;
  }

  /** In `{ base with ... }`, the two records agree on the fields that are kept, and need not on the others. */
  update(result: RecordType | undefined, changed: Path[], baseType: Term): void {
    const base = result && this.record(changed, [result.type]);
    this.solver.unify(baseType, base?.type ?? this.solver.unknown());
    if (!result || !base || result.type.parts.length === 0) return;
    const names = new Set(changed.map(lastName));
    for (const { name } of result.fields) {
      if (names.has(name)) continue;
      const [before, after] = [this.fieldType(base, name), this.fieldType(result, name)];
      if (before && after) this.solver.unify(before, after);
    }
  }

  private recordInScope(paths: Path[]): Named | undefined {
    const written = paths.find((path) => path.kind === "dot") ?? paths[0];
    const path = written && this.scope.outside("field", written);
    const found = path && this.context.typeOfField(path);
    return found && this.solver.applied(found.path, found.declaration);
  }

  private exceptionArguments(written: Path, head: Term): Term[] | undefined {
    const isExn = head.kind === "named" && this.solver.declarationOf(head) === builtinDeclaration(builtin("exn").path);
    const path = isExn || isFree(head) ? this.scope.outside("constructor", written) : undefined;
    const found = path && this.context.exceptionNamed(path);
    if (found?.arguments.kind !== "tuple" || found.result) return undefined;
    return found.arguments.types.map((type) => this.solver.instance(type));
  }

  private findConstructor(path: Path, head: Term): { owner: Named; constructor: Constructor } | undefined {
    const owner = head.kind === "variable" && !head.rigid ? this.variantInScope(path, head) : head;
    if (owner?.kind !== "named") return undefined;
    const representation = this.solver.declarationOf(owner)?.representation;
    if (representation?.kind !== "variant") return undefined;
    const found = byName(representation.constructors).get(lastName(path));
    return found && { owner, constructor: found };
  }

  private variantInScope(written: Path, expected: Term): Named | undefined {
    const path = this.scope.outside("constructor", written);
    if (!path) return undefined;
    const found = this.context.typeOfConstructor(path);
    if (found) return isDoubtful(expected) ? undefined : this.solver.applied(found.path, found.declaration);
    const owner = path.kind === "name" ? builtinWithConstructor(path.name) : undefined;
    const declaration = owner && this.solver.declarationOf({ path: owner });
    return owner && declaration && this.solver.applied(owner, declaration);
  }
}

/** Several arguments are written as a tuple. */
export function argumentOf(parts: Term[]): Term {
  const [only] = parts;
  return only && parts.length === 1 ? only : { kind: "tuple", labels: parts.map(() => undefined), parts };
}
