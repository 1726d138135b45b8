import type { ClassField } from "./classes.js";
import type { Extension, Label, Node, Path } from "./common.js";
import type { Item, ModuleExpression } from "./items.js";
import type { PackageType, Type } from "./types.js";

/** `value` is a string's content with its escapes read, and any other literal as written, sign and suffix too. */
export interface Literal {
  kind: "literal";
  type: "integer" | "float" | "char" | "string";
  value: string;
}

/** Lists, sequences and the like are flat, so that long ones do not make the tree deep. */
export type Expression = Node &
  (
    | Literal
    | { kind: "name"; path: Path }
    /** Also `()`, `true` and `false`. */
    | { kind: "constructor"; path: Path; argument: Expression | undefined }
    | { kind: "tag"; name: string; argument: Expression | undefined }
    | { kind: "tuple"; elements: Labelled<Expression>[] }
    | { kind: "list" | "array" | "sequence"; elements: Expression[] }
    | { kind: "record"; base: Expression | undefined; fields: RecordField<Expression>[] }
    | { kind: "field"; record: Expression; path: Path }
    /** Also every operator, named as the compiler names it: `::`, `~-`, `<-`, `.()`, `.%{}`. */
    | { kind: "apply"; callee: Expression; arguments: Argument[] }
    /** `fun parameters : result -> body` */
    | { kind: "function"; parameters: Parameter[]; result: Type | undefined; body: Expression }
    /** `function cases` */
    | { kind: "cases"; cases: Case[] }
    | { kind: "match" | "try"; subject: Expression; cases: Case[] }
    /** `let ... in`, `let module`, `let open`, `M.(body)` and the other local items, outermost first. */
    | { kind: "let"; items: Item[]; body: Expression }
    | { kind: "let-operator"; operators: string[]; bindings: Binding[]; body: Expression }
    | { kind: "if"; condition: Expression; consequent: Expression; alternative: Expression | undefined }
    | { kind: "while"; condition: Expression; body: Expression }
    | { kind: "for"; pattern: Pattern; from: Expression; to: Expression; upward: boolean; body: Expression }
    | { kind: "constraint"; expression: Expression; type: Type }
    | { kind: "coerce"; expression: Expression; from: Type | undefined; type: Type }
    | { kind: "assert" | "lazy"; expression: Expression }
    | { kind: "send"; receiver: Expression; method: string }
    | { kind: "new"; path: Path }
    | { kind: "object"; self: Pattern | undefined; fields: ClassField[] }
    | { kind: "override"; fields: RecordField<Expression>[] }
    | { kind: "pack"; module: ModuleExpression; package: PackageType | undefined }
    | { kind: "unreachable" }
    | { kind: "extension"; extension: Extension }
  );

export type Pattern = Node &
  (
    | Literal
    | { kind: "any" }
    | { kind: "variable"; name: string }
    | { kind: "alias"; pattern: Pattern; name: string }
    | { kind: "range"; from: Literal; to: Literal }
    /** Also `()`, `true`, `false` and `::`. */
    | { kind: "constructor"; path: Path; argument: Pattern | undefined }
    | { kind: "tag"; name: string; argument: Pattern | undefined }
    | { kind: "tuple"; elements: Labelled<Pattern>[]; open: boolean }
    | { kind: "list" | "array" | "or"; elements: Pattern[] }
    | { kind: "record"; fields: RecordField<Pattern>[]; open: boolean }
    | { kind: "constraint"; pattern: Pattern; type: Type }
    /** `#path` */
    | { kind: "tags-of"; path: Path }
    | { kind: "lazy" | "exception"; pattern: Pattern }
    | { kind: "effect"; pattern: Pattern; continuation: Pattern }
    | { kind: "unpack"; name: string | undefined; package: PackageType | undefined }
    | { kind: "open"; path: Path; pattern: Pattern }
    | { kind: "extension"; extension: Extension }
  );

export interface Labelled<Value> {
  label: string | undefined;
  value: Value;
}

/** A pun, `{ x }`, is written out. */
export interface RecordField<Value> {
  path: Path;
  value: Value;
}

export interface Argument {
  label: Label | undefined;
  value: Expression;
}

export type Parameter =
  | { kind: "value"; label: Label | undefined; pattern: Pattern; default: Expression | undefined }
  /** `(type a b)` */
  | { kind: "types"; names: string[] };

export interface Case {
  pattern: Pattern;
  guard: Expression | undefined;
  body: Expression;
}

/** `pattern : type = value`. In `f x : t = e`, the parameters and `t` are folded into `value`, as a `function`. */
export interface Binding extends Node {
  pattern: Pattern;
  type: Type | undefined;
  value: Expression;
}
