// Where a variable stands in a type, as the value restriction sees it.
import type { Field, TypeDeclaration } from "../../syntax/tree.js";
import type { Solver } from "./solver.js";
import { Budget, type Named, partsOfRow, type Term, unlessTooLarge, type Variable, variablesOf } from "./terms.js";

/** `weak` is left of an arrow, or in a place that may be mutable. Each outweighs those before it. */
const STANDINGS = ["absent", "covariant", "unclear", "weak"] as const;

export type Standing = (typeof STANDINGS)[number];

export function standingOf(sought: Variable, term: Term, solver: Solver): Standing {
  return unlessTooLarge(() => new Search(solver).inTerm(sought, term, []), "unclear");
}

class Search {
  private readonly budget = new Budget();
  /** The parameters whose definitions are being looked into. */
  private readonly asked: object[] = [];

  constructor(private readonly solver: Solver) {}

  /** `rows` are those around the term, to which it may lead back. */
  inTerm(sought: Variable, term: Term, rows: Term[]): Standing {
    if (!variablesOf(term).includes(sought)) return "absent";
    this.budget.spend();
    const head = this.solver.head(term);
    if (head.kind === "variable") {
      if (rows.includes(head)) return "covariant";
      const inside = partsOfRow(head).map((part) => this.inTerm(sought, part, [...rows, head]));
      return weightiest([head === sought ? "covariant" : "absent", ...inside]);
    }
    return weightiest(
      head.parts.map((part, index) => {
        const inner = this.inTerm(sought, part, rows);
        if (inner === "absent") return inner;
        if (head.kind === "named") return within(this.ofParameter(head, index), inner);
        if (head.kind === "written" && head.type.kind !== "variant") return "unclear";
        return head.kind === "arrow" && index === 0 ? within("weak", inner) : inner;
      }),
    );
  }

  private ofParameter(type: Named, index: number): Standing {
    const declaration = this.solver.declarationOf(type);
    const parameter = declaration?.parameters[index];
    if (!parameter || declaration.constraints.length > 0) return "unclear";
    const members = membersOf(declaration);
    if (!members) return "unclear";
    const isMarked = parameter.variance.includes("+");
    if (members === "hidden") return isMarked ? "covariant" : "weak";
    if (this.asked.includes(parameter)) return "covariant";
    const sought = this.solver.fresh();
    const owner = { ...type, parts: type.parts.map((_, at) => (at === index ? sought : this.solver.fresh())) };
    this.asked.push(parameter);
    const standings = members.map(({ mutable, type }) => {
      this.budget.spend();
      return within(mutable ? "weak" : "covariant", this.inTerm(sought, this.solver.inside(owner, type), []));
    });
    this.asked.pop();
    if (sought.doubtful || sought.link) return "unclear";
    // Even an unused parameter counts, and a private type may be stricter than it looks.
    return weightiest([declaration.private && !isMarked ? "unclear" : "covariant", ...standings]);
  }
}

type Member = Pick<Field, "mutable" | "type">;

/** What a value of the type holds. None for a GADT, or for an abbreviation that could not be expanded. */
function membersOf({ manifest, representation }: TypeDeclaration): Member[] | "hidden" | undefined {
  if (representation.kind === "record") return representation.fields;
  if (representation.kind !== "variant") return manifest ? undefined : "hidden";
  if (representation.constructors.some(({ result }) => result)) return undefined;
  return representation.constructors.flatMap(({ arguments: held }): Member[] =>
    held.kind === "record" ? held.fields : held.types.map((type) => ({ mutable: false, type })),
  );
}

function within(outer: Standing, inner: Standing): Standing {
  return inner === "absent" ? inner : weightiest([outer, inner]);
}

function weightiest(standings: Standing[]): Standing {
  return STANDINGS.findLast((standing) => standings.includes(standing)) ?? "absent";
}
