// The things in one file that can have a doc comment, as written: nothing here expands or resolves.
import { type Place, placeIn } from "../diagnostics/finding.js";
import type { Source, Span } from "../source/source.js";
import { docsOf, isStop, textOf } from "../syntax/attributes.js";
import type {
  Binding,
  ClassExpression,
  ClassField,
  ClassType,
  Constructor,
  Expression,
  Field,
  Item,
  ModuleExpression,
  ModuleType,
  Node,
  Pattern,
  Representation,
  TextPayload,
  Type,
} from "../syntax/tree.js";

export interface Subject {
  /** What a message calls it. `other` is an item with no name, such as an `include`. */
  kind: "value" | "type" | "exception" | "module" | "module type" | "class" | "class type" | "method" | "other";
  name: string;
  node: Node;
  /** A value's or a method's, where it is written. */
  type?: Type | undefined;
  /** What a `let` or a method is defined as. */
  body?: Expression | undefined;
  representation?: Representation;
  manifest?: Type | undefined;
  /** The signatures, structures and objects that are written inside it. */
  scopes: Scope[];
  /** It stands after a stop comment. */
  hidden: boolean;
}

/** The subjects of one `sig`, `struct`, `object` or file, in order. */
export interface Scope {
  isSignature: boolean;
  subjects: Subject[];
  /** The comments between them. */
  texts: TextPayload[];
}

type Found = Omit<Subject, "hidden" | "scopes"> & { scopes?: Scope[] };

/** A node with its comments, which may lie outside it. */
export function extentOf({ start, end, attributes }: Node): Span {
  return attributes.reduce(
    (span, attribute) => ({ start: Math.min(span.start, attribute.start), end: Math.max(span.end, attribute.end) }),
    { start, end },
  );
}

export function scopeOf(items: readonly (Item | ClassField)[], isSignature: boolean): Scope {
  const subjects: Subject[] = [];
  const texts: TextPayload[] = [];
  let hidden = false;
  for (const item of items) {
    const text = item.kind === "attribute" ? textOf(item) : undefined;
    if (text && isStop(text)) hidden = !hidden;
    else if (text) texts.push(text);
    for (const found of subjectsOf(item)) subjects.push({ scopes: [], ...found, hidden });
  }
  return { isSignature, subjects, texts };
}

/** A scope and all those inside it. */
export function allScopes(outermost: Scope): Scope[] {
  const scopes = [outermost];
  for (const { subjects } of scopes) {
    for (const subject of subjects) scopes.push(...subject.scopes);
  }
  return scopes;
}

/** A type's constructors or fields. */
export function membersOf({ representation }: Subject): (Constructor | Field)[] {
  if (representation?.kind === "variant") return representation.constructors;
  return representation?.kind === "record" ? representation.fields : [];
}

/** A module or a class may have its comment inside, before its first item. */
export function commentsOn({ node, scopes }: Subject): TextPayload[] {
  const docs = docsOf(node.attributes);
  const opening = openingComment(scopes.at(-1));
  return opening ? [...docs, opening] : docs;
}

function openingComment(scope: Scope | undefined): TextPayload | undefined {
  const first = scope?.subjects.find(({ kind }) => kind !== "other");
  const text = scope?.texts[0];
  return text && text.start < (first?.node.start ?? Number.POSITIVE_INFINITY) ? text : undefined;
}

/** The whole comment, with its brackets, or else the attribute that holds the text. */
export function placeOfComment(text: TextPayload, { attributes }: Node): Place {
  const { source, start } = text;
  const attribute = attributes.find(({ payload }) => payload === text);
  return placeIn(source, attribute ?? { start: start - "(**".length, end: start + text.text.length + "*)".length });
}

/** An item's first line, which is enough to show which item is meant. */
export function headOf(source: Source, { start, end }: Span): Place {
  return placeIn(source, { start, end: Math.min(end, source.lineSpan(source.lineAt(start)).end) });
}

function subjectsOf(node: Item | ClassField): Found[] {
  switch (node.kind) {
    case "value":
      return [{ kind: "value", name: node.name, node, type: node.type }];
    case "method":
      return [{ kind: "method", name: node.name, node, type: node.type, body: node.body }];
    case "let":
      return node.bindings.map(bound);
    case "type":
      return node.declarations.map((it) => {
        return { kind: "type", name: it.name, node: it, representation: it.representation, manifest: it.manifest };
      });
    case "exception": {
      const { name, attributes } = node.declaration;
      return [{ kind: "exception", name, node: { ...node, attributes: [...node.attributes, ...attributes] } }];
    }
    case "module":
      return node.declarations.map((it) => {
        return { kind: "module", name: it.name ?? "_", node: it, scopes: scopesIn(it.type ?? it.module) };
      });
    case "module-type":
      return [{ kind: "module type", name: node.name, node, scopes: scopesIn(node.type) }];
    case "class":
    case "class-type": {
      const kind = node.kind === "class" ? "class" : "class type";
      return node.declarations.map((it) => ({ kind, name: it.name, node: it, scopes: objectsIn(it.body ?? it.type) }));
    }
    case "include":
      return [{ kind: "other", name: "", node, scopes: scopesIn(node.type) }];
    case "include-module":
      return [{ kind: "other", name: "", node, scopes: scopesIn(node.module) }];
    default:
      return [{ kind: "other", name: "", node }];
  }
}

function bound(node: Binding): Found {
  const name = variableOf(node.pattern);
  return name ? { kind: "value", name, node, type: node.type, body: node.value } : { kind: "other", name: "", node };
}

export function variableOf(pattern: Pattern): string | undefined {
  if (pattern.kind === "constraint") return variableOf(pattern.pattern);
  return pattern.kind === "variable" || pattern.kind === "alias" ? pattern.name : undefined;
}

/** What a reader sees of the module comes last. */
function scopesIn(module: ModuleType | ModuleExpression | undefined): Scope[] {
  switch (module?.kind) {
    case "signature":
    case "structure":
      return [scopeOf(module.items, module.kind === "signature")];
    case "functor":
      return [...scopesIn(module.parameter.type), ...scopesIn("result" in module ? module.result : module.body)];
    case "with":
      return scopesIn(module.type);
    case "constraint":
      return [...scopesIn(module.module), ...scopesIn(module.type)];
    case "type-of":
      return scopesIn(module.module);
    default:
      return [];
  }
}

function objectsIn(body: ClassType | ClassExpression | undefined): Scope[] {
  if (body?.kind === "object") return [scopeOf(body.fields, false)];
  if (body?.kind === "arrow") return objectsIn(body.result);
  return body && "body" in body ? objectsIn(body.body) : [];
}
