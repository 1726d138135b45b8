// The predefined types that have constructors, declared as a library would declare them.
import { remember } from "../../source/memo.js";
import { GENERATED } from "../../syntax/attributes.js";
import type { Constructor, Literal, Path, Type, TypeDeclaration } from "../../syntax/tree.js";
import { isPredefinedName, predefined } from "../predefined.js";
import type { Named, Term } from "./terms.js";

const ELEMENT: Type = { kind: "variable", name: "a", ...GENERATED };

const VARIANTS: Record<string, Record<string, Type[]>> = {
  unit: { "()": [] },
  bool: { false: [], true: [] },
  option: { None: [], Some: [ELEMENT] },
  list: { "[]": [], "::": [ELEMENT, predefined("list", ELEMENT)] },
};

const VARIANCES: Record<string, string> = { option: "+", list: "+", lazy_t: "+", iarray: "+", array: "" };
/** The same letters give an integer its size in a literal and in a format. */
export const INTEGER_SIZES: Record<string, string> = { l: "int32", L: "int64", n: "nativeint" };

const declarations = new Map<string, TypeDeclaration>();

export function builtin(name: string, ...parts: Term[]): Named {
  const type = predefined(name);
  if (type.kind !== "named") throw new Error("A predefined type has a name.");
  return { kind: "named", path: type.path, parts };
}

export function builtinDeclaration(path: Path): TypeDeclaration | undefined {
  if (path.kind !== "name" || !isPredefinedName(path.name)) return undefined;
  return remember(declarations, path.name, () => declare(path.name));
}

/** The predefined type that has this constructor. */
export function builtinWithConstructor(name: string): Path | undefined {
  const owner = Object.entries(VARIANTS).find(([, constructors]) => Object.hasOwn(constructors, name));
  return owner && builtin(owner[0]).path;
}

/** A suffix that the compiler does not know is a preprocessor's, and says nothing. */
export function typeOfLiteral({ type, value }: Literal): Term | undefined {
  if (type === "char" || type === "string") return builtin(type);
  const suffix = /[g-zG-Z]$/.exec(value)?.[0];
  if (!suffix) return builtin(type === "float" ? "float" : "int");
  const name = type === "integer" ? INTEGER_SIZES[suffix] : undefined;
  return name === undefined ? undefined : builtin(name);
}

function declare(name: string): TypeDeclaration {
  const variance = VARIANCES[name];
  const constructors = Object.entries(VARIANTS[name] ?? {}).map(constructorOf);
  return {
    name,
    parameters: variance === undefined ? [] : [{ name: "a", variance }],
    manifest: undefined,
    private: false,
    representation: constructors.length > 0 ? { kind: "variant", constructors } : { kind: "abstract" },
    constraints: [],
    ...GENERATED,
  };
}

function constructorOf([name, types]: [string, Type[]]): Constructor {
  return {
    name,
    variables: [],
    arguments: { kind: "tuple", types },
    result: undefined,
    rebinds: undefined,
    ...GENERATED,
  };
}
