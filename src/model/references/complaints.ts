// What to tell an author about a reference that leads nowhere, or to two places.
import { type Finding, type Fix, placeIn } from "../../diagnostics/finding.js";
import { alternatives, didYouMean, isWithinEdits, MOST_EDITS, nearMisses } from "../../diagnostics/spelling.js";
import type { Reference, Target } from "../../markup/nodes.js";
import type { Source, Span } from "../../source/source.js";
import { qualifierOf, type Referent } from "./referents.js";
import type { Found, Miss } from "./resolver.js";

/** `resolves` tells whether a corrected target would lead somewhere. */
export function unresolved(
  reference: Reference,
  source: Source,
  { index, layers }: Miss,
  resolves: (target: Target) => boolean,
): Finding {
  const { segments } = reference.target;
  const { name = "", kind } = segments[index] ?? {};
  const parent = segments
    .slice(0, index)
    .map((segment) => segment.name)
    .join(".");
  const others = layers.flatMap((layer) => layer.find(name));
  // With no kind, something of that name was passed over only because it has no members.
  const anyKind = others.length > 0 ? "no module, type or class" : "nothing";
  const sought = `${kind ? `no ${kind === "val" ? "value" : kind}` : anyKind} named \`${name}\``;
  const near = others.length > 0 ? [] : nearMisses(name, namesIn(layers, name));
  const hint = kind && others[0] ? ` Did you mean \`${qualifierOf(others[0])}-${name}\`?` : didYouMean(near);
  const message = `${parent ? `\`${parent}\` has ${sought}` : `There is ${sought} in scope`}.${hint}`;
  const [only = "", ...rivals] = near;
  // A first name may be right, and of a library that is not here, so it is mended only for the smallest slip.
  const isSure =
    /^\w/.test(only) && rivals.length === 0 && (index > 0 || !/^[A-Z]/.test(name) || isWithinEdits(1, name, only));
  const corrected = { ...reference.target, segments: segments.with(index, { kind, name: only }) };
  const span = isSure && resolves(corrected) ? spanOfSegment(reference, source, index) : undefined;
  const fix = span && replace(span, only);
  return { rule: "unresolved-reference", message, place: placeIn(source, reference.span), ...(fix && { fix }) };
}

/** Those that are about as long as `name`, which spares a closer look at most. */
function namesIn(layers: Miss["layers"], { length }: string): string[] {
  const names: string[] = [];
  for (const layer of layers) {
    for (const name of layer.names()) if (Math.abs(name.length - length) <= MOST_EDITS) names.push(name);
  }
  return names;
}

export function ambiguous(reference: Reference, source: Source, { referent, rivals }: Found): Finding {
  const { segments } = reference.target;
  const prefix = segments
    .slice(0, -1)
    .map(({ name }) => `${name}.`)
    .join("");
  const meanings = [...new Map([referent, ...rivals].map((each) => [qualifierOf(each), each])).values()].reverse();
  const spellings = meanings.map((each) => `{!${prefix}${qualifierOf(each)}-${each.name}}`);
  const meant = meaningByContext(meanings, source, reference.span);
  const span = spanOfSegment(reference, source, segments.length - 1);
  const fix = meant && span && replace(span, `${qualifierOf(meant)}-${meant.name}`);
  return {
    rule: "ambiguous-reference",
    message: `\`${reference.label}\` names more than one thing. Write ${alternatives(spellings)}.`,
    place: placeIn(source, reference.span),
    ...(fix && { fix }),
  };
}

export function hidden(reference: Reference, source: Source): Finding {
  const message = `\`${reference.label}\` is hidden from the documentation, so this reference has no link.`;
  return { rule: "hidden-reference", message, place: placeIn(source, reference.span) };
}

const KIND_WORDS = new Map<string, Referent["kind"]>([
  ...["function", "value", "call", "calls", "calling"].map((word) => [word, "value"] as const),
  ...(["type", "module", "exception", "constructor", "field", "method", "class"] as const).map(
    (word) => [word, word] as const,
  ),
  ["functor", "module"],
  ["signature", "module-type"],
  ["module type", "module-type"],
  ["class type", "class-type"],
  ["raises", "exception"],
]);

/** "the type {!t}" or "the {!t} function": the word next to a reference may say what it is. */
function meaningByContext(meanings: Referent[], { text }: Source, { start, end }: Span): Referent | undefined {
  const before = /\b((?:(?:module|class) (?=type))?\w+)\s+\{+!$/.exec(text.slice(Math.max(0, start - 40), start));
  const after =
    /\bthe\s+\{!$/i.test(text.slice(Math.max(0, start - 20), start)) &&
    /^\}\s+((?:module |class )?\w+)/.exec(text.slice(end, end + 40));
  const kind = KIND_WORDS.get(((after || before)?.[1] ?? "").toLowerCase());
  return meanings.find((meaning) => meaning.kind === kind);
}

function spanOfSegment({ span, target }: Reference, { text }: Source, index: number): Span | undefined {
  let start = span.start;
  let end = span.start;
  for (const { name, kind } of target.segments.slice(0, index + 1)) {
    const rest = text.slice(end, span.end);
    const at = rest.indexOf(name, kind ? rest.search(/[-:]/) + 1 : 0);
    if (at < 0) return undefined;
    [start, end] = [end + at, end + at + name.length];
  }
  return { start, end };
}

function replace(span: Span, text: string): Fix {
  return { title: `Write \`${text}\``, edits: [{ ...span, text }] };
}
