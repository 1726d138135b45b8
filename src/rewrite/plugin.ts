// What a plugin is, and what it is given. The derivers and `[%import]` get nothing more than this.
import type { PluggableList } from "unified";
import type { Source, Span } from "../source/source.js";
import type { FileKind } from "../syntax/parse.js";
import type * as tree from "../syntax/tree.js";

export interface Plugin {
  name: string;
  /** Attributes that it reads with `file.read` alone. Those of its rules need no second mention. */
  attributes?: Declaration[];
  lint?: LintRule[];
  preprocess?: Pass;
  before?: Pass;
  rules?: Rule[];
  /** By the name that `[@@deriving]` calls them. A later plugin's takes the place of an earlier one's. */
  derivers?: Record<string, Deriver>;
  wholeFile?: Pass;
  after?: Pass;
  /** Tags that comments may use, without their `@`. */
  tags?: string[];
  /** Synchronous unified plugins, run on each comment and page. */
  comments?: PluggableList;
}

/** Gives a file's new items. It must not change those that it was given, which are shared. */
export type Pass = (items: tree.Item[], file: FileContext) => tree.Item[];

export interface LintRule {
  name: string;
  /** One sentence on what it reports. */
  summary: string;
  /** Until the settings say otherwise; `warning` by default. */
  level?: "off" | "warning" | "error";
  check(items: tree.Item[], file: FileContext): void;
}

/** The kinds of node that an attribute can be on, named as the mapper's methods are. */
export interface Nodes {
  item: tree.Item;
  type: tree.Type;
  typeDeclaration: tree.TypeDeclaration;
  constructorDeclaration: tree.Constructor;
  field: tree.Field;
  row: tree.Row;
  objectField: tree.ObjectField;
  moduleDeclaration: tree.ModuleDeclaration;
  moduleType: tree.ModuleType;
  moduleExpression: tree.ModuleExpression;
  classDeclaration: tree.ClassDeclaration;
  classType: tree.ClassType;
  classExpression: tree.ClassExpression;
  classField: tree.ClassField;
  expression: tree.Expression;
  pattern: tree.Pattern;
  binding: tree.Binding;
}

export type Context = keyof Nodes;

export interface PayloadPattern<Value> {
  /** Ends the sentence "Its payload must be ...". */
  expected: string;
  /** None when the payload does not fit. */
  match(payload: tree.Payload): Value | undefined;
}

/** An attribute or an extension node that a plugin knows. Any suffix of its dotted name stands for it. */
export interface Declaration<Where extends Context = Context, Value = unknown> {
  name: string;
  context: Where;
  payload: PayloadPattern<Value>;
}

/** What takes a node's place: any number of items for an item, and else one node. */
export type Replacement<Where extends Context> = Where extends "item" ? tree.Item[] : Nodes[Where];

/** `expand` is for an extension node and `replace` for a node with an attribute. No result leaves the node alone. */
export interface Substitution<Where extends Context = Context, Value = unknown> {
  kind: "expand" | "replace";
  declaration: Declaration<Where, Value>;
  apply(value: Value, node: Nodes[Where], file: FileContext): Replacement<Where> | undefined;
}

/** Adds items after one that has the attribute, itself or on its members. There is a value for each use. */
export interface Addition<Value = unknown> {
  kind: "derive";
  declaration: Declaration<Context, Value>;
  apply(values: Value[], item: tree.Item, file: FileContext): tree.Item[];
}

export type Rule = Substitution | Addition;

/** One type that `[@@deriving]` names a deriver for. */
export interface Derivation {
  declaration: tree.TypeDeclaration;
  /** The declarations joined by `and`, this one among them. The deriver is called for each. */
  group: tree.TypeDeclaration[];
  /** Its parameters as variables, with a fresh name for `_`. */
  parameters: tree.Type[];
  /** The type applied to `parameters`. */
  self: Extract<tree.Type, { kind: "named" }>;
  /** From `name { option = value }`, `name ~option:value` or `name ~option`. */
  options: ReadonlyMap<string, tree.Expression>;
}

/** Gives items in the form that a signature has, in a structure too. */
export type Deriver = (derivation: Derivation, file: FileContext) => tree.Item[];

/** A template tag that parses OCaml. A string is spliced in as text, and a type as a node. */
export type Quotation<Result> = (text: TemplateStringsArray, ...splices: (string | tree.Type)[]) => Result;

/** What a file can see of its project. Items are as parsed, before any rewriting. */
export interface Surroundings {
  /** The file's module. */
  unit: string;
  /** The names in its library's `preprocess` field. */
  rewriters: readonly string[];
  /** The unit that the file would name so; `Lib.Unit` finds one inside a wrapped library. */
  findUnit(name: string): tree.Item[] | undefined;
  /** The `.mli` beside an `.ml`. */
  ownInterface(): tree.Item[] | undefined;
}

/** A finding given no place is put at the attribute or extension node that the rule was called for. */
export interface FileContext extends Surroundings {
  source: Source;
  kind: FileKind;
  /** What holds the node that a rule was called for. */
  within: "signature" | "structure";
  cookies: ReadonlyMap<string, string>;
  read<Value>(attribute: Declaration<Context, Value>, node: tree.Node): Value | undefined;
  report(message: string, at?: Span): void;
  /** A finding whose fix puts `text` in the place of `at`. */
  correct(message: string, at: Span, text: string): void;
  type: Quotation<tree.Type>;
  signature: Quotation<tree.Item[]>;
}
