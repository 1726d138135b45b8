import { flatText } from "../../src/document/layout.js";
import { createPrinter } from "../../src/document/print/create.js";
import type { Plugin } from "../../src/rewrite/plugin.js";
import { Rewriter } from "../../src/rewrite/rewriter.js";
import { Source } from "../../src/source/source.js";
import { DERIVED } from "../../src/syntax/attributes.js";
import { parse } from "../../src/syntax/parse.js";
import type { Item } from "../../src/syntax/tree.js";

export interface Setup {
  kind?: "interface" | "implementation";
  plugins?: Plugin[];
  rewriters?: string[];
  cookies?: Record<string, string>;
  /** Other units' interfaces by their names. The file itself is `This`. */
  units?: Record<string, string>;
}

export function parsed(text: string, kind: Setup["kind"] = "interface", path = "this.mli") {
  const tree = parse(new Source(path, text), kind);
  if (tree.errors[0]) throw new Error(`${tree.errors[0].message} in: ${text}`);
  return tree;
}

export function rewritten(text: string, { kind, plugins = [], rewriters = [], cookies = {}, units = {} }: Setup = {}) {
  const others = new Map(Object.entries(units).map(([name, code]) => [name, parsed(code, "interface", name).items]));
  const tree = parsed(text, kind);
  const rewriter = new Rewriter(plugins, new Map(Object.entries(cookies)));
  const surroundings = {
    unit: "This",
    rewriters,
    findUnit: (name: string) => others.get(name),
    ownInterface: () => others.get("This"),
  };
  const { items, findings } = rewriter.rewrite(tree, surroundings);
  const all = [...rewriter.lint(tree, surroundings), ...findings];
  return {
    tree,
    items,
    findings: all,
    lines: linesOf(items),
    derived: linesOf(items.filter(isDerived)),
    messages: all.map(({ rule, message }) => `${rule}: ${message}`),
  };
}

function isDerived(item: Item) {
  return ("declarations" in item ? item.declarations : [item]).some(({ attributes }) =>
    attributes.some(({ name }) => name === DERIVED),
  );
}

const printer = createPrinter("ocaml", () => undefined);

/** Each declaration as one line of OCaml, with the bodies of signatures. */
export function linesOf(items: Item[]): string[] {
  return items.flatMap((item) => {
    if (item.kind === "attribute" || item.kind === "let") return [];
    if (item.kind === "type") return item.declarations.map((each) => lineOf({ ...item, declarations: [each] }));
    const type = item.kind === "module" ? item.declarations[0]?.type : item.kind === "module-type" && item.type;
    const body = type && type.kind === "signature" ? linesOf(type.items).join(" ") : "...";
    return lineOf(item).replace("...", () => body);
  });
}

function lineOf(item: Item) {
  const { head, members, closing } = printer.item(item);
  const parts = [head, ...members.map((member) => member.head), ...(closing ? [closing] : [])];
  return parts.map(flatText).join(" ");
}
