import type { Note } from "../../diagnostics/finding.js";
import type { Source } from "../../source/source.js";
import { type Asker, type Docstring, type Gap, warningOf } from "../../syntax/docstrings.js";
import { type Tokens, tokenize } from "../../syntax/lexer/lexer.js";
import { Token } from "../../syntax/lexer/tokens.js";
import type { Tree } from "../../syntax/parse.js";
import { headOf } from "../subjects.js";

export type Side = "before" | "after";

/** What stands around a file's comments. It lexes the file again, so it is made only for a file with a warning. */
export class Surroundings {
  readonly source: Source;
  readonly isInterface: boolean;
  /** On which side of its items this file writes their comments. */
  readonly habit: Side;
  private readonly tokens: Tokens;
  private readonly byStart = new Map<number, Asker>();
  private readonly byEnd = new Map<number, Asker[]>();
  private readonly documented: Set<Asker>;

  constructor(tree: Tree) {
    this.source = tree.source;
    this.isInterface = tree.kind === "interface";
    this.habit = habitOf(tree);
    this.tokens = tokenize(tree.source.text);
    this.documented = new Set(tree.docstrings.flatMap(takersOf));
    for (const owner of tree.declarations) {
      this.byStart.set(owner.start, owner);
      this.byEnd.set(owner.end, [...(this.byEnd.get(owner.end) ?? []), owner]);
    }
  }

  /** The index of the token that ends a gap. */
  indexAfter(gap: Gap): number {
    let low = 0;
    for (let high = this.tokens.count - 1; low < high; ) {
      const middle = (low + high) >>> 1;
      if ((this.tokens.starts[middle] ?? 0) < gap.end) low = middle + 1;
      else high = middle;
    }
    return low;
  }

  kindAt(index: number): Token {
    return this.tokens.kinds[index] ?? Token.EndOfFile;
  }

  /** The declaration whose first token has this index. */
  startingAt(index: number): Asker | undefined {
    return this.byStart.get(this.tokens.starts[index] ?? -1);
  }

  /** The declarations whose last token has this index, innermost first. */
  endingAt(index: number): Asker[] {
    return this.byEnd.get(this.tokens.ends[index] ?? -1) ?? [];
  }

  isDocumented(owner: Asker): boolean {
    return this.documented.has(owner);
  }

  /** A note on a declaration's first line. */
  note(declaration: Asker, message: string): Note {
    return { message, place: headOf(this.source, declaration) };
  }
}

/** An empty docstring has no owner, but it says that its neighbours are to be left as they are. */
function takersOf({ owners, body, takenAs, gap }: Docstring): Asker[] {
  if (body !== "" || !takenAs || takenAs === "text") return owners;
  return gap.after ? [...gap.before, gap.after] : gap.before;
}

/** With nothing to go by, it is the custom: after the item in an interface, and before it in an implementation. */
function habitOf({ docstrings, kind }: Tree): Side {
  let lead = 0;
  for (const docstring of docstrings) {
    const [owner] = docstring.owners;
    if (owner && docstring.takenAs === "docs" && !warningOf(docstring)) lead += docstring.start < owner.start ? 1 : -1;
  }
  if (lead === 0) return kind === "interface" ? "after" : "before";
  return lead > 0 ? "before" : "after";
}
