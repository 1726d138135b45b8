// Polymorphic variants. One that is not yet exact is a variable with bounds on its tags, which unification tightens.
import type { Solver } from "./solver.js";
import {
  Budget,
  doubt,
  isVariant,
  lowerLevels,
  type Row,
  type Tag,
  type Term,
  TooLarge,
  type Variant,
  variablesOf,
  variant,
  type Written,
} from "./terms.js";

/** Each tag's argument, or none for a constant. */
export type Tags = ReadonlyMap<string, Term | undefined>;

/** Each use of a tag looks at all the others. Of a declared variant with more, the arguments are unknown. */
const MOST_TAGS = 400;

export class Rows {
  constructor(private readonly solver: Solver) {}

  /** `[> tags ]` */
  atLeast(tags: Tags): Variant {
    return variant(this.solver.level, { tags: requiring(tags, () => true), closed: false, spelling: undefined });
  }

  /** `[< tags ]` */
  atMost(tags: Tags): Variant {
    return variant(this.solver.level, { tags: requiring(tags, () => false), closed: true, spelling: undefined });
  }

  /** A variant that is written with `<` or `>`. None for any other type, or if some of its tags are unknown. */
  bounded(spelling: Written): Variant | undefined {
    const { type } = spelling;
    const listed = this.listedIn(spelling, new Budget());
    if (!listed || type.kind !== "variant") return undefined;
    const closed = type.bound !== "lower";
    const tags = requiring(listed, (name) => !closed || type.present.includes(name));
    return variant(this.solver.level, { tags, closed, spelling });
  }

  /** Those of an exact variant that a declaration or an annotation gives, if all are known. */
  tagsOf(term: Term, budget = new Budget()): Tags | undefined {
    budget.spend();
    const head = this.solver.head(term);
    return head.kind === "written" ? this.listedIn(head, budget) : undefined;
  }

  unify(bounded: Variant, other: Term, budget: Budget): void {
    if (isVariant(other)) {
      this.merge(bounded, other, budget);
      return;
    }
    const exact = this.tagsOf(other);
    if (!exact) doubt(bounded, other);
    // Binding first ends the descent into a variant that contains itself.
    if (!this.solver.bind(bounded, other) || !exact) return;
    for (const [name, { argument }] of bounded.row.tags) this.unifyArguments(argument, exact.get(name), budget);
  }

  /** False if there is something to learn, and they are not both exact variants. */
  unifyExact(a: Term, b: Term, budget: Budget): boolean {
    if (variablesOf(a).length + variablesOf(b).length === 0) return true;
    const left = this.tagsOf(a);
    const right = left && this.tagsOf(b);
    if (!left || !right) return false;
    for (const [name, argument] of left) this.unifyArguments(argument, right.get(name), budget);
    return true;
  }

  private merge(a: Variant, b: Variant, budget: Budget): void {
    const [left, right] = [a.row, b.row];
    const tags = this.commonTags(left, right);
    if (!tags) {
      doubt(a, b);
      return;
    }
    if (tags.size > MOST_TAGS) throw new TooLarge();
    const closed = left.closed || right.closed;
    const spelling = [right, left].find(
      (row) => row.spelling && row.closed === closed && haveSameBounds(row.tags, tags),
    )?.spelling;
    b.row = { tags, closed, spelling };
    this.solver.bind(a, b);
    lowerLevels(b, b.level);
    if (b.doubtful) doubt(b);
    for (const name of tags.keys()) {
      this.unifyArguments(left.tags.get(name)?.argument, right.tags.get(name)?.argument, budget);
    }
  }

  /** None if the rows disagree, or if a tag that may be absent would have two types, as in `` `A of int & 'a ``. */
  private commonTags(left: Row, right: Row): Map<string, Tag> | undefined {
    const tags = new Map<string, Tag>();
    for (const [own, other] of [
      [left, right],
      [right, left],
    ] as const) {
      for (const [name, tag] of own.tags) {
        const twin = other.tags.get(name);
        if (twin && !this.agree(tag, twin)) return undefined;
        if (twin || !other.closed) tags.set(name, twin?.required && !tag.required ? twin : tag);
        else if (tag.required) return undefined;
      }
    }
    return tags.size > 0 || !(left.closed || right.closed) ? tags : undefined;
  }

  private agree(a: Tag, b: Tag): boolean {
    if (!a.argument || !b.argument) return a.argument === b.argument;
    return a.required || b.required || this.solver.areEqual(a.argument, b.argument);
  }

  private unifyArguments(a: Term | undefined, b: Term | undefined, budget: Budget): void {
    if (a && b) this.solver.unify(a, b, budget);
  }

  private listedIn({ type, parts }: Written, budget: Budget): Tags | undefined {
    if (type.kind !== "variant" || type.rows.length > MOST_TAGS) return undefined;
    const tags = new Map<string, Term | undefined>();
    let at = 0;
    for (const row of type.rows) {
      if (row.kind === "tag") {
        if (row.arguments.length !== (row.constant ? 0 : 1)) return undefined;
        tags.set(row.name, row.constant ? undefined : parts[at++]);
        continue;
      }
      const part = parts[at++];
      const inherited = part && this.tagsOf(part, budget);
      if (!inherited || tags.size + inherited.size > MOST_TAGS) return undefined;
      for (const [name, argument] of inherited) tags.set(name, argument);
    }
    return tags;
  }
}

function requiring(tags: Tags, isRequired: (name: string) => boolean): Map<string, Tag> {
  return new Map([...tags].map(([name, argument]) => [name, { argument, required: isRequired(name) }]));
}

function haveSameBounds(a: Row["tags"], b: Row["tags"]): boolean {
  return a.size === b.size && [...a].every(([name, { required }]) => b.get(name)?.required === required);
}
