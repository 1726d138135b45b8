import { expect, test } from "vitest";
import { flatText } from "../../../src/document/layout.js";
import { classTypeOf } from "../../../src/model/inference/classes.js";
import type { ClassType } from "../../../src/syntax/tree.js";
import { context, itemsOf, printer } from "./inferring.js";

function linesOf(type: ClassType): string[] {
  if (type.kind === "arrow") return [flatText(printer.argument(type.label, type.argument)), ...linesOf(type.result)];
  return type.kind === "object" ? type.fields.map((field) => flatText(printer.classField(field))) : [type.kind];
}

test.each([
  ["c ?(n = 1) (s : string) x = object method n = n end", ["?n:int", "string", "_", "method n : int"]],
  ["c = object val mutable zero = 0. initializer () end", ["val mutable zero : float"]],
  ["c = object method add x = x + 1 method same x = x end", ["method add : int -> int", "method same : _ -> _"]],
  ["c = object method id : 'a. 'a -> 'a = fun x -> x end", ["method id : 'a. 'a -> 'a"]],
  [
    "['a] c = object method virtual get : 'a method put (x : 'a) = () end",
    ["method virtual get : 'a", "method put : 'a -> unit"],
  ],
  ["c = object (self : 'self) method copy : 'self = self end", ["method copy : _"]],
  ["c = object inherit [int] d 1 as pad method m = pad end", ["inherit [int] d", "method m : _"]],
  ["c = let pad = 1 in object method m = pad end", ["method m : _"]],
  ["c = object method get = n val n = 1 end", ["method get : int", "val n : int"]],
  [
    "c = object val mutable l = [] method add x = l <- x + 1 :: l end",
    ["val mutable l : int list", "method add : int -> unit"],
  ],
  ["c n = object method next = n + 1 end", ["int", "method next : int"]],
  ["c = (d : e)", ["named"]],
])("class %s", (text, expected) => {
  const [item] = itemsOf(`class ${text}`);
  const declaration = item?.kind === "class" ? item.declarations[0] : undefined;
  expect(declaration?.body && linesOf(classTypeOf(declaration.body, context, declaration.parameters))).toEqual(
    expected,
  );
});
