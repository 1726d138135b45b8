import type { PhrasingContent } from "mdast";
import type { Span } from "../source/source.js";
import type { Reference, ReferenceKind, Segment, Target } from "./nodes.js";

/** odoc's spellings and ocamldoc's. One that starts with another comes before it. */
const KINDS = new Map<string, ReferenceKind>([
  ["module-type", "module-type"],
  ["modtype", "module-type"],
  ["module", "module"],
  ["childmodule", "module"],
  ["class-type", "class-type"],
  ["classtype", "class-type"],
  ["class", "class"],
  ["extension-decl", "extension-decl"],
  ["extension", "extension"],
  ["type", "type"],
  ["constructor", "constructor"],
  ["const", "constructor"],
  ["field", "field"],
  ["recfield", "field"],
  ["exception", "exception"],
  ["exn", "exception"],
  ["val", "val"],
  ["value", "val"],
  ["method", "method"],
  ["instance-variable", "instance-variable"],
  ["attribute", "instance-variable"],
  ["section", "section"],
  ["label", "section"],
  ["page", "page"],
  ["childpage", "page"],
  ["asset", "asset"],
]);

const KIND_AND_HYPHEN = new RegExp(`(${[...KINDS.keys()].join("|")})-(?=[^.])`, "y");
const KIND_AND_COLON = /^([a-z-]+):/;
const OPERATOR_TO_END = /[!$%&*+\-/:<=>?@^|~#][!$%&*+\-./:<=>?@^|~#]{0,100}$/y;
const FOLDERS = /^[^("]*\//;
const PLAIN_PATH = /^[\w']+(?:\.[\w']+){0,20}$/;

interface Parsed {
  target: Target;
  label: string;
}

/** What stands between `{!` and `}`. The result has no segments if `text` is malformed. */
export function parseTarget(text: string): Target {
  return parse(text).target;
}

export function referenceTo(text: string, span: Span, children: PhrasingContent[] = []): Reference {
  const { target, label } = parse(text);
  return { type: "reference", target, label, span, children };
}

/** What follows `{image!`: a file's name, in which a dot is only a dot. */
export function assetReference(text: string, span: Span): Reference {
  const slash = text.lastIndexOf("/") + 1;
  return referenceTo(`${text.slice(0, slash)}asset-${text.slice(slash).replace(/^asset-/, "")}`, span);
}

export function describeMalformed(text: string): string {
  const qualifier = KIND_AND_COLON.exec(text)?.[1];
  if (qualifier && !KINDS.has(qualifier)) return `\`${qualifier}:\` is not a kind of reference.`;
  return text ? "This reference is malformed: it should read like `Module.name`." : "This reference is empty.";
}

function parse(text: string): Parsed {
  if (!PLAIN_PATH.test(text)) {
    return parseQualified(text.trim().normalize()) ?? { target: { location: undefined, segments: [] }, label: text };
  }
  const segments = text.split(".").map((name) => ({ kind: undefined, name }));
  return { target: { location: undefined, segments }, label: text };
}

function parseQualified(text: string): Parsed | undefined {
  const [prefix = "", qualifier] = KIND_AND_COLON.exec(text) ?? [];
  const lastKind = qualifier === undefined ? undefined : KINDS.get(qualifier);
  if (qualifier !== undefined && !lastKind) return undefined;
  const rest = text.slice(prefix.length).trimStart();
  const folders = isOperatorFrom(rest, 0) ? "" : (FOLDERS.exec(rest)?.[0] ?? "");
  const location = folders ? locationOf(folders) : undefined;
  const path = readSegments(rest.slice(folders.length));
  const last = path?.segments.at(-1);
  if (!path || !last || location?.folders.includes("")) return undefined;
  if (lastKind && last.kind && lastKind !== last.kind) return undefined;
  last.kind ??= lastKind;
  return { target: { location, segments: path.segments }, label: folders + path.labels.join(".") };
}

function locationOf(written: string): Target["location"] {
  const [start = ""] = /^(?:\/\/?|\.\/)/.exec(written) ?? [];
  const from = start === "//" ? "package" : start === "/" ? "absolute" : "relative";
  return { from, folders: written.slice(start.length).split("/").slice(0, -1) };
}

function readSegments(text: string): { segments: Segment[]; labels: string[] } | undefined {
  const segments: Segment[] = [];
  const labels: string[] = [];
  for (let at = 0; at <= text.length; at++) {
    KIND_AND_HYPHEN.lastIndex = at;
    const [prefix = "", qualifier = ""] = KIND_AND_HYPHEN.exec(text) ?? [];
    const kind = KINDS.get(qualifier);
    const start = at + prefix.length;
    const end = kind === "asset" || isOperatorFrom(text, start) ? text.length : endOfName(text, start);
    const label = end === undefined ? "" : withoutQuotesAndSpaces(text.slice(start, end));
    if (end === undefined || !label) return undefined;
    segments.push({ kind, name: /^\(.+\)$/.test(label) ? label.slice(1, -1) : label });
    labels.push(label);
    at = end;
  }
  return { segments, labels };
}

function isOperatorFrom(text: string, start: number): boolean {
  OPERATOR_TO_END.lastIndex = start;
  return OPERATOR_TO_END.test(text);
}

/** The next dot outside quotes and parentheses; none if one of those is left open. */
function endOfName(text: string, start: number): number | undefined {
  let depth = 0;
  let quoted = false;
  for (let at = start; at < text.length; at++) {
    const character = text[at];
    if (character === '"') quoted = !quoted;
    else if (quoted) continue;
    else if (character === "(") depth++;
    else if (character === ")") depth--;
    else if (character === "." && depth === 0) return at;
  }
  return depth === 0 && !quoted ? text.length : undefined;
}

function withoutQuotesAndSpaces(name: string): string {
  return name.replace(/"([^"]*)"|\s+/g, "$1");
}
