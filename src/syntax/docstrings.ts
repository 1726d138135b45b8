// Decides which declaration each doc comment belongs to, by the compiler's rules (docs/attachment.md).
//
// A lexer reports what it meets, and the docstrings of each gap between two tokens are sorted into five
// tables by the blank lines around them. A parser then asks by position. Nothing here knows OCaml's grammar.
import { appended, countWhile, NONE } from "../source/lists.js";
import type { Source, Span } from "../source/source.js";
import { NO_ATTRIBUTES, STOP_BODY } from "./attributes.js";
import type { LexerHook } from "./lexer/lexer.js";
import type { Attribute } from "./tree.js";

export type OwnerKind =
  | ("value" | "type" | "constructor" | "field" | "tag" | "exception" | "module" | "module-type")
  | ("class" | "class-type" | "method" | "instance-variable" | "extension" | "open" | "include")
  | ("inherit" | "constraint" | "initializer" | "argument" | "extension-node")
  // These two only mark: they count as neighbours, but take no comment.
  | ("expression" | "attribute");

/** A node that asks for docstrings. */
export interface Owner extends Span {
  kind: OwnerKind;
  name: string | undefined;
}

/** Constructors, fields, tags, arguments and the methods of an object type ask for info, and items for docs. */
export interface Asker extends Owner {
  ask: "docs" | "info" | "mark";
}

/** Spans the whole comment. */
export interface Docstring extends Span {
  body: string;
  gap: Gap;
  /** The nodes on which it became `ocaml.doc`. */
  owners: Asker[];
  /** Whether it became `ocaml.text`. */
  isText: boolean;
  takenAs: "docs" | "info" | "text" | undefined;
  /** How many items it touches. */
  neighbours: number;
  /** It lies in or beside code that did not parse, so nothing is known against it. */
  excused: boolean;
}

/** The space between two tokens, where it holds a docstring. */
export interface Gap extends Span {
  docstrings: Docstring[];
  /** Those that touch the token before. */
  post: Docstring[];
  /** Those that touch the token after. */
  pre: Docstring[];
  /** Those that touch neither. */
  floating: Docstring[];
  /** Those that are text if the gap is the first of a block. */
  preExtra: Docstring[];
  /** Those that are text if the gap is the last of a block. */
  postExtra: Docstring[];
  /** The nodes that end at the gap and asked, innermost first. */
  before: Asker[];
  /** The node that starts at the gap and asked. */
  after: Asker | undefined;
}

export type DocstringWarning = "unattached" | "ambiguous";

/** The compiler's warning 50 for a docstring, once the parse is over. */
export function warningOf({ takenAs, neighbours, excused }: Docstring): DocstringWarning | undefined {
  if (excused || takenAs === "info") return undefined;
  if (!takenAs) return "unattached";
  return neighbours > 1 ? "ambiguous" : undefined;
}

/** The line ends since the last token or docstring. A plain comment cancels one, but not a blank line. */
enum Spacing {
  SameLine,
  NextLine,
  BlankLine,
}

/** The docstrings of one parse. Asks go by position, so a parser makes one lazy just by making it later. */
export class Docstrings implements LexerHook {
  /** In source order. */
  readonly all: Docstring[] = [];
  /** Every node that asked for docs or info, whether or not it got any. */
  readonly askers: Asker[] = [];
  private readonly gapsByStart = new Map<number, Gap>();
  private readonly gapsByEnd = new Map<number, Gap>();
  private spacing = Spacing.SameLine;
  private tokenEnd = 0;
  private gap: Gap | undefined = undefined;

  constructor(private readonly source: Source) {}

  newline(): void {
    if (this.spacing !== Spacing.BlankLine) this.spacing++;
  }

  comment(): void {
    if (this.spacing === Spacing.NextLine) this.spacing = Spacing.SameLine;
  }

  docstring(start: number, end: number): void {
    const gap = this.gap ?? emptyGap(this.tokenEnd);
    const body = this.source.text.slice(start + 3, end - 2);
    const docstring: Docstring = {
      start,
      end,
      body,
      gap,
      owners: [],
      isText: false,
      takenAs: undefined,
      neighbours: 0,
      excused: false,
    };
    const isParted = this.spacing === Spacing.BlankLine || body === STOP_BODY;
    if (isParted) setAfloat(gap);
    if (isParted || gap.postExtra.length > 0) gap.postExtra = appended(gap.postExtra, docstring);
    else gap.post = appended(gap.post, docstring);
    if (body === STOP_BODY) gap.floating = appended(gap.floating, docstring);
    else gap.pre = appended(gap.pre, docstring);
    gap.docstrings = appended(gap.docstrings, docstring);
    this.all.push(docstring);
    this.gap = gap;
    this.spacing = Spacing.SameLine;
  }

  /** The end of the file counts as a token. */
  token(start: number, end: number): void {
    if (this.gap !== undefined) this.closeGap(this.gap, start);
    this.tokenEnd = end;
    this.spacing = Spacing.SameLine;
  }

  private closeGap(gap: Gap, end: number): void {
    if (this.spacing === Spacing.BlankLine) setAfloat(gap);
    gap.end = end;
    this.gapsByStart.set(gap.start, gap);
    this.gapsByEnd.set(end, gap);
    this.gap = undefined;
  }

  /** An item's `attributes`, between the docstrings that touch it on either side. */
  docs({ kind, name, start, end }: Owner, attributes: readonly Attribute[]): readonly Attribute[] {
    const owner: Asker = { kind, name, start, end, ask: "docs" };
    this.askers.push(owner);
    const pre = this.touchStart(owner)?.findLast(isFree);
    const post = this.touchEnd(owner)?.find(isFree);
    if (!pre && !post) return attributes;
    return joined(joined(this.give(pre, owner), attributes), this.give(post, owner));
  }

  /**
   * A constructor's, field's or argument's `attributes`, and then the docstring after it, which no later ask can
   * have. A field passes the place before its `;` as `firstChoice`.
   */
  info(
    { kind, name, start, end }: Owner,
    attributes: readonly Attribute[],
    firstChoice: number = end,
  ): readonly Attribute[] {
    const owner: Asker = { kind, name, start, end, ask: "info" };
    this.askers.push(owner);
    const docstring = this.infoAt(firstChoice, owner) ?? (firstChoice < end && this.infoAt(end, owner));
    return docstring ? joined(attributes, this.give(docstring, owner)) : attributes;
  }

  /** Counts a node as a neighbour of the docstrings that touch it, and takes none. */
  mark(owner: Owner): void {
    const asker: Asker = { ...owner, ask: "mark" };
    this.touchStart(asker);
    this.touchEnd(asker);
  }

  /** The text that floats before the item at `start`. */
  text(start: number): readonly Attribute[] {
    return this.asText(this.gapsByEnd.get(start)?.floating);
  }

  /** The text that opens a block whose first item is at `start`. */
  leadingText(start: number): readonly Attribute[] {
    return this.asText(this.gapsByEnd.get(start)?.preExtra);
  }

  /** The text that closes a block whose last item ends at `end`. */
  trailingText(end: number): readonly Attribute[] {
    return this.asText(this.gapsByStart.get(end)?.postExtra);
  }

  /** The text of a block with no item, whose opening token ends at `end`. */
  loneText(end: number): readonly Attribute[] {
    return this.asText(this.gapsByStart.get(end)?.docstrings);
  }

  /** Withholds warnings from the docstrings in `span`, around code that did not parse. */
  excuse({ start, end }: Span): void {
    const { all } = this;
    let at = countWhile(all.length, (index) => (all[index]?.start ?? start) < start);
    for (let next = all[at]; next && next.start < end; next = all[++at]) next.excused = true;
  }

  private touchStart(owner: Asker): Docstring[] | undefined {
    const gap = this.gapsByEnd.get(owner.start);
    if (!gap) return undefined;
    gap.after = owner;
    for (const docstring of gap.pre) docstring.neighbours++;
    return gap.pre;
  }

  private touchEnd(owner: Asker): Docstring[] | undefined {
    const gap = this.gapsByStart.get(owner.end);
    if (!gap) return undefined;
    gap.before = appended(gap.before, owner);
    for (const docstring of gap.post) docstring.neighbours++;
    return gap.post;
  }

  private infoAt(end: number, owner: Asker): Docstring | undefined {
    const gap = this.gapsByStart.get(end);
    if (!gap) return undefined;
    gap.before = appended(gap.before, owner);
    return gap.post.find(isFree);
  }

  /** The empty docstring is taken like any other, but leaves no attribute. */
  private give(docstring: Docstring | undefined, owner: Asker): readonly Attribute[] {
    if (!docstring) return NO_ATTRIBUTES;
    docstring.takenAs = owner.ask === "info" ? "info" : "docs";
    if (docstring.body === "") return NO_ATTRIBUTES;
    // After a syntax error, the parser may read an item a second time.
    if (!isAmong(docstring.owners, owner)) docstring.owners = appended(docstring.owners, owner);
    return [this.attribute("ocaml.doc", docstring)];
  }

  private asText(docstrings: Docstring[] | undefined): readonly Attribute[] {
    if (!docstrings?.length) return NO_ATTRIBUTES;
    const attributes: Attribute[] = [];
    for (const docstring of docstrings.filter(isFree)) {
      docstring.takenAs ??= "text";
      docstring.isText = docstring.body !== "";
      if (docstring.isText) attributes.push(this.attribute("ocaml.text", docstring));
    }
    return attributes;
  }

  private attribute(name: string, { start, end, body }: Docstring): Attribute {
    return {
      start,
      end,
      name,
      payload: { kind: "text", text: body, source: this.source, start: start + 3 },
      written: "",
    };
  }
}

function isFree(docstring: Docstring): boolean {
  return docstring.takenAs !== "info";
}

function isAmong(owners: Asker[], { start }: Asker): boolean {
  for (const owner of owners) if (owner.start === start) return true;
  return false;
}

function joined(first: readonly Attribute[], second: readonly Attribute[]): readonly Attribute[] {
  return first.length === 0 ? second : second.length === 0 ? first : first.concat(second);
}

function emptyGap(start: number): Gap {
  return {
    start,
    end: start,
    docstrings: NONE,
    post: NONE,
    pre: NONE,
    floating: NONE,
    preExtra: NONE,
    postExtra: NONE,
    before: NONE,
    after: undefined,
  };
}

/** A blank line or a stop comment parts the docstrings so far from the token after. */
function setAfloat(gap: Gap): void {
  if (gap.postExtra.length === 0) gap.preExtra = gap.post;
  else for (const docstring of gap.pre) gap.floating = appended(gap.floating, docstring);
  gap.pre = NONE;
}
