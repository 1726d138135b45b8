import { nthVariableName } from "../syntax/names.js";
import { givenName } from "./shapes.js";
import type { Block } from "./values.js";

/** Names the variables of one declaration: as the author did where possible, else `a` to `z`, then `a1` and on. */
export class VariableNames {
  private readonly names = new Map<Block, string>();
  private readonly taken = new Set<string>();
  /** The author's names, kept clear of fresh ones even before their turn. */
  private readonly reserved = new Set<string>();
  private freshCount = 0;

  reserve(variable: Block): void {
    const name = givenName(variable);
    if (name !== undefined) this.reserved.add(name);
  }

  nameOf(variable: Block): string {
    const known = this.names.get(variable);
    if (known !== undefined) return known;
    const given = givenName(variable);
    const name = given === undefined || given === "_" ? this.fresh() : this.numbered(given);
    this.names.set(variable, name);
    this.taken.add(name);
    return name;
  }

  /** Frees a quantified variable's name at the end of its scope. */
  release(variable: Block): void {
    this.taken.delete(this.nameOf(variable));
    this.names.delete(variable);
  }

  private numbered(given: string): string {
    let name = given;
    for (let suffix = 0; this.taken.has(name); suffix++) name = `${given}${suffix}`;
    return name;
  }

  private fresh(): string {
    for (;;) {
      const name = nthVariableName(this.freshCount++);
      if (!this.taken.has(name) && !this.reserved.has(name)) return name;
    }
  }
}
