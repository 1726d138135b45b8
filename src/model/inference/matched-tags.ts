// What the cases of a match, taken together, say of the polymorphic variants in its subject.
import type { Pattern } from "../../syntax/tree.js";
import type { Solver } from "./solver.js";
import { doubt, isDoubtful, isVariant, resolve, type Term, TooLarge } from "./terms.js";
import { type OtherTags, verdictsOn } from "./wildcards.js";

/** The tags that are matched against one type. */
interface Group {
  subject: Term;
  tags: Map<string, Term | undefined>;
  patterns: Pattern[];
}

/** Each tag looks through them all. */
const MOST_GROUPS = 200;

export class MatchedTags {
  private groups: Group[] = [];

  constructor(
    private readonly solver: Solver,
    private readonly types: ReadonlyMap<Pattern, Term>,
  ) {}

  /** Notes that `pattern` matches a tag of `subject`, with an argument of that type. */
  match(pattern: Pattern, subject: Term, name: string, argument: Term | undefined): void {
    const group = this.groupOf(subject);
    group.patterns.push(pattern);
    const known = argument && (group.tags.get(name) ?? this.declaredArgument(subject, name));
    if (known) this.solver.unify(argument, known);
    group.tags.set(name, argument);
  }

  /** Ends a match. */
  settle(cases: { pattern: Pattern }[]): void {
    const { groups, solver } = this;
    if (groups.length === 0) return;
    this.groups = [];
    const verdicts = verdictsOn(
      cases.map(({ pattern }) => pattern),
      (pattern) => this.formsOf(pattern),
    );
    for (const { subject, tags, patterns } of groups) {
      const [verdict, ...dissent] = new Set(patterns.map((pattern) => verdicts.get(pattern)));
      const head = solver.head(subject);
      const isShared = groups.some((other) => other.tags !== tags && resolve(other.subject) === head);
      const isClear = head.kind !== "variable" || (dissent.length === 0 && !isShared && decides(verdict, head));
      if (!isClear) doubt(subject, solver.rows.atLeast(tags));
      else solver.unify(subject, verdict === "refused" ? solver.rows.atMost(tags) : solver.rows.atLeast(tags));
    }
  }

  private groupOf(subject: Term): Group {
    const known = this.groups.find((group) => this.solver.areEqual(group.subject, subject));
    if (known) return known;
    const group = { subject, tags: new Map(), patterns: [] };
    if (this.groups.push(group) > MOST_GROUPS) throw new TooLarge();
    return group;
  }

  /** It decides what the constructors inside the pattern mean. */
  private declaredArgument(subject: Term, name: string): Term | undefined {
    const head = this.solver.head(subject);
    const tag = isVariant(head) ? head.row.tags.get(name) : undefined;
    if (tag?.required) return tag.argument;
    if (head.kind === "variable" && !head.doubtful && !head.rigid) return undefined;
    return this.solver.rows.tagsOf(head)?.get(name) ?? this.solver.unknown();
  }

  /** A variant that is not yet exact will have no more tags than are matched. */
  private formsOf(pattern: Pattern): number {
    const head = this.solver.head(this.types.get(pattern) ?? this.solver.unknown());
    if (head.kind === "variable" && !head.doubtful) return 0;
    const members = head.kind === "named" ? this.solver.declarationOf(head)?.representation : undefined;
    return members?.kind === "variant"
      ? members.constructors.length
      : (this.solver.rows.tagsOf(head)?.size ?? Infinity);
  }
}

/** Whether the verdict is all that the compiler makes of a subject that is not yet an exact variant. */
function decides(verdict: OtherTags | undefined, subject: Term): boolean {
  if (isDoubtful(subject)) return false;
  return verdict === "refused" || (verdict === "accepted" && !(isVariant(subject) && subject.row.closed));
}
