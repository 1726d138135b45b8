import { type Finding, placeIn } from "../diagnostics/finding.js";
import type { Span } from "../source/source.js";
import type { Entity } from "./entities.js";
import { aliasOf } from "./lookup.js";
import type { Scope } from "./scope.js";

/** How many definitions may wait on one another. Each takes a dozen stack frames. */
export const MAX_DEPTH = 250;

/** How many includes or inherits one module or class may have, nested ones counted; a tower of them can double at each level. */
const MAX_INCLUDES = 1_000;

/** Keeps expansion finite, and says where it had to stop. */
export class Guard {
  private readonly active: Entity[] = [];
  private readonly reported = new Map<Span, Finding>();
  private readonly includes = new WeakMap<Entity, number>();
  /** What is built from one of these is too large as well, and need not find that out by the same long way. */
  private readonly oversized = new Set<Span>();

  get findings(): Finding[] {
    return [...this.reported.values()];
  }

  /** Works out something of `entity`'s definition, unless that leads back to `entity` or goes on too long. */
  enter<Result>(entity: Entity, work: () => Result | undefined): Result | undefined {
    const { scope } = entity;
    if (this.active.includes(entity)) {
      // Libraries cannot depend on one another in a circle, so such a cycle comes of guessing an absent one.
      const { library } = scope.signature.origin;
      const isInOneLibrary = this.active
        .slice(this.active.indexOf(entity))
        .every((each) => each.scope.signature.origin.library === library);
      return isInOneLibrary ? this.cycle(entity) : undefined;
    }
    if (this.active.length >= MAX_DEPTH) {
      for (const each of this.active.slice(0, MAX_DEPTH / 2)) if (!aliasOf(each)) this.oversized.add(each.node);
      return this.tooLarge(this.outermostBuilt() ?? entity);
    }
    const builtFromIt = this.oversized.has(entity.node) ? this.outermostBuilt() : undefined;
    return builtFromIt ? this.tooLarge(builtFromIt) : this.attempt(entity, work);
  }

  /** Whether `owner` may expand one more include. */
  admitsInclude(owner: Entity): boolean {
    const count = (this.includes.get(owner) ?? 0) + 1;
    this.includes.set(owner, count);
    return count <= MAX_INCLUDES || (this.tooLarge(owner) ?? false);
  }

  /** Like `enter`, where giving up only leaves a type partial, which the page says by itself. */
  attempt<Result>(entity: Entity, work: () => Result | undefined): Result | undefined {
    if (this.active.includes(entity) || this.active.length >= MAX_DEPTH) return undefined;
    const depth = this.active.push(entity) - 1;
    try {
      return work();
    } catch (error) {
      // Definitions that are each nested almost to the parser's limit can fill the stack before they are many.
      if (depth > 0 || !(error instanceof RangeError)) throw error;
      return this.tooLarge(entity);
    } finally {
      while (this.active.length > depth) this.active.pop();
    }
  }

  cycle({ name, node, scope }: Entity): undefined {
    return this.report("module-cycle", `\`${name}\` is defined in terms of itself.`, node, scope);
  }

  /** An alias builds nothing, so it shows all that its target does. */
  private outermostBuilt(): Entity | undefined {
    return this.active.find((entity) => !aliasOf(entity));
  }

  private tooLarge({ name, node, scope }: Entity): undefined {
    this.oversized.add(node);
    return this.report(
      "expansion-limit",
      `\`${name}\` is built from too many other definitions to expand in full.`,
      node,
      scope,
    );
  }

  report(rule: string, message: string, span: Span, scope: Scope): undefined {
    const source = scope.signature.origin.source();
    if (source && !this.reported.has(span)) this.reported.set(span, { rule, message, place: placeIn(source, span) });
    return undefined;
  }
}
