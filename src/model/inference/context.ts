import type { Constructor, Field, Path, Type, TypeDeclaration } from "../../syntax/tree.js";

export type NameKind = "value" | "type" | "module" | "constructor" | "field";

/**
 * What is in scope at a binding. Each answer is `undefined` where the source does not give it for certain.
 * The paths in an answer are resolved by their identity, so inference passes them on and never rebuilds them.
 */
export interface InferenceContext {
  typeOfValue(path: Path): Type | undefined;
  /** `path` in the answer names the constructor's type. */
  typeOfConstructor(path: Path): { declaration: TypeDeclaration; path: Path; constructor: Constructor } | undefined;
  typeOfField(path: Path): { declaration: TypeDeclaration; path: Path; field: Field } | undefined;
  exceptionNamed(path: Path): Constructor | undefined;
  /** `path` is written in the binding or comes from an earlier answer. One type always gives the same object. */
  declarationOfType(path: Path): TypeDeclaration | undefined;
  /** The instance variables that a class is known to have. */
  variablesOfClass(path: Path): string[];
  /** Whether opening `module` brings that name. */
  declares(module: Path, kind: NameKind, name: string): boolean | undefined;
}
