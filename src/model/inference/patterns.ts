import { lastName, pathOf } from "../../syntax/paths.js";
import { allPatternsIn, subpatterns } from "../../syntax/patterns.js";
import type { Pattern } from "../../syntax/tree.js";
import { Aliases } from "./aliases.js";
import { builtin, typeOfLiteral } from "./builtins.js";
import { MatchedTags } from "./matched-tags.js";
import { argumentOf, type Members } from "./members.js";
import type { Scope } from "./scope.js";
import type { Solver } from "./solver.js";
import { DEEPEST_CODE, doubt, GENERIC, generalize, type Term, unknown } from "./terms.js";

type PatternOf<Kind extends Pattern["kind"]> = Extract<Pattern, { kind: Kind }>;

/** What a pattern binds. A module that it unpacks has no type. */
export type Bound = Map<string, Term | undefined>;

export const CONS = pathOf("::");
export const NIL = pathOf("[]");

export class Patterns {
  private readonly types = new Map<Pattern, Term>();
  private readonly aliases: Aliases;
  private readonly tags: MatchedTags;
  private depth = 0;

  constructor(
    private readonly solver: Solver,
    private readonly scope: Scope,
    private readonly members: Members,
  ) {
    this.aliases = new Aliases(solver, members, this.types);
    this.tags = new MatchedTags(solver, this.types);
  }

  /** Makes `expected` the pattern's type. What it binds is not in scope until `enter`. */
  check(pattern: Pattern, expected: Term): Bound {
    return this.checkCases([{ pattern }], expected)[0] ?? new Map();
  }

  /** The same for the cases of one match, which together decide what tags it accepts. */
  checkCases(cases: { pattern: Pattern }[], expected: Term): Bound[] {
    const bound = cases.map(({ pattern }) => this.checkPart(pattern, expected, new Map()));
    this.tags.settle(cases);
    return bound;
  }

  private checkPart(pattern: Pattern, expected: Term, bound: Bound): Bound {
    if (++this.depth > DEEPEST_CODE) this.giveUp(pattern, expected, bound);
    else this.checkForm(pattern, expected, bound);
    this.depth--;
    return bound;
  }

  private checkForm(pattern: Pattern, expected: Term, bound: Bound): void {
    this.types.set(pattern, expected);
    switch (pattern.kind) {
      case "any":
        break;
      case "variable":
        this.bind(pattern.name, expected, bound);
        break;
      case "alias":
        this.alias(pattern, expected, bound);
        break;
      case "literal":
      case "range":
        this.solver.unify(
          expected,
          typeOfLiteral(pattern.kind === "range" ? pattern.from : pattern) ?? this.solver.unknown(),
        );
        break;
      case "constraint": {
        const annotated = this.scope.annotation(pattern.type);
        this.solver.unify(expected, annotated);
        if (pattern.type.kind === "poly") this.opaque(pattern.pattern, bound);
        else this.checkPart(pattern.pattern, annotated, bound);
        break;
      }
      case "constructor":
        this.constructed(pattern, expected, bound);
        break;
      case "tag":
        this.tag(pattern, expected, bound);
        break;
      case "tags-of":
        this.tagsOf(pattern, expected);
        break;
      case "tuple":
        this.tuple(pattern, expected, bound);
        break;
      case "list":
        this.list(pattern.elements, expected, bound);
        break;
      case "array":
      case "lazy": {
        const element = this.solver.fresh();
        this.solver.unify(expected, builtin(pattern.kind === "lazy" ? "lazy_t" : "array", element));
        for (const each of subpatterns(pattern)) this.checkPart(each, element, bound);
        break;
      }
      case "or":
        for (const each of pattern.elements) this.checkPart(each, expected, bound);
        break;
      case "record":
        this.record(pattern, expected, bound);
        break;
      case "exception":
        this.checkPart(pattern.pattern, builtin("exn"), bound);
        break;
      case "open":
        this.scope.within(() => {
          this.scope.open(pattern.path);
          this.checkPart(pattern.pattern, expected, bound);
        });
        break;
      case "unpack":
        if (pattern.name) bound.set(pattern.name, undefined);
        if (pattern.package) this.solver.unify(expected, this.scope.packageType(pattern.package));
        else doubt(expected);
        break;
      default:
        this.giveUp(pattern, expected, bound);
    }
  }

  private tag(pattern: PatternOf<"tag">, expected: Term, bound: Bound): void {
    const type = this.solver.fresh();
    this.tags.match(pattern, expected, pattern.name, pattern.argument && type);
    if (pattern.argument) this.checkPart(pattern.argument, type, bound);
  }

  /** `#t` matches each of the tags of `t`. */
  private tagsOf(pattern: PatternOf<"tags-of">, expected: Term): void {
    const path = this.scope.outside("type", pattern.path);
    const declaration = path && this.solver.declarationOf({ path });
    const tags = declaration && this.solver.rows.tagsOf(this.solver.applied(path, declaration));
    if (!tags) {
      doubt(expected);
      return;
    }
    this.aliases.abbreviated.set(pattern, tags);
    for (const [name, argument] of tags) this.tags.match(pattern, expected, name, argument);
  }

  private giveUp(pattern: Pattern, expected: Term, bound: Bound): void {
    doubt(expected);
    this.opaque(pattern, bound);
  }

  enter(bound: Bound): void {
    for (const [name, term] of bound) this.scope.bind(term ? "value" : "module", name, term);
  }

  /** Binds the names of a pattern of unknown type. They may be polymorphic, so no use says anything of the next. */
  opaque(pattern: Pattern, bound: Bound = new Map()): Bound {
    for (const part of allPatternsIn(pattern)) {
      if (part.kind === "variable" || part.kind === "alias") this.bind(part.name, undefined, bound);
      else if (part.kind === "unpack" && part.name) bound.set(part.name, undefined);
      else if (part.kind === "constraint") doubt(this.scope.annotation(part.type));
      else if (part.kind === "extension") this.scope.skip();
    }
    return bound;
  }

  /** Each side of an or-pattern binds the name again, at the same type. */
  private bind(name: string, term: Term | undefined, bound: Bound): void {
    const earlier = bound.get(name);
    const isOpaque = earlier?.kind === "variable" && earlier.level === GENERIC && earlier.doubtful;
    if (earlier && !isOpaque) this.solver.unify(earlier, term ?? this.solver.unknown());
    else if (earlier && term) doubt(term);
    else bound.set(name, term ?? unknown(GENERIC));
  }

  private alias({ pattern, name }: PatternOf<"alias">, expected: Term, bound: Bound): void {
    this.checkPart(pattern, expected, bound);
    const term = this.solver.deeper(() => this.aliases.widened(pattern));
    if (term) generalize(term, this.solver.level);
    else doubt(expected);
    this.bind(name, term, bound);
  }

  private constructed({ path, argument }: PatternOf<"constructor">, expected: Term, bound: Bound): void {
    const parts = this.members.construct(path, expected, "pattern");
    if (!argument) return;
    if (parts) this.checkPart(argument, argumentOf(parts), bound);
    else this.opaque(argument, bound);
  }

  private tuple(pattern: PatternOf<"tuple">, expected: Term, bound: Bound): void {
    // Labels let a pattern reorder and leave out components.
    if (pattern.open || pattern.elements.some(({ label }) => label)) {
      this.giveUp(pattern, expected, bound);
      return;
    }
    const elements = pattern.elements.map(({ value }) => ({ value, term: this.solver.fresh() }));
    this.solver.unify(expected, argumentOf(elements.map(({ term }) => term)));
    for (const { value, term } of elements) this.checkPart(value, term, bound);
  }

  private list(elements: Pattern[], expected: Term, bound: Bound): void {
    let rest = expected;
    for (const element of elements) {
      const [head, tail] = this.members.construct(CONS, rest, "pattern") ?? [];
      if (head) this.checkPart(element, head, bound);
      else this.opaque(element, bound);
      rest = tail ?? this.solver.unknown();
    }
    this.members.construct(NIL, rest, "pattern");
  }

  private record({ fields }: PatternOf<"record">, expected: Term, bound: Bound): void {
    const record = this.members.record(
      fields.map(({ path }) => path),
      [expected],
    );
    this.solver.unify(expected, record?.type ?? this.solver.unknown());
    for (const { path, value } of fields) {
      const term = record && this.members.matchedField(record, lastName(path), value);
      if (term) this.checkPart(value, term, bound);
      else this.opaque(value, bound);
    }
  }
}
