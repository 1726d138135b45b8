// In `None as x`, the compiler gives `x` a type of its own, which may be more general than the subject's.
import { allPatternsIn, subpatterns } from "../../syntax/patterns.js";
import type { Path, Pattern } from "../../syntax/tree.js";
import { argumentOf, type Members } from "./members.js";
import type { Tags } from "./rows.js";
import type { Solver } from "./solver.js";
import { type Named, type Term, variablesOf } from "./terms.js";

const KEEPS_ITS_TYPE = new Set<Pattern["kind"]>(["any", "variable", "literal", "range", "array", "lazy"]);
const NAMES_A_CASE = new Set<Pattern["kind"]>(["tag", "tags-of", "constructor", "list"]);

export class Aliases {
  /** What each `#t` stands for. */
  readonly abbreviated = new Map<Pattern, Tags>();

  constructor(
    private readonly solver: Solver,
    private readonly members: Members,
    private readonly types: ReadonlyMap<Pattern, Term>,
  ) {}

  /** The most general type of what a checked pattern matches, if that is known. */
  widened(pattern: Pattern): Term | undefined {
    const own = this.types.get(pattern);
    if (!own || KEEPS_ITS_TYPE.has(pattern.kind)) return own;
    if (pattern.kind === "constraint") {
      // Where an annotation leaves something open, the compiler may widen that too.
      const mayWiden = variablesOf(own).length > 0 && allPatternsIn(pattern).some(({ kind }) => NAMES_A_CASE.has(kind));
      return mayWiden ? undefined : own;
    }
    if (pattern.kind === "tags-of") {
      const tags = this.abbreviated.get(pattern);
      return tags && this.solver.rows.atLeast(tags);
    }
    const head = this.solver.head(own);
    const isFixed = head.kind === "named" && (head.parts.length === 0 || this.solver.declarationOf(head)?.private);
    if (isFixed && pattern.kind !== "tag" && pattern.kind !== "or" && pattern.kind !== "alias") return own;
    const inner = subpatterns(pattern);
    const parts = inner.flatMap((part) => this.widened(part) ?? []);
    return parts.length < inner.length ? undefined : this.rebuilt(pattern, parts, head);
  }

  private rebuilt(pattern: Pattern, parts: Term[], head: Term): Term | undefined {
    const [first] = parts;
    switch (pattern.kind) {
      case "tag":
        return this.solver.rows.atLeast(new Map([[pattern.name, first]]));
      case "tuple":
        return argumentOf(parts);
      case "or":
      case "alias":
        for (const part of parts) this.solver.unify(first ?? part, part);
        return first;
      case "constructor":
        return head.kind === "named" ? this.constructed(pattern.path, first, head) : undefined;
      default:
        return undefined;
    }
  }

  private constructed(path: Path, argument: Term | undefined, type: Named): Term | undefined {
    const general: Term = { kind: "named", path: type.path, parts: type.parts.map(() => this.solver.fresh()) };
    const expected = this.members.construct(path, general, "pattern");
    if (expected && argument) this.solver.unify(argumentOf(expected), argument);
    return expected && general;
  }
}
