import type { Extension, Label, Node, Path } from "./common.js";

export type Type = Node &
  (
    | { kind: "any" }
    | { kind: "variable"; name: string }
    /** A comment on the argument is an attribute of `argument`. */
    | { kind: "arrow"; label: Label | undefined; argument: Type; result: Type }
    /** `(module M : S) -> result`, a modular explicit. */
    | { kind: "dependent-arrow"; label: Label | undefined; name: string; package: PackageType; result: Type }
    | { kind: "tuple"; elements: TupleElement[] }
    | { kind: "named"; path: Path; arguments: Type[] }
    /** `#path` */
    | { kind: "class"; path: Path; arguments: Type[] }
    | { kind: "object"; fields: ObjectField[]; open: boolean }
    /** `[ rows ]`, `[> rows ]` or `[< rows > present ]` */
    | { kind: "variant"; bound: "exact" | "lower" | "upper"; rows: Row[]; present: string[] }
    | { kind: "alias"; type: Type; name: string }
    /** `'a. body`, or `type a. body` when `abstract`. */
    | { kind: "poly"; variables: string[]; abstract: boolean; body: Type }
    | { kind: "package"; package: PackageType }
    /** `M.(type)` */
    | { kind: "open"; path: Path; type: Type }
    | { kind: "extension"; extension: Extension }
    /** A part that the source does not give. The parser never makes one. */
    | { kind: "unknown" }
  );

export interface TupleElement {
  label: string | undefined;
  type: Type;
}

export interface PackageType {
  path: Path;
  constraints: { path: Path; type: Type }[];
}

export type ObjectField = Node & ({ kind: "method"; name: string; type: Type } | { kind: "inherit"; type: Type });

export type Row = Node &
  /** `` `A of & t1 & t2 `` is `constant` and has two arguments. */
  ({ kind: "tag"; name: string; constant: boolean; arguments: Type[] } | { kind: "inherit"; type: Type });

export interface TypeParameter {
  /** None for `_`. */
  name: string | undefined;
  /** The marks as written: "", "+", "-", "!", "!+", ... */
  variance: string;
}

export interface TypeDeclaration extends Node {
  name: string;
  parameters: TypeParameter[];
  manifest: Type | undefined;
  /** `private` stands before the representation or, if that is abstract, before the manifest. */
  private: boolean;
  representation: Representation;
  constraints: [Type, Type][];
}

export type Representation =
  | { kind: "abstract" }
  | { kind: "extensible" }
  | { kind: "external"; name: string }
  | { kind: "variant"; constructors: Constructor[] }
  | { kind: "record"; fields: Field[] };

export interface Field extends Node {
  name: string;
  mutable: boolean;
  type: Type;
}

/** A constructor of a variant, an extension or an exception. */
export interface Constructor extends Node {
  name: string;
  /** `C : 'a 'b. ...` */
  variables: string[];
  arguments: { kind: "tuple"; types: Type[] } | { kind: "record"; fields: Field[] };
  result: Type | undefined;
  /** `exception E = F` */
  rebinds: Path | undefined;
}
