import { createPrinter } from "../../../src/document/print/create.js";
import type { Printed, Syntax } from "../../../src/document/print/printer.js";
import { fittedText } from "../../../src/render/signatures.js";
import { Source } from "../../../src/source/source.js";
import { parse } from "../../../src/syntax/parse.js";
import type { Item } from "../../../src/syntax/tree.js";

export function itemOf(text: string): Item {
  const { items, errors } = parse(new Source("a.mli", text), "interface");
  if (errors.length > 0 || items.length !== 1 || !items[0])
    throw new Error(`Not one item: ${text}\n${errors[0]?.message}`);
  return items[0];
}

/** The item with its members after its head, a space apart. */
export function printed(item: Item, width = 200, syntax: Syntax = "ocaml") {
  const textOf = ({ head, members, closing }: Printed): string =>
    [fittedText(head, width), ...members.map(textOf), ...(closing ? [fittedText(closing, width)] : [])].join(" ");
  return textOf(createPrinter(syntax, () => undefined).item(item));
}
