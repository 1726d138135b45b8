/** The file cannot be used. The message completes the sentence "This compiled interface ...". */
export class Unreadable extends Error {}

export function damaged(): never {
  throw new Unreadable("is damaged");
}

/** Of the file, and of its contents once decompressed. */
export const MAX_BYTES = 32 << 20;
export const MAX_OBJECTS = 2_000_000;
export const MAX_NESTING = 500;
/** A file shares its types, so a small one can stand for a tree of exponential size. */
const MAX_STEPS = 3_000_000;

export function tooLarge(): never {
  throw new Unreadable("is too large");
}

/** Bounds the walk over one file's graph, which may have cycles where the compiler would put none. */
export class Budget {
  private steps = 0;
  private depth = 0;

  spend(steps: number): void {
    this.steps += steps;
    if (this.steps > MAX_STEPS) tooLarge();
  }

  nested<Result>(walk: () => Result): Result {
    this.spend(1);
    if (++this.depth > MAX_NESTING) throw new Unreadable(`nests more than ${MAX_NESTING} levels deep`);
    const result = walk();
    this.depth--;
    return result;
  }
}
