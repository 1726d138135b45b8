import { type Finding, placeIn } from "../../diagnostics/finding.js";
import { alternatives, didYouMean, nearMisses } from "../../diagnostics/spelling.js";
import type { Tag } from "../../markup/nodes.js";
import type { Source } from "../../source/source.js";
import { docsOf } from "../../syntax/attributes.js";
import { lastName } from "../../syntax/paths.js";
import type { Expression, TextPayload, Type } from "../../syntax/tree.js";
import type { LintedFile } from "../file.js";
import { type Subject, variableOf } from "../subjects.js";
import { wordsOf } from "./words.js";

interface Parameters {
  labels: string[];
  /** How many arguments have no name in the source, and so may go by any. */
  anonymous: number;
}

/** `~name`, `?name:`, `[name]` and the like. */
const ARGUMENT = /^\[?([~?]?)([a-z_][\w']*)\]?[:,]?$/;

export function* unknownParams(file: LintedFile): Iterable<Finding> {
  if (!file.source.text.includes("@param")) return;
  const subjects = file.subjects();
  const functionTypes = new Set(subjects.filter(isFunctionType).map(({ name }) => name));
  for (const subject of subjects) {
    const parameters = subject.type ? declared(subject.type, functionTypes) : defined(subject.body);
    if (!parameters) continue;
    for (const doc of docsOf(subject.node.attributes)) {
      if (doc.text.includes("@param")) yield* unknownIn(doc, subject, parameters, file);
    }
  }
}

function* unknownIn(doc: TextPayload, subject: Subject, parameters: Parameters, file: LintedFile): Iterable<Finding> {
  const tags = file.markupOf(doc).root.children.flatMap((node) => {
    const [, mark, name] = (node.type === "tag" && node.name === "param" && ARGUMENT.exec(node.argument ?? "")) || [];
    return node.type === "tag" && name ? [{ tag: node, name, isLabel: mark !== "" }] : [];
  });
  // A callback's labels, a pattern's variables and the names in an opening `[f x y]` are all fair to describe.
  const { node, body } = subject;
  const written = wordsOf(file.source.text.slice(node.start, body?.kind === "function" ? body.body.start : node.end));
  const opening = wordsOf(/^\s*\[([^\]]*)\]/.exec(doc.text)?.[1] ?? "");
  const described = new Set(tags.map(({ name }) => name));
  const undescribed = parameters.labels.filter((label) => !described.has(label));
  let unnamed = parameters.anonymous - [...opening].filter((word) => !written.has(word)).length;
  for (const { tag, name, isLabel } of tags) {
    if (written.has(name) && !(isLabel && !parameters.labels.includes(name))) continue;
    const near = nearMisses(name, undescribed);
    const mayBeAnonymous = parameters.anonymous > 0 && (opening.has(name) || (near.length === 0 && unnamed-- > 0));
    if (isLabel || !mayBeAnonymous) yield finding(file.source, tag, name, near, subject.name, parameters.labels);
  }
}

function finding(source: Source, tag: Tag, name: string, near: string[], owner: string, labels: string[]): Finding {
  const start = source.text.indexOf(name, tag.span.start + "@param".length);
  const span = { start, end: start + name.length };
  const hint = didYouMean(near) || (labels.length > 0 ? ` It takes ${alternatives(labels.slice(0, 8))}.` : "");
  const [label, rival] = near;
  return {
    rule: "unknown-param",
    message: `\`${owner}\` has no parameter \`${name}\`.${hint}`,
    place: placeIn(source, start < 0 ? tag.span : span),
    ...(label && !rival && start >= 0 && { fix: { title: `Write \`${label}\``, edits: [{ ...span, text: label }] } }),
  };
}

/** None where the type is no function, or its result may be a function under another name. */
function declared(whole: Type, functionTypes: ReadonlySet<string>): Parameters | undefined {
  const parameters: Parameters = { labels: [], anonymous: 0 };
  let type = whole.kind === "poly" ? whole.body : whole;
  if (type.kind !== "arrow" && type.kind !== "dependent-arrow") return undefined;
  for (; type.kind === "arrow" || type.kind === "dependent-arrow"; type = type.result) {
    if (type.label) parameters.labels.push(type.label.name);
    else if (type.kind !== "arrow" || !isUnit(type.argument)) parameters.anonymous += arity(type);
  }
  return type.kind === "named" && functionTypes.has(lastName(type.path)) ? undefined : parameters;
}

/** Each part of a tuple may be described by itself. */
function arity(arrow: Type): number {
  return arrow.kind === "arrow" && arrow.argument.kind === "tuple" ? arrow.argument.elements.length : 1;
}

function defined(body: Expression | undefined): Parameters | undefined {
  if (body?.kind !== "function" || body.body.kind === "function" || body.body.kind === "cases") return undefined;
  const parameters: Parameters = { labels: [], anonymous: 0 };
  for (const parameter of body.parameters) {
    if (parameter.kind !== "value") continue;
    const name = parameter.label?.name ?? variableOf(parameter.pattern);
    if (name) parameters.labels.push(name);
    else if (parameter.pattern.kind !== "constructor") parameters.anonymous++;
  }
  return parameters;
}

function isUnit(type: Type): boolean {
  return type.kind === "named" && lastName(type.path) === "unit";
}

function isFunctionType({ manifest }: Subject): boolean {
  return manifest?.kind === "arrow";
}
