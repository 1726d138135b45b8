/** Keeps a page's ids unique. Its declarations have theirs from the atlas; headings and the rest claim one here. */
export class Anchors {
  private readonly claimed = new Set<string>();
  private readonly repeats = new Map<string, number>();

  constructor(private readonly declared: ReadonlySet<string> = new Set()) {}

  /** `wanted`, or that with a number, as odoc does. */
  claim(wanted: string): string {
    let anchor = wanted;
    for (let count = this.repeats.get(wanted) ?? 2; this.isTaken(anchor); count++) {
      anchor = `${wanted}_${count}`;
      this.repeats.set(wanted, count);
    }
    this.claimed.add(anchor);
    return anchor;
  }

  claimIfFree(wanted: string): string | undefined {
    return this.isTaken(wanted) ? undefined : this.claim(wanted);
  }

  private isTaken(anchor: string): boolean {
    return this.declared.has(anchor) || this.claimed.has(anchor);
  }
}
