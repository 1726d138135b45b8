import { describe, expect, test } from "vitest";
import { flatText } from "../../../src/document/layout.js";
import { createPrinter } from "../../../src/document/print/create.js";
import type { InferenceContext } from "../../../src/model/inference/context.js";
import { valuesOf } from "../../../src/model/inference/values.js";
import { Source } from "../../../src/source/source.js";
import { parse } from "../../../src/syntax/parse.js";
import { pathOf, pathText } from "../../../src/syntax/paths.js";
import type { Item, Path } from "../../../src/syntax/tree.js";

export const printer = createPrinter("ocaml", () => undefined);

const LIBRARY = `
  type 'a ref = { mutable contents : 'a }
  type ('a, 'b, 'c, 'd, 'e, 'f) format6
  type ('a, 'b, 'c) format = ('a, 'b, 'c, 'c, 'c, 'c) format6
  type 'a pair = 'a * 'a
  type 'a phantom = int
  type 'a numeric constraint 'a = int
  type colour = Red | Mixed of colour * colour | Named of { label : string }
  type light = Red | Green
  type point = { x : int; y : int }
  type spot = { x : float }
  type ('a, 'b) both = { left : 'a; right : 'b }
  type empty = { nil : 'a. 'a list }
  type _ witness = Int : int witness | Text : string witness
  type cycle = loop and loop = cycle
  type 'a stream = unit -> 'a node and 'a node = Nil | Cons of 'a * 'a stream
  type twins = { first : int list as 'l; second : 'l }
  type answer = [ \`Yes | \`No ]
  type json = [ answer | \`Int of int | \`List of json list | \`Paint of colour ]
  type 'a shown = Shown : 'b * ('b -> 'a) -> 'a shown
  type 'a loop_back = Via : ('a -> 'b) * ('b -> 'a) -> 'a loop_back
  type _ mark = Mark
  type 'a source = 'a stream
  type 'a tree = [ \`Node of 'a tree list | \`Leaf of 'a ]
  exception Failed of string
  val ( + ) : int -> int -> int
  val ( = ) : 'a -> 'a -> bool
  val ( |> ) : 'a -> ('a -> 'b) -> 'b
  val ( let* ) : 'a option -> ('a -> 'b option) -> 'b option
  val ( := ) : 'a ref -> 'a -> unit
  val ref : 'a -> 'a ref
  val raise : exn -> 'a
  val sprintf : ('a, unit, string) format -> 'a
  val map : ('a -> 'b) -> 'a list -> 'b list
  val fold : init:'acc -> f:('acc -> 'a -> 'acc) -> 'a list -> 'acc list
  val pad : ?width:int -> string -> string
  val paint : colour -> unit
  val tagged : [> \`A ] -> unit
  val ask : answer -> int
  val print : json -> string
  val offer : [< answer | \`Int of 'a ] -> 'a
  module Float : sig val ( + ) : float -> float -> float val zero : float end
  module Array : sig val get : 'a array -> int -> 'a val set : 'a array -> int -> 'a -> unit end`;

export function itemsOf(text: string, kind: "interface" | "implementation" = "implementation") {
  const { items, errors } = parse(new Source("a.ml", text), kind);
  if (errors[0]) throw new Error(errors[0].message);
  return items;
}

const names = new Map<string, unknown>();

function declare(items: Item[], prefix: string) {
  for (const item of items) {
    if (item.kind === "exception") names.set(`exception ${item.declaration.name}`, item.declaration);
    if (item.kind === "value") names.set(`value ${prefix}${item.name}`, item.type);
    for (const { name, type } of item.kind === "module" ? item.declarations : []) {
      names.set(`module ${name}`, true);
      if (type?.kind === "signature") declare(type.items, `${name}.`);
    }
    for (const declaration of item.kind === "type" ? item.declarations : []) {
      const { name, representation: members } = declaration;
      const owner = { declaration, path: pathOf(name) };
      names.set(`type ${name}`, declaration);
      for (const field of members.kind === "record" ? members.fields : [])
        names.set(`field ${field.name}`, { ...owner, field });
      for (const each of members.kind === "variant" ? members.constructors : []) {
        names.set(`constructor ${each.name}`, { ...owner, constructor: each });
      }
    }
  }
}
declare(itemsOf(LIBRARY, "interface"), "");

const finder =
  <Answer>(kind: string) =>
  (path: Path) =>
    names.get(`${kind} ${pathText(path)}`) as Answer;

/** A small library. Any other name, such as `Missing.f`, is unknown. */
export const context: InferenceContext = {
  typeOfValue: finder("value"),
  typeOfConstructor: finder("constructor"),
  exceptionNamed: finder("exception"),
  typeOfField: finder("field"),
  declarationOfType: finder("type"),
  variablesOfClass: () => [],
  declares: (module, kind, name) =>
    names.has(`module ${pathText(module)}`) ? names.has(`${kind} ${pathText(module)}.${name}`) : undefined,
};

export function inferred(text: string) {
  const [item] = itemsOf(text);
  return item?.kind === "let" ? valuesOf(item, context) : [];
}

/** Each row is a binding, and the types of the names that it binds. */
export function expectTypes(topic: string, rows: [string, string][]) {
  describe(topic, () => {
    test.each(rows)("%s is %s", (text, expected) => {
      expect(
        inferred(text)
          .map(({ type }) => typeText(type))
          .join("; "),
      ).toBe(expected);
    });
  });
}

export function typeText(type: Parameters<typeof printer.type>[0]) {
  return flatText(printer.type(type));
}
