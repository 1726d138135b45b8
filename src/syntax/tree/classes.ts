import type { Attribute, Extension, Label, Node, Path } from "./common.js";
import type { Argument, Binding, Expression, Parameter, Pattern } from "./expressions.js";
import type { Type, TypeParameter } from "./types.js";

/** A signature's class and any class type give `type`; a structure's class gives `body`. */
export interface ClassDeclaration extends Node {
  name: string;
  virtual: boolean;
  parameters: TypeParameter[];
  type: ClassType | undefined;
  body: ClassExpression | undefined;
}

export type ClassType = Node &
  (
    | { kind: "named"; path: Path; arguments: Type[] }
    | { kind: "object"; self: Type | undefined; fields: ClassField[] }
    | { kind: "arrow"; label: Label | undefined; argument: Type; result: ClassType }
    | { kind: "open"; path: Path; body: ClassType }
    | { kind: "extension"; extension: Extension }
  );

export type ClassExpression = Node &
  (
    | { kind: "named"; path: Path; arguments: Type[] }
    | { kind: "object"; self: Pattern | undefined; fields: ClassField[] }
    | { kind: "function"; parameter: Parameter; body: ClassExpression }
    | { kind: "apply"; callee: ClassExpression; arguments: Argument[] }
    | { kind: "let"; recursive: boolean; bindings: Binding[]; body: ClassExpression }
    | { kind: "constraint"; body: ClassExpression; type: ClassType }
    | { kind: "open"; path: Path; body: ClassExpression }
    | { kind: "extension"; extension: Extension }
  );

/** A method or an instance variable. Parameters after its name are folded into `body`, as a `function`. */
interface Member {
  name: string;
  virtual: boolean;
  type: Type | undefined;
  body: Expression | undefined;
}

/** A field of a class type or of an object. */
export type ClassField = Node &
  (
    | ({ kind: "method"; private: boolean } & Member)
    | ({ kind: "instance-variable"; mutable: boolean } & Member)
    | { kind: "inherit"; type: ClassType }
    /** `inherit` in an object. */
    | { kind: "inherit-class"; body: ClassExpression; alias: string | undefined }
    | { kind: "constraint"; left: Type; right: Type }
    | { kind: "initializer"; body: Expression }
    | { kind: "attribute"; attribute: Attribute }
    | { kind: "extension-node"; extension: Extension }
  );
