import { type Edit, type Finding, type Fix, placeIn } from "../../diagnostics/finding.js";
import { STOP_BODY } from "../../syntax/attributes.js";
import type { Asker, Docstring } from "../../syntax/docstrings.js";
import { Token } from "../../syntax/lexer/tokens.js";
import { append, isFirstOnLine, makePlain, placeBeside, remove, setApart } from "./edits.js";
import { describe, namedBy } from "./naming.js";
import type { Surroundings } from "./surroundings.js";

/** How many tokens may lie between a comment and the edge of the declaration that it is evidently meant for. */
const MAX_REACH = 100;

const HEADING = /^\s*\{\d[\s:]/;

/** A comment, and the index of the token after it. */
interface Case {
  docstring: Docstring;
  next: number;
  file: Surroundings;
}

/** Why a comment is unattached, the declaration involved, and where the comment should go if it is meant for that. */
interface Diagnosis {
  reason: string;
  subject?: Asker;
  destination?: "before" | "after" | "same-line";
}

/** The first that applies wins. */
const DIAGNOSES: ((found: Case) => Diagnosis | undefined)[] = [
  namesNeighbour,
  besideDoubleSemicolon,
  besideAnotherComment,
  beforeAttribute,
  afterArrow,
  besideMember,
  insideHead,
  besideNonDeclaration,
];

export function unattachedFinding(docstring: Docstring, file: Surroundings): Finding {
  const diagnosis = diagnose({ docstring, next: file.indexAfter(docstring.gap), file });
  const { reason, subject } = diagnosis;
  const note = subject && file.isDocumented(subject) ? "This already has a comment." : "This has no comment.";
  return {
    rule: "unattached-docstring",
    message: `Unattached doc comment: ${reason}.`,
    place: placeIn(file.source, docstring),
    notes: subject ? [file.note(subject, note)] : [],
    fix: fixFor(docstring, diagnosis, file),
  };
}

function diagnose(found: Case): Diagnosis {
  for (const attempt of DIAGNOSES) {
    const diagnosis = attempt(found);
    if (diagnosis) return diagnosis;
  }
  return { reason: "no declaration ends just before it or starts just after it" };
}

function fixFor(docstring: Docstring, { subject, destination }: Diagnosis, file: Surroundings): Fix {
  const { source } = file;
  const { body, gap } = docstring;
  if (gap.after && HEADING.test(body)) {
    return { title: "Set the heading apart with blank lines", edits: setApart(source, docstring) };
  }
  if (!subject || !destination || file.isDocumented(subject) || body === "" || body === STOP_BODY) {
    return { title: "Make it a plain comment", edits: [makePlain(docstring)] };
  }
  const comment = source.text.slice(docstring.start, docstring.end);
  const insertion =
    destination === "same-line" ? append(subject, comment) : placeBeside(source, subject, destination, comment);
  const title = `Move the comment ${destination === "before" ? "before" : "after"} ${describe(subject)}`;
  return { title, edits: combine(remove(source, docstring), insertion) };
}

/** The two halves of a move may both claim the spaces between the comment and its owner. */
function combine(removal: Edit, insertion: Edit): Edit[] {
  const [first, second] = removal.start < insertion.start ? [removal, insertion] : [insertion, removal];
  if (first.end < second.start) return [first, second];
  return [{ start: first.start, end: Math.max(first.end, second.end), text: first.text + second.text }];
}

function namesNeighbour({ docstring, next, file }: Case): Diagnosis | undefined {
  const below = file.startingAt(next);
  if (below?.ask !== "docs" || file.isDocumented(below) || !namedBy(docstring.body, [below])) return undefined;
  return { reason: `it names ${describe(below)}, but does not touch it`, subject: below, destination: "before" };
}

function besideDoubleSemicolon({ next, file }: Case): Diagnosis | undefined {
  const ending = file.kindAt(next - 1) === Token.SemiSemi ? file.endingAt(next - 2) : [];
  const isBeforeItem = file.kindAt(next) === Token.SemiSemi && file.endingAt(next - 1).length === 0;
  const subject = ending.at(-1) ?? (isBeforeItem ? file.startingAt(next + 1) : undefined);
  if (!subject) return undefined;
  // After `type t = A`, the constructor would take it.
  const destination = ending.length === 1 ? "same-line" : "before";
  return { reason: `\`;;\` stands between this comment and ${describe(subject)}`, subject, destination };
}

function besideAnotherComment({ docstring }: Case): Diagnosis | undefined {
  const { post, pre, before, after } = docstring.gap;
  const isInPost = docstring.start <= (post.at(-1)?.start ?? -1);
  const isInPre = docstring.start >= (pre[0]?.start ?? Number.POSITIVE_INFINITY);
  const above = isInPost ? before.findLast(({ ask }) => ask !== "mark") : undefined;
  const subject = isInPre && after?.ask === "docs" ? after : above;
  return subject && { reason: `another comment stands between this one and ${describe(subject)}`, subject };
}

function beforeAttribute({ next, file }: Case): Diagnosis | undefined {
  let index = next;
  for (let depth = 0; depth > 0 || isAttribute(file.kindAt(index)); index++) {
    if (index > next + MAX_REACH) return undefined;
    depth += bracketStep(file.kindAt(index));
  }
  const subject = index > next ? file.endingAt(index - 1)[0] : undefined;
  if (!subject) return undefined;
  const reason = `it must come after the attributes of ${describe(subject)}`;
  return { reason, subject, destination: subject.ask === "info" ? "same-line" : "after" };
}

function isAttribute(kind: Token): boolean {
  return kind === Token.OpenAttribute || kind === Token.OpenItemAttribute;
}

function afterArrow({ docstring, next, file }: Case): Diagnosis | undefined {
  const isTrailing = file.kindAt(next - 1) === Token.Arrow && !isFirstOnLine(file.source, docstring);
  const subject = isTrailing ? file.endingAt(next - 2)[0] : undefined;
  if (subject?.kind !== "argument") return undefined;
  return { reason: "an argument's comment goes before the arrow", subject, destination: "same-line" };
}

function besideMember({ docstring, next, file }: Case): Diagnosis | undefined {
  const trailsHead = file.kindAt(next - 1) === Token.Equal && !isFirstOnLine(file.source, docstring);
  const isTouching = docstring === docstring.gap.pre.at(-1);
  const below =
    isTouching && !trailsHead ? file.startingAt(file.kindAt(next) === Token.Bar ? next + 1 : next) : undefined;
  if (below?.ask === "info") {
    return {
      reason: `${describe(below)} takes only a comment that follows it`,
      subject: below,
      destination: "same-line",
    };
  }
  const [above] = file.endingAt(next - 1);
  if (above?.ask !== "info" || docstring.body === STOP_BODY) return undefined;
  return {
    reason: `a blank line stands between this comment and ${describe(above)}`,
    subject: above,
    destination: "same-line",
  };
}

/** Between an item's keyword and its `=` or `:`, or just after that: `let f x = (** ... *)`. */
function insideHead({ docstring, next, file }: Case): Diagnosis | undefined {
  const isAfterBinder = file.kindAt(next - 1) === Token.Equal || file.kindAt(next - 1) === Token.Colon;
  let depth = 0;
  for (let index = next - (isAfterBinder ? 2 : 1); index >= Math.max(0, next - MAX_REACH) && depth <= 0; index--) {
    const kind = file.kindAt(index);
    const subject = depth === 0 ? file.startingAt(index) : undefined;
    if (subject?.ask === "docs" && subject.end > docstring.end) {
      const isForLocal = file.kindAt(next) === Token.Let && !namedBy(docstring.body, [subject]);
      return isForLocal
        ? undefined
        : { reason: `it stands inside ${describe(subject)}`, subject, destination: "before" };
    }
    if (depth === 0 && (kind === Token.Equal || kind === Token.Colon || kind === Token.Let)) break;
    depth += bracketStep(kind);
  }
  return undefined;
}

function bracketStep(kind: Token): number {
  if (kind < Token.OpenParen || kind > Token.CloseArray) return 0;
  return kind < Token.CloseParen ? 1 : -1;
}

function besideNonDeclaration({ docstring, next, file }: Case): Diagnosis | undefined {
  const { before, after } = docstring.gap;
  const marker = [after, ...before].find((neighbour) => neighbour?.ask === "mark");
  if (marker) return { reason: `${describe(marker)} takes no doc comment` };
  const endsRow = file.isInterface && (file.kindAt(next) === Token.Bar || file.kindAt(next) === Token.CloseBracket);
  const opensRow = file.kindAt(next - 2) === Token.Bar || file.kindAt(next - 2) === Token.OpenBracket;
  if (endsRow && opensRow && file.kindAt(next - 1) === Token.Lower) {
    return { reason: "an inherited type takes no doc comment" };
  }
  const isLocal = (file.kindAt(next) === Token.Let && !after) || file.kindAt(next) === Token.In;
  return isLocal ? { reason: "a local `let` takes no doc comment" } : undefined;
}
