// A name is sought in a signature's opens from the latest back. Where they are many, an index by name keeps that
// linear, and opens them in order, so that none waits on a long line of others.
import { remember } from "../source/memo.js";
import type { Signature } from "./signature.js";

export interface Open {
  position: number;
  signature(): Signature | undefined;
}

/** Up to this many, an open's module is read only when a name leads there. */
const FEW_OPENS = 32;

export class Opens {
  readonly all: Open[] = [];
  private readonly byName = new Map<string, Open[]>();
  private readonly unsure: Open[] = [];
  private indexed = 0;
  private distinct: { among: number; signatures: (Signature | undefined)[] } = { among: 0, signatures: [] };

  /** What is opened, the latest first and each once. */
  signatures(): readonly (Signature | undefined)[] {
    const { all } = this;
    if (this.distinct.among < all.length)
      this.distinct = { among: all.length, signatures: [...new Set(all.map((open) => open.signature()).reverse())] };
    return this.distinct.signatures;
  }

  /** In order, every open before `position` that binds `name`, and perhaps others. */
  offering(name: string, position: number): readonly Open[] {
    return this.isIndexedTo(position) ? (this.byName.get(name) ?? []) : this.all;
  }

  /** In order, every open before `position` whose module is not wholly known, and perhaps others. */
  doubtful(position: number): readonly Open[] {
    return this.isIndexedTo(position) ? this.unsure : this.all;
  }

  private isIndexedTo(position: number): boolean {
    if (this.all.length <= FEW_OPENS) return false;
    for (let open = this.all[this.indexed]; open && open.position < position; open = this.all[this.indexed]) {
      const signature = open.signature();
      // In a recursive module, reading an open can lead back here.
      if (open !== this.all[this.indexed]) continue;
      if (!signature || signature.incomplete) this.unsure.push(open);
      for (const name of signature?.names() ?? []) remember(this.byName, name, (): Open[] => []).push(open);
      this.indexed++;
    }
    return true;
  }
}

/** The index of the last of `sorted` that lies before `position`, or -1. */
export function lastBefore(sorted: readonly { position: number }[], position: number): number {
  let low = 0;
  let high = sorted.length;
  while (low < high) {
    const middle = (low + high) >>> 1;
    if ((sorted[middle]?.position ?? 0) < position) low = middle + 1;
    else high = middle;
  }
  return low - 1;
}
