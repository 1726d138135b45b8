import { remember } from "../../source/memo.js";
import { GENERATED } from "../../syntax/attributes.js";
import { firstName } from "../../syntax/paths.js";
import type { PackageType, Path, Type } from "../../syntax/tree.js";
import type { InferenceContext, NameKind } from "./context.js";
import { termOf } from "./reading.js";
import type { Solver } from "./solver.js";
import { doubt, instantiate, type Term, type Variable, variable } from "./terms.js";

/** A local name. One with no `term`, such as a module, only hides what is outside. */
interface Local {
  kind: NameKind;
  name: string;
  term: Term | undefined;
  hidden: Local | undefined;
  position: number;
}

/** `module` is none when the source does not say what the open brings. */
interface Open {
  module: Path | undefined;
  position: number;
}

/** An annotation's `'a` is one variable throughout the outermost binding. */
const OUTERMOST = 1;

/** The names that an expression binds inside itself, in front of the context's. */
export class Scope {
  private readonly trail: Local[] = [];
  private readonly locals: Record<NameKind, Map<string, Local | undefined> | undefined> = {
    value: undefined,
    type: undefined,
    module: undefined,
    constructor: undefined,
    field: undefined,
  };
  private readonly opens: Open[] = [];
  private readonly annotated = new Map<string, Variable>();
  /** How much of the trail is doubted already. */
  private doubted = 0;
  private hasSkipped = false;

  constructor(
    private readonly context: InferenceContext,
    private readonly solver: Solver,
  ) {}

  /** Runs `action`, then forgets the names that it bound. */
  within<Result>(action: () => Result): Result {
    const bound = this.trail.length;
    const opened = this.opens.length;
    const result = action();
    while (this.trail.length > bound) {
      const local = this.trail.pop();
      if (local) this.locals[local.kind]?.set(local.name, local.hidden);
    }
    if (this.opens.length > opened) this.opens.length = opened;
    this.doubted = Math.min(this.doubted, bound);
    return result;
  }

  bind(kind: NameKind, name: string, term?: Term): void {
    this.locals[kind] ??= new Map();
    const locals = this.locals[kind];
    const local = { kind, name, term, hidden: locals.get(name), position: this.trail.length };
    this.trail.push(local);
    locals.set(name, local);
  }

  bindTypes(types: ReadonlyMap<string, Term>): void {
    for (const [name, term] of types) this.bind("type", name, term);
  }

  /** Gives `'name` a meaning from outside, as a class's parameter has. */
  fix(name: string): void {
    this.annotated.set(name, { ...variable(OUTERMOST, name), rigid: true });
  }

  open(module: Path | undefined): void {
    this.opens.push({ module: module && this.outside("module", module), position: this.trail.length });
  }

  /** Records that some code is not looked at. It may use any local value, in any way. */
  skip(): void {
    for (const { term } of this.trail.slice(this.doubted)) if (term) doubt(term);
    this.doubted = this.trail.length;
    if (!this.hasSkipped) for (const each of this.annotated.values()) doubt(each);
    this.hasSkipped = true;
  }

  value(path: Path): Term {
    const found = this.find("value", path);
    if (found && "position" in found)
      return found.term ? instantiate(found.term, this.solver.level) : this.solver.unknown();
    const type = found && this.context.typeOfValue(found);
    return type ? this.solver.instance(type) : this.solver.unknown();
  }

  /** The path as the context knows it: none if it leads, or may lead, to something local. */
  outside(kind: NameKind, path: Path): Path | undefined {
    const found = this.find(kind, path);
    return found && "position" in found ? undefined : found;
  }

  /** `bound` holds the variables of an explicitly polymorphic annotation. */
  annotation(type: Type, bound?: ReadonlyMap<string, Term>): Term {
    return termOf(type, {
      solver: this.solver,
      isAuthors: true,
      variable: (name) => (name === undefined ? this.solver.fresh() : (bound?.get(name) ?? this.typeVariable(name))),
      named: (path, parts) => this.namedType(path, parts),
      arity: (written) => {
        const path = this.outside("type", written);
        return path && this.solver.declarationOf({ path })?.parameters.length;
      },
      isVisible: (path) => this.opens.length === 0 && this.outside("module", path) === path,
    });
  }

  packageType(written: PackageType): Term {
    return this.annotation({ ...GENERATED, kind: "package", package: written });
  }

  private typeVariable(name: string): Variable {
    return remember(this.annotated, name, () => ({ ...variable(OUTERMOST, name), doubtful: this.hasSkipped }));
  }

  private namedType(written: Path, parts: Term[]): Term {
    const found = this.find("type", written);
    if (found && "position" in found && found.term) return found.term;
    const path = found && "position" in found ? undefined : found;
    // A declaration's constraints refine its arguments.
    if (parts.length > 0 && (!path || this.solver.declarationOf({ path })?.constraints.length !== 0)) doubt(...parts);
    return path ? { kind: "named", path, parts } : this.solver.unknown();
  }

  private find(kind: NameKind, path: Path): Local | Path | undefined {
    if (hasApplication(path) && (this.opens.length > 0 || this.hidesModuleIn(path))) return undefined;
    const rootKind = path.kind === "name" ? kind : "module";
    const root = firstName(path);
    const local = this.locals[rootKind]?.get(root);
    if (this.opens.length === 0) return local ?? path;
    for (const { module, position } of this.opens.toReversed()) {
      if (local && local.position >= position) break;
      const declares = module && this.context.declares(module, rootKind, root);
      if (module && declares) return under(module, path);
      if (declares === false) continue;
      if (local?.term) doubt(local.term);
      return undefined;
    }
    return local ?? path;
  }

  private hidesModuleIn(path: Path): boolean {
    if (path.kind === "name") return this.locals.module?.get(path.name) !== undefined;
    if (path.kind === "dot") return this.hidesModuleIn(path.parent);
    return this.hidesModuleIn(path.functor) || this.hidesModuleIn(path.argument);
  }
}

function hasApplication(path: Path): boolean {
  return path.kind === "dot" ? hasApplication(path.parent) : path.kind === "apply";
}

function under(module: Path, path: Path): Path {
  if (path.kind === "apply") return path;
  return { kind: "dot", parent: path.kind === "name" ? module : under(module, path.parent), name: path.name };
}
