import type { ClassDeclaration } from "./classes.js";
import type { Attribute, Extension, Node, Path } from "./common.js";
import type { Binding, Expression } from "./expressions.js";
import type { Constructor, Type, TypeDeclaration, TypeParameter } from "./types.js";

/**
 * An item of a signature or a structure. A group joined by `and` is one item with no attributes of its own:
 * each member has them. `let%ext ...` and its like are an `extension-node` around the plain item.
 */
export type Item = Node &
  (
    | { kind: "value"; name: string; type: Type; primitives: string[] }
    | { kind: "let"; recursive: boolean; bindings: Binding[] }
    /** `destructive` is `type t := ...`. */
    | { kind: "type"; nonrec: boolean; destructive: boolean; declarations: TypeDeclaration[] }
    | { kind: "extension"; path: Path; parameters: TypeParameter[]; private: boolean; constructors: Constructor[] }
    /** Its comment may be on the item or on the constructor. */
    | { kind: "exception"; declaration: Constructor }
    | { kind: "module"; recursive: boolean; declarations: ModuleDeclaration[] }
    /** `module M := path` */
    | { kind: "module-substitution"; name: string; path: Path }
    | { kind: "module-type"; name: string; destructive: boolean; type: ModuleType | undefined }
    | { kind: "open"; module: ModuleExpression }
    | { kind: "include"; type: ModuleType }
    /** `include` in a structure. */
    | { kind: "include-module"; module: ModuleExpression }
    | { kind: "class"; declarations: ClassDeclaration[] }
    | { kind: "class-type"; declarations: ClassDeclaration[] }
    /** `[@@@name]`, and so a docstring between items. */
    | { kind: "attribute"; attribute: Attribute }
    | { kind: "extension-node"; extension: Extension }
    | { kind: "expression"; expression: Expression }
  );

export type ItemOf<Kind extends Item["kind"]> = Extract<Item, { kind: Kind }>;

/**
 * A signature gives `type`, and a structure gives `module`. Parameters and a constraint written before the `:` or
 * `=` are folded into that one, as `functor` and `constraint` nodes.
 */
export interface ModuleDeclaration extends Node {
  /** None for `_`. */
  name: string | undefined;
  type: ModuleType | undefined;
  module: ModuleExpression | undefined;
}

/** `()` has neither part; `(_ : S)` and `S -> ...` have no name. */
export interface FunctorParameter {
  name: string | undefined;
  type: ModuleType | undefined;
}

export type ModuleType = Node &
  (
    | { kind: "named"; path: Path }
    /** The right side of `module M = path` in a signature. */
    | { kind: "alias"; path: Path }
    | { kind: "signature"; items: Item[] }
    | { kind: "functor"; parameter: FunctorParameter; result: ModuleType }
    | { kind: "with"; type: ModuleType; constraints: Constraint[] }
    | { kind: "type-of"; module: ModuleExpression }
    | { kind: "extension"; extension: Extension }
  );

/** `destructive` is the `:=` form. */
export type Constraint = { path: Path; destructive: boolean } & (
  | { kind: "type"; declaration: TypeDeclaration }
  | { kind: "module"; target: Path }
  | { kind: "module-type"; type: ModuleType }
);

export type ModuleExpression = Node &
  (
    | { kind: "named"; path: Path }
    | { kind: "structure"; items: Item[] }
    | { kind: "functor"; parameter: FunctorParameter; body: ModuleExpression }
    /** `F ()` has no argument. */
    | { kind: "apply"; functor: ModuleExpression; argument: ModuleExpression | undefined }
    | { kind: "constraint"; module: ModuleExpression; type: ModuleType }
    /** `(val e : S)` holds `e` under a `constraint` or `coerce` to the package type. */
    | { kind: "unpack"; expression: Expression }
    | { kind: "extension"; extension: Extension }
  );
